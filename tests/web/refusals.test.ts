import { expect } from 'vitest';
import { sentenceFor } from '../../web/src/api/refusal-sentences.js';
import { test } from '../demo/demo-site.js';
import type { Person } from '../support/people.js';

/** What the page says when the server refuses this mutation. */
async function told(person: Person, mutation: string) {
  const { errors } = await person.send(`mutation { ${mutation} { __typename } }`);
  return sentenceFor(errors![0]!);
}

async function product(person: Person, search: string) {
  const { products } = await person.run(
    `{ products(search: "${search}") { nodes { id availableGroups { nodes { id } } } } }`,
  );
  const { id, availableGroups } = products.nodes[0];
  return { id, groupIds: availableGroups.nodes.map(({ id }: { id: string }) => id) };
}

async function groupId(person: Person, search: string) {
  return (await person.run(`{ myGroups(search: "${search}") { nodes { id } } }`)).myGroups.nodes[0].id;
}

const buy = (productId: string, quantity: number, groupId?: string) =>
  `buySeats(input: { productId: "${productId}", quantity: ${quantity}, groupId: ${JSON.stringify(groupId ?? null)} })`;

test('what a buyer of seats is told', async ({ site: { people } }) => {
  const { amara, ben, seller } = people;
  const [headphones, watch] = [await product(amara, 'headphones'), await product(amara, 'watch')];
  const [nearlyFull, hers] = headphones.groupIds;
  const move = (quantity: number) =>
    `transferSeats(input: { sourceGroupId: "${hers}", targetGroupId: "${nearlyFull}", quantity: ${quantity} })`;

  expect([
    await told(amara, buy(headphones.id, 2, nearlyFull)),
    await told(amara, buy(headphones.id, 11)),
    await told(amara, buy(headphones.id, 1, headphones.id)),
    await told(amara, buy(hers, 1)),
    await told(ben, buy(watch.id, 2, watch.groupIds[0])),
    await told(seller, buy(watch.id, 1)),
    await told(amara, move(2)),
    await told(amara, move(3)),
  ]).toEqual([
    'That group has only 1 seat left.',
    'A group has only 10 seats.',
    'There is no such group. Check the code or the link.',
    'There is no such product.',
    'Each buyer can have up to 3 seats, and you hold 2.',
    'Your wallet is $190.00 short.',
    'That group has only 1 seat left.',
    'You hold only 2 seats.',
  ]);
});

test('what the members of other groups are told', async ({ site: { people } }) => {
  const { amara, dev } = people;
  const [cart, trip] = [await groupId(amara, 'Friday lunch'), await groupId(amara, 'Weekend')];
  const curry = await product(amara, 'curry');
  const [{ id: orderId }] = (await dev.run('{ myOrders { nodes { id } } }')).myOrders.nodes;
  const spend = (fields: string) => `addExpense(input: { groupId: "${trip}", description: "Tea", ${fields} })`;

  expect([
    await told(amara, `addOrderItem(input: { groupId: "${cart}", productId: "${curry.id}", quantity: 3 })`),
    await told(amara, 'createClassGroup(input: { name: "Maths" })'),
    await told(amara, 'acceptInvitation(token: "not one that was ever made")'),
    await told(amara, spend('amount: "1.005"')),
    await told(amara, spend('amount: "1", currency: "ABC"')),
    await told(amara, spend('amount: "1", paidBy: []')),
    await told(dev, `disputeOrder(orderId: "${orderId}", reason: "Late")`),
  ]).toEqual([
    'That is over the host’s spending limit. You have $27.50 left.',
    'Only a teacher or school admin can do this.',
    'This invitation has ended, or is for someone else.',
    'The amount must be a number with at most 2 decimal places in USD.',
    'The currency must be a currency code, such as USD.',
    'Enter what at least one person paid.',
    'Only an order whose money is held can be disputed.',
  ]);
});

test('what the seller is told, and a buyer after the seller has changed a product', async ({ site: { people } }) => {
  const { amara, seller } = people;
  const { id } = await product(seller, 'watch');
  const terms = (fields: string) =>
    `updateProduct(input: { productId: "${id}", groupBuying: { groupSize: 5, timeLimitHours: 1, ${fields} } })`;

  expect([
    await told(seller, terms('groupPrice: "351"')),
    await told(seller, terms('groupPrice: "9", minimumSize: 6')),
    await told(seller, terms('groupPrice: "9", tiers: [{ fromSeats: 9, price: "8" }]')),
    await told(seller, terms('groupPrice: "9", startsAt: "2090-01-02T00:00:00Z", endsAt: "2090-01-01T00:00:00Z"')),
  ]).toEqual([
    'The group price must not be above the regular price.',
    'The minimum size must be from 2 to the group size, 5.',
    'The number of seats of tier 1 must be from 2 to the group size, 5.',
    'The last start must be after the first start.',
  ]);

  await seller.run(`mutation { ${terms('groupPrice: "9", startsAt: "2090-01-15T12:00:00Z"')} { id } }`);
  expect(await told(amara, buy(id, 1))).toMatch(/^This deal starts on Jan 1\d, \d+:\d\d\s[AP]M\.$/);
});
