import { certain } from '../common/certain.js';
import { type Actor, type Actors, findProduct } from './actors.js';
import { ADD_ITEM, openCart } from './order.seed.js';
import { credit, openGroup, PRODUCTS } from './purchase.seed.js';

const MUG = {
  name: 'Stoneware mug',
  description: 'Thrown and glazed by hand. The shop is paid only once you have it.',
  price: '26',
  stock: 500,
  groupBuying: { groupPrice: '18', groupSize: 4, timeLimitHours: 72 },
};

async function newestOrderId(buyer: Actor): Promise<string> {
  const { nodes } = await buyer.run<{ nodes: { id: string }[] }>('{ myOrders(first: 1) { nodes { id } } }');
  return certain(nodes[0], 'the order').id;
}

async function fulfilNewest(seller: Actor, buyer: Actor): Promise<void> {
  await seller.run('mutation ($id: ID!) { fulfillOrder(orderId: $id) { id } }', { id: await newestOrderId(buyer) });
}

async function payOut({ seller, admin }: Actors, amount: string, reference: string): Promise<void> {
  const { id } = await seller.run(
    'mutation ($amount: Decimal!, $key: String!) { requestPayout(amount: $amount, currency: "USD", idempotencyKey: $key) { id } }',
    { amount, key: `demo ${reference}` },
  );
  await admin.run(
    'mutation ($id: ID!, $reference: String) { settlePayout(payoutId: $id, isPaid: true, reference: $reference) { id } }',
    { id, reference },
  );
}

/** A group that filled. Only part of its takings is paid out, so that the seller has money to refund from. */
export async function seedPastDeal(actors: Actors): Promise<void> {
  const { chloe, dev, seller, admin } = actors;
  const speaker = await findProduct(seller, PRODUCTS.speaker.name);
  const buyers = [dev, admin, seller, chloe];
  for (const buyer of buyers) await credit(actors, buyer, PRODUCTS.speaker.groupBuying.groupPrice);
  await openGroup(
    speaker.id,
    buyers.map((buyer) => [buyer, 1]),
  );
  for (const buyer of [dev, seller]) await fulfilNewest(seller, buyer);
  await payOut(actors, '40', 'Bank transfer 1041');
}

/** A cart that was placed, and whose takings have been paid out. */
export async function seedPastLunch(actors: Actors): Promise<void> {
  const { dev, seller, admin } = actors;
  const { id: productId, shop } = await findProduct(seller, 'Green curry');
  await credit(actors, admin, '250');
  await credit(actors, dev, '12');
  const groupId = await openCart(admin, [dev], { shopId: shop.id, name: 'Curry at the office' });
  for (const diner of [admin, dev]) await diner.run(ADD_ITEM, { input: { groupId, productId, quantity: 1 } });
  await admin.run('mutation ($input: PlaceGroupOrderInput!) { placeGroupOrder(input: $input) { id } }', {
    input: { groupId, type: 'PICKUP', paymentMethod: 'WALLET' },
  });
  await payOut(actors, '24', 'Bank transfer 1042');
}

/** A shop that pays commission and whose sales are held: one order waits, one is fulfilled and one is disputed. */
export async function seedHeldSales(actors: Actors): Promise<void> {
  const { amara, ben, chloe, dev, seller, admin } = actors;
  const { id: shopId } = await seller.run('mutation ($input: CreateShopInput!) { createShop(input: $input) { id } }', {
    input: { name: 'Clay & Kiln', currency: 'USD', acceptsCash: false },
  });
  await admin.run(
    'mutation ($shopId: ID!) { setSaleTerms(shopId: $shopId, terms: { commissionPercent: 5, holdHours: 168 }) { id } }',
    { shopId },
  );
  const mug = await seller.run('mutation ($input: CreateProductInput!) { createProduct(input: $input) { id } }', {
    input: { shopId, ...MUG },
  });
  const sell = async (purchases: [Actor, number][]): Promise<void> => {
    for (const [buyer, seats] of purchases)
      await credit(actors, buyer, String(seats * Number(MUG.groupBuying.groupPrice)));
    await openGroup(mug.id, purchases);
  };

  await sell([
    [chloe, 1],
    [amara, 2],
    [ben, 1],
  ]);
  for (const buyer of [amara, chloe]) await fulfilNewest(seller, buyer);
  await chloe.run('mutation ($id: ID!, $reason: String!) { disputeOrder(orderId: $id, reason: $reason) { id } }', {
    id: await newestOrderId(chloe),
    reason: 'The handle came chipped',
  });
  // One seat short, so that one purchase brings the seller more orders.
  await sell([[dev, 3]]);
}
