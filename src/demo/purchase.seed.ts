import { randomUUID } from 'node:crypto';
import { certain } from '../common/certain.js';
import type { Actor, Actors, Setting } from './actors.js';

const SHOP_NAME = 'Sound & Circuit';

export const PRODUCTS = {
  headphones: {
    name: 'Wireless headphones',
    description: 'Over-ear, with noise cancelling and 30 hours on one charge.',
    price: '150',
    stock: 5000,
    groupBuying: { groupPrice: '80', groupSize: 10, timeLimitHours: 24 },
  },
  watch: {
    name: 'Smart watch',
    description: 'Tracks runs, swims and sleep, and lasts a week between charges.',
    price: '350',
    stock: 5000,
    groupBuying: { groupPrice: '250', groupSize: 5, timeLimitHours: 48, maxPerCustomer: 3 },
  },
  speaker: {
    name: 'Pocket speaker (2-minute sale)',
    description: 'Splash-proof and palm-sized. Its groups end after two minutes, so you can watch a refund.',
    price: '40',
    groupBuying: { groupPrice: '25', groupSize: 4, timeLimitHours: 2 / 60 },
  },
};

const HOODIE = {
  name: 'Studio hoodie',
  description: 'Heavy cotton, printed to order. The more people join, the less everyone pays.',
  price: '60',
  groupBuying: {
    groupPrice: '45',
    groupSize: 12,
    minimumSize: 4,
    timeLimitHours: 72,
    allowsWithdrawal: true,
    tiers: [
      { fromSeats: 6, price: '39' },
      { fromSeats: 10, price: '34' },
    ],
  },
};

const SIZES = [{ name: 'S' }, { name: 'M' }, { name: 'L' }, { name: 'XL', extraPrice: '3', stock: 500 }];

const CREATE_PRODUCT = 'mutation ($input: CreateProductInput!) { createProduct(input: $input) { id } }';

interface Listing<Node> {
  nodes: Node[];
}

export interface NearlyFullGroup {
  readonly productId: string;
  readonly groupId: string;
}

export function credit({ admin }: Actors, { id: userId }: Actor, amount: string): Promise<unknown> {
  return admin.run(
    'mutation ($input: WalletAdjustmentInput!, $key: String!) { creditWallet(input: $input, idempotencyKey: $key) { id } }',
    { input: { userId, amount, currency: 'USD', note: 'Demo money' }, key: randomUUID() },
  );
}

/** The first purchase opens the group, and the others join it. */
export async function openGroup(productId: string, purchases: [Actor, number, string[]?][]): Promise<string> {
  let groupId: string | undefined;
  for (const [buyer, quantity, choiceIds] of purchases) {
    const { group } = await buyer.run<{ group: { id: string } }>(
      'mutation ($input: CheckoutInput!) { buySeats(input: $input) { group { id } } }',
      { input: { productId, groupId, quantity, choiceIds } },
    );
    groupId = group.id;
  }
  return certain(groupId, 'the group');
}

/** A shop, its products, funded buyers and some open groups. Returns the id of the first product. */
export async function seedPurchases(actors: Actors): Promise<string> {
  const { amara, ben, chloe, dev, seller } = actors;
  for (const buyer of [amara, ben, chloe, dev]) await credit(actors, buyer, '5000');
  const shop = await seller.run('mutation ($input: CreateShopInput!) { createShop(input: $input) { id } }', {
    input: { name: SHOP_NAME, currency: 'USD' },
  });
  const list = async (product: object): Promise<string> => {
    const input = { shopId: shop.id, ...product };
    return (await seller.run(CREATE_PRODUCT, { input })).id;
  };
  const [headphones, watch] = [await list(PRODUCTS.headphones), await list(PRODUCTS.watch)];
  await list(PRODUCTS.speaker);
  await openGroup(headphones, [
    [amara, 2],
    [dev, 2],
  ]);
  await openGroup(watch, [
    [chloe, 1],
    [ben, 2],
  ]);
  return headphones;
}

/** A product with sizes and tiers in the first shop, and a group of it that is one seat short of a tier. */
export async function seedTieredDeal(actors: Actors, { productId: neighbourId }: Setting): Promise<void> {
  const { chloe, dev, seller } = actors;
  const { shop } = await seller.run<{ shop: { id: string } }>('query ($id: ID!) { product(id: $id) { shop { id } } }', {
    id: neighbourId,
  });
  const { id: productId } = await seller.run(CREATE_PRODUCT, { input: { shopId: shop.id, ...HOODIE } });
  const { optionGroups } = await seller.run<{ optionGroups: { choices: { id: string }[] }[] }>(
    `mutation ($productId: ID!, $groups: [OptionGroupInput!]!) {
      setProductOptions(productId: $productId, groups: $groups) { optionGroups { choices { id } } }
    }`,
    { productId, groups: [{ name: 'Size', min: 1, choices: SIZES }] },
  );
  const [small, medium] = certain(optionGroups[0], 'the sizes').choices.map(({ id }) => [id]);
  await credit(actors, chloe, '135');
  await credit(actors, dev, '90');
  await openGroup(productId, [
    [chloe, 3, small],
    [dev, 2, medium],
  ]);
}

/** A group with one seat left, for the first operation to try. A new one opens once the last is completed or expired. */
export async function ensureNearlyFullGroup(actors: Actors, productId: string): Promise<NearlyFullGroup> {
  const { amara, ben, chloe } = actors;
  const { nodes } = await amara.run<Listing<{ id: string; progress: { seatsRemaining: number } }>>(
    'query ($productId: ID!) { availableGroups(productId: $productId, first: 1) { nodes { id progress { seatsRemaining } } } }',
    { productId },
  );
  if (nodes[0]?.progress.seatsRemaining === 1) return { productId, groupId: nodes[0].id };
  await credit(actors, ben, '400');
  await credit(actors, chloe, '320');
  return {
    productId,
    groupId: await openGroup(productId, [
      [ben, 5],
      [chloe, 4],
    ]),
  };
}
