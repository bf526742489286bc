import { certain } from '../common/certain.js';
import type { Actor, Actors } from './actors.js';
import { credit, openGroup } from './purchase.seed.js';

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
  for (const buyer of [amara, chloe]) {
    await seller.run('mutation ($id: ID!) { fulfillOrder(orderId: $id) { id } }', { id: await newestOrderId(buyer) });
  }
  await chloe.run('mutation ($id: ID!, $reason: String!) { disputeOrder(orderId: $id, reason: $reason) { id } }', {
    id: await newestOrderId(chloe),
    reason: 'The handle came chipped',
  });
  // One seat short, so that one purchase brings the seller more orders.
  await sell([[dev, 3]]);
}
