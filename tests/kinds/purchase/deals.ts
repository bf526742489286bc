import {
  DealGroupDocument,
  DealQuoteDocument,
  DealSetOptionsDocument,
  DealTermsDocument,
  type OptionChoiceInput,
  PayCheckoutSessionDocument,
} from '../../generated/operations.js';
import type { Client } from '../../support/client.js';
import type { People } from '../../support/people.js';
import { market } from './market.js';

type Market = Awaited<ReturnType<typeof market>>;

/** 90.00 a seat in groups of 30, 80.00 from 10 seats and 70.00 from 20. */
export const TIERED = {
  groupPrice: '90',
  groupSize: 30,
  tiers: [
    { fromSeats: 10, price: '80' },
    { fromSeats: 20, price: '70' },
  ],
};

export async function readDeal(viewer: Client, id: string) {
  const group = (await viewer.run(DealGroupDocument, { id })).purchaseGroup!;
  return { ...group, myMember: group.myMember as Extract<typeof group.myMember, { quantity: number }> };
}

/** Quotes one seat, and returns the session with a way to pay it. */
export async function quote(buyer: Client, input: { productId: string; groupId?: string; choiceIds?: string[] }) {
  const session = (await buyer.run(DealQuoteDocument, { input: { quantity: 1, ...input } })).createCheckoutSession;
  return { ...session, pay: () => buyer.run(PayCheckoutSessionDocument, { id: session.id }) };
}

/** Gives a product a required Size, S or L (+2.50, 6 in stock), and an optional Print, Logo (+1.00). */
export async function withSizes({ seller, productId }: Market, small: Partial<OptionChoiceInput> = {}) {
  const choices = {
    S: { name: 'S', ...small },
    L: { name: 'L', extraPrice: '2.50', stock: 6 },
    Logo: { name: 'Logo', extraPrice: '1' },
  };
  type Name = keyof typeof choices;
  const ids = {} as Record<Name, string>;
  /** Changes choices, or with null removes them. */
  const setChoices = async (changes: Partial<Record<Name, Partial<OptionChoiceInput> | null>>) => {
    const inputFor = (name: Name) => ({ ...choices[name], ...(ids[name] && { id: ids[name], stock: null }) });
    const listed = (names: Name[]) =>
      names.flatMap((name) => (changes[name] === null ? [] : { ...inputFor(name), ...changes[name] }));
    const groups = [
      { name: 'Size', min: 1, choices: listed(['S', 'L']) },
      { name: 'Print', choices: listed(['Logo']) },
    ];
    const { optionGroups } = (await seller.run(DealSetOptionsDocument, { productId, groups })).setProductOptions;
    for (const { id, name } of optionGroups.flatMap((group) => group.choices)) ids[name as Name] = id;
  };
  await setChoices({});
  const stockOfL = async () =>
    (await seller.run(DealTermsDocument, { id: productId })).product!.optionGroups[0]!.choices[1]!.stock;
  return { ...ids, setChoices, stockOfL };
}

/** A product with those options at 20.00 a seat in groups of 5. Buyers start with 1,000.00. */
export async function shirts(
  world: People,
  terms: Parameters<typeof market>[1] = {},
  small: Partial<OptionChoiceInput> = {},
) {
  const shop = await market(world, { groupPrice: '20', groupSize: 5, ...terms });
  return { ...shop, ...(await withSizes(shop, small)), buyer: () => shop.buyer('1000') };
}
