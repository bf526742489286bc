import { expect } from 'vitest';
import { decimal } from '../../../support/cents.js';
import type { Operation } from '../../workload.js';
import { asForecast } from './forecast.js';
import { COMMISSION_PER_MILLE, HOLD_JUMPS, type Market } from './market.js';
import { type Choice, type Deal, DEALS, Offer, type Shop, termsOf } from './offer.js';

const CREATE_SHOP = 'mutation ($input: CreateShopInput!) { createShop(input: $input) { id } }';
const UPDATE_SHOP = 'mutation ($input: UpdateShopInput!) { updateShop(input: $input) { name } }';
const SET_TERMS = 'mutation ($id: ID!, $terms: SaleTermsInput) { setSaleTerms(shopId: $id, terms: $terms) { id } }';
const CREATE_PRODUCT = 'mutation ($input: CreateProductInput!) { createProduct(input: $input) { id } }';
const UPDATE_PRODUCT = 'mutation ($input: UpdateProductInput!) { updateProduct(input: $input) { id } }';
const SET_OPTIONS = `mutation ($id: ID!, $groups: [OptionGroupInput!]!) {
  setProductOptions(productId: $id, groups: $groups) { optionGroups { choices { id } } } }`;
const ADJUST = `mutation ($id: ID!, $choiceId: ID, $by: Int!, $key: String) {
  adjustStock(productId: $id, choiceId: $choiceId, by: $by, idempotencyKey: $key) { id } }`;
const MY_SHOPS = '{ myShops { nodes { id } } }';
const FIND_PRODUCT = 'query ($shopId: ID, $name: String) { products(shopId: $shopId, search: $name) { nodes { id } } }';

const PLENTY = 100_000;
const FEW = 9;

/** Stocks the market with one product for each deal, and one more that each new product replaces. */
export async function catalogOf(market: Market): Promise<Record<string, Operation>> {
  const { town, offers, onHand } = market;
  const { dice } = town;
  const terms = (deal: Deal, priceCents: number) => termsOf(deal, priceCents, town.hoursToDeadline(deal.jumps));

  /** Its seller has no other shop, and spends nothing, so can always pay a refund. */
  async function openShop(isOnHold: boolean): Promise<Shop> {
    const [seller, name] = [await town.newcomer({ roles: ['SELLER'] }), town.uniqueName('Deals')];
    const look = async () => (await seller.read(MY_SHOPS)).myShops.nodes[0];
    const { id } = await seller.once(CREATE_SHOP, { input: { name, currency: 'USD' } }, look);
    const terms = { commissionPercent: String(COMMISSION_PER_MILLE / 10), holdHours: town.hoursToDeadline(HOLD_JUMPS) };
    if (isOnHold) await town.admin.once(SET_TERMS, { id, terms });
    return { id, seller, name, isOnHold };
  }

  /** A choice without an id is new. A repeat replaces it, before any buyer has heard of it. */
  async function setChoices(offer: Offer, choices: Choice[]) {
    offer.relist({ choices });
    const inputs = choices.map(({ id, name, extraCents, isAvailable }) => ({
      ...{ name, isAvailable, extraPrice: decimal(extraCents) },
      ...(id ? { id } : { stock: FEW }),
    }));
    const groups = [{ name: 'Size', min: 1, max: 1, choices: inputs }];
    const { optionGroups } = await offer.shop.seller.once(SET_OPTIONS, { id: offer.id, groups });
    for (const [index, choice] of choices.entries()) {
      if (choice.id) continue;
      choice.id = optionGroups[0].choices[index].id;
      onHand.add(choice.id, FEW);
    }
  }

  async function list(shop: Shop, deal: Deal) {
    const [name, stock] = [town.uniqueName('Lamp'), deal.scarce === 'product' ? FEW : PLENTY];
    const input = { shopId: shop.id, name, price: '9.00', stock, groupBuying: terms(deal, deal.firstPriceCents) };
    const look = async () => (await shop.seller.read(FIND_PRODUCT, { shopId: shop.id, name })).products.nodes[0];
    const offer = new Offer((await shop.seller.once(CREATE_PRODUCT, { input }, look)).id, shop, deal);
    onHand.add(offer.id, stock);
    if (deal.scarce === 'choices') {
      const sizes = ['S', 'M', 'L'].map((name, index) => ({ id: '', name, extraCents: 35 * index, isAvailable: true }));
      await setChoices(offer, sizes);
      offer.endRound();
    }
    market.changed.offers.add(offer);
    return offer;
  }

  /** One change to a product at a time, which races with its buyers. */
  async function asSeller(offer: Offer | undefined, work: (offer: Offer) => Promise<unknown>) {
    if (!offer) return;
    await town.alone([`selling ${offer.id}`], () => {
      market.visit(offer);
      return work(offer);
    });
  }

  /** Puts a stopped product back on sale. Any other is stopped, or goes to the other of its two prices. */
  function update(offer: Offer) {
    const { deal, listing } = offer;
    const otherPriceCents = deal.firstPriceCents + (listing.priceCents === deal.firstPriceCents ? 20 : 0);
    if (listing.stop) offer.relist({ stop: null });
    else if (dice.oneIn(3)) offer.relist({ priceCents: otherPriceCents });
    else offer.relist({ stop: dice.oneIn(2) ? 'OFF_SALE' : 'GROUP_BUYING_OFF' });
    const { stop, priceCents } = offer.listing;
    const groupBuying = stop === 'GROUP_BUYING_OFF' ? null : terms(deal, priceCents);
    const input = { productId: offer.id, isAvailable: stop !== 'OFF_SALE', groupBuying };
    return offer.shop.seller.once(UPDATE_PRODUCT, { input });
  }

  /** One choice gets another price, is turned off, or makes way for a new one. The others are turned on. */
  function changeChoice(offer: Offer) {
    const change = dice.pick([{ extraCents: dice.between(0, 90) }, { isAvailable: false }, { id: '' }]);
    const changed = dice.pick(offer.listing.choices);
    const choices = offer.listing.choices.map((old) => ({ ...old, isAvailable: true, ...(old === changed && change) }));
    return setChoices(offer, choices);
  }

  async function adjust(offer: Offer, wanted?: number) {
    const choice = dice.pick(offer.listing.choices);
    const available = () => market.stockOf(offer, choice).available;
    const by = wanted ?? (available() < offer.deal.size ? dice.between(4, 2 * FEW) : -dice.between(1, available() + 1));
    const request = offer.shop.seller.keyed(ADJUST, { id: offer.id, choiceId: choice?.id, by });
    await asForecast(request, `a change to the stock of ${offer.id}`, () => [
      ['OUT_OF_STOCK', by < 0 && offer.unlessRaced(-by > available())],
    ]);
    onHand.add((choice ?? offer).id, by);
  }

  const [plain, onHold] = await Promise.all([openShop(false), openShop(true)]);
  const { quick, scarce, slow, tiered, sized } = DEALS;
  const standing = [
    ...[quick, scarce, slow].map((deal) => list(plain, deal)),
    list(onHold, tiered),
    list(onHold, sized),
  ];
  offers.push(...(await Promise.all(standing)));
  for (const { id } of dice.shuffled(offers).slice(0, 2)) town.subscribers.followProduct(id);
  let newestShop = onHold;

  /** By chance alone, a short run would often find no open group short of stock. */
  async function emptyAShelf() {
    const isWanted = (offer: Offer) => offer.deal === scarce && market.groupsOf(offer).length > 0;
    const offer = offers.find(isWanted);
    const available = offer ? market.stockOf(offer).available : 0;
    if (available > 0) await adjust(offer!, -available);
  }

  const operations = {
    createShop: { weight: 1, run: async () => (newestShop = await openShop(dice.oneIn(2))) },
    updateShop: {
      weight: 1,
      async run() {
        const [{ shop }, name] = [dice.pick(offers)!, town.uniqueName('Deals')];
        // The orders of seats must not bear the fee.
        const input = { shopId: shop.id, name, deliveryFee: decimal(dice.between(0, 300)) };
        await town.alone([shop.id], async () => {
          expect(await shop.seller.once(UPDATE_SHOP, { input }), `the shop ${shop.id}`).toEqual({ name });
          shop.name = name;
        });
      },
    },
    createProduct: {
      weight: 1,
      async run() {
        const offer = await list(newestShop, dice.pick(Object.values(DEALS))!);
        offers.splice(standing.length, 1, offer);
      },
    },
    updateProduct: {
      weight: 3,
      run: () => asSeller(offers.find(({ listing }) => listing.stop) ?? dice.pick(offers), update),
    },
    setProductOptions: {
      weight: 1,
      run: () => asSeller(dice.pick(offers.filter(({ deal }) => deal.scarce === 'choices')), changeChoice),
    },
    adjustStock: {
      weight: 4,
      refusals: ['OUT_OF_STOCK'],
      run: () => asSeller(dice.pick(offers.filter(({ deal }) => deal.scarce)), adjust),
    },
  };
  return { operations, emptyAShelf };
}
