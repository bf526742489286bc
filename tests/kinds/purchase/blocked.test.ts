import { expect } from 'vitest';
import {
  AvailableGroupsDocument,
  CreateCheckoutSessionDocument,
  PayCheckoutSessionDocument,
  ProductSeatProgressDocument,
} from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { inTurn } from '../../support/turns.js';
import { test, type World } from '../../support/world.js';
import { HOUR, market, readGroup, transfer, withdraw } from './market.js';

const STOPS = [
  ['OFF_SALE', { isAvailable: false }],
  ['GROUP_BUYING_OFF', { groupBuying: null }],
] as const;

async function listed(world: World, productId: string, page: { first?: number; after?: string | null } = {}) {
  const { availableGroups } = await world.anonymous().run(AvailableGroupsDocument, { productId, ...page });
  return { ...availableGroups, ids: availableGroups.nodes.map(({ id }) => id) };
}

test.for(STOPS)('under %s no transfer is made, and no group is listed', async ([block, stop], { world }) => {
  const { buyer, open, change, changeTerms, productId, seller } = await market(world);
  const ann = await buyer();
  const [source, target] = [await open(5, ann), await open(5)];
  expect(await readGroup(ann, source)).toMatchObject({ blockedBy: null });

  await change(stop);

  expect(await outcome(transfer(ann, source, target, 5))).toBe('PRODUCT_UNAVAILABLE');
  expect(await outcome(transfer(ann, source, target, 1))).toBe('PRODUCT_UNAVAILABLE');
  expect(await listed(world, productId)).toMatchObject({ ids: [], totalCount: 0 });
  expect(await readGroup(ann, source)).toMatchObject({ status: 'OPEN', blockedBy: block });
  expect(await seller.balance()).toBe('0.00');

  await change({ isAvailable: true });
  await changeTerms({});
  expect((await listed(world, productId)).ids).toEqual([source, target]);
  await transfer(ann, source, target, 5);
  await change(stop);
  expect(await readGroup(ann, target)).toMatchObject({ status: 'COMPLETED', blockedBy: null });
});

test.for(STOPS)('under %s a member who chose MOVE is refunded', async ([, stop], { world }) => {
  const { buyer, open, change, seller } = await market(world);
  const ann = await buyer();
  await open(5, ann, { ifUnfilled: 'MOVE' });
  await world.pass(HOUR);
  const target = await open(5);
  await change(stop);

  await world.pass(23 * HOUR);

  expect([await ann.balance(), await seller.balance()]).toEqual(['1000000.00', '0.00']);
  expect((await readGroup(ann, target)).progress).toMatchObject({ status: 'OPEN', seatsOccupied: 5 });
});

test('a transfer that waits behind the seller going off sale is refused', async ({ world }) => {
  const { buyer, open, change, productId } = await market(world);
  const ann = await buyer();
  const [source, target] = [await open(5, ann), await open(5)];

  const results = await inTurn(
    world,
    ['products', productId],
    () => outcome(change({ isAvailable: false })),
    () => outcome(transfer(ann, source, target, 1)),
  );

  expect(results).toEqual(['OK', 'PRODUCT_UNAVAILABLE']);
});

test('a group that the stock cannot fill is neither opened nor quoted', async ({ world }) => {
  const { buy, buyer, adjustStock, productId } = await market(world, { stock: 3 });
  const ann = await buyer();

  expect(await refusal(buy(ann, null, 1))).toEqual({
    code: 'OUT_OF_STOCK',
    message: 'Not enough stock of Headphones to fill the group. Needed: 10, Available: 3',
    productId,
    available: 3,
  });
  await adjustStock(6);
  expect(await outcome(ann.run(CreateCheckoutSessionDocument, { input: { productId, quantity: 1 } }))).toBe(
    'OUT_OF_STOCK',
  );
  expect(await ann.balance()).toBe('1000000.00');

  await adjustStock(1);
  expect(await outcome(buy(ann, null, 1))).toBe('OK');
});

test('buying, listing and withdrawing agree on the unit at which a group is short', async ({ world }) => {
  const { buy, buyer, open, adjustStock, productId } = await market(world, { stock: 30 });
  const ann = await buyer();
  const [needs2, needs6, needs7] = [await open(8), await open(4, ann), await open(3, ann)];
  const quote = await ann.run(CreateCheckoutSessionDocument, { input: { productId, groupId: needs7, quantity: 1 } });

  await adjustStock(-9);

  const first = await listed(world, productId, { first: 1 });
  expect(first).toMatchObject({ ids: [needs2], totalCount: 2 });
  expect(await listed(world, productId, { first: 1, after: first.pageInfo.endCursor })).toMatchObject({
    ids: [needs6],
    pageInfo: { hasNextPage: false },
  });
  expect(await readGroup(ann, needs6)).toMatchObject({ blockedBy: null });
  expect(await readGroup(ann, needs7)).toMatchObject({ blockedBy: 'SHORT_OF_STOCK' });
  expect(await refusal(buy(ann, needs7, 1))).toMatchObject({ code: 'OUT_OF_STOCK', available: 6 });
  expect(await outcome(ann.run(PayCheckoutSessionDocument, { id: quote.createCheckoutSession.id }))).toBe(
    'OUT_OF_STOCK',
  );
  expect(await outcome(withdraw(ann, needs6, 1))).toBe('ACCESS_DENIED');
  expect(await outcomes([buy(ann, needs6, 1), withdraw(ann, needs7, 1)])).toEqual({ OK: 2 });
});

test.for(['transfer', 'MOVE'])('two groups that are short of stock become one by a %s', async (way, { world }) => {
  const { buyer, open, adjustStock, stock } = await market(world, { stock: 15 });
  const ann = await buyer();
  const source = await open(5, ann, { ifUnfilled: 'MOVE' });
  await world.pass(HOUR);
  const target = await open(5);
  await adjustStock(-5);
  expect(await readGroup(ann, target)).toMatchObject({ blockedBy: 'SHORT_OF_STOCK' });

  await (way === 'transfer' ? transfer(ann, source, target, 5) : world.pass(23 * HOUR));

  expect(await readGroup(ann, target)).toMatchObject({ status: 'COMPLETED' });
  expect(await stock()).toEqual({ onHand: 0, held: 0, available: 0 });
});

test('the feed of a product offers no blocked group, but follows one that it has offered', async ({ world }) => {
  const { buy, buyer, open, adjustStock, productId } = await market(world, { stock: 20 });
  const ann = await buyer();
  const [short, sound] = [await open(3, ann), await open(7)];
  const follow = () => {
    const feed = world.anonymous().subscribe(ProductSeatProgressDocument, { productId });
    const states = () => feed.values.map(({ productSeatProgress }) => productSeatProgress);
    return (groupId: string) => states().flatMap(({ id, seatsOccupied }) => (id === groupId ? seatsOccupied : []));
  };
  const early = follow();
  await expect.poll(() => early(short)).toEqual([3]);
  await adjustStock(-5);

  const late = follow();
  await expect.poll(() => late(sound)).toEqual([7]);
  await withdraw(ann, short, 1);
  await expect.poll(() => early(short)).toEqual([3, 2]);
  await buy(ann, sound, 1);
  await expect.poll(() => late(sound)).toEqual([7, 8]);
  expect(late(short)).toEqual([]);

  await adjustStock(5);
  await expect.poll(() => late(short)).toEqual([2]);
  await buy(ann, short, 2);
  await expect
    .poll(() => [early(short), late(short)])
    .toEqual([
      [3, 2, 4],
      [2, 4],
    ]);
});
