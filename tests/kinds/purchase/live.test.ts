import { expect } from 'vitest';
import {
  CreateTeamGroupDocument,
  ProductSeatProgressDocument,
  SeatProgressDocument,
} from '../../generated/operations.js';
import { test, World } from '../../support/world.js';
import { HOUR, market, transfer } from './market.js';

test('the counter gives its state at once, rises with the purchases, and completes with the group', async ({
  world,
}) => {
  const { buy, open } = await market(world);
  const groupId = await open(2);
  const feed = world.anonymous().subscribe(SeatProgressDocument, { groupId });
  expect(await feed.received(1)).toMatchObject([{ seatProgress: { id: groupId, seatsOccupied: 2, status: 'OPEN' } }]);

  await Promise.all((await world.people(8, { balance: '80000' })).map((buyer) => buy(buyer, groupId, 1)));

  const states = (await feed.completed()).map(({ seatProgress }) => seatProgress);
  expect(states.at(-1)).toMatchObject({
    status: 'COMPLETED',
    isFull: true,
    progressPercentage: 100,
    totalParticipants: 9,
  });
  expect(states.every(({ version }, index) => index === 0 || version > states[index - 1]!.version)).toBe(true);
  await expect.poll(() => world.app.foundation.watcher.watchedGroupCount).toBe(0);
});

test('the counter of a group that has ended gives its final state and completes', async ({ world }) => {
  const groupId = await (await market(world)).open(3);
  await world.pass(24 * HOUR);

  const states = await world.anonymous().subscribe(SeatProgressDocument, { groupId }).completed();

  expect(states).toMatchObject([{ seatProgress: { status: 'FAILED', seatsOccupied: 3 } }]);
});

test('subscribers that ask different questions each get their own answer', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const [groupId, client] = [await open(9), world.anonymous()];
  const source = `subscription ($all: Boolean!) { seatProgress(groupId: "${groupId}") { left: seatsRemaining status @include(if: $all) } }`;
  const [short, long] = [client.subscribe(source, { all: false }), client.subscribe(source, { all: true })];
  await Promise.all([short.received(1), long.received(1)]);

  await buy(await buyer(), groupId, 1);

  expect(await short.completed()).toEqual([{ seatProgress: { left: 1 } }, { seatProgress: { left: 0 } }]);
  expect((await long.completed())[1]).toEqual({ seatProgress: { left: 0, status: 'COMPLETED' } });
});

test('a counter is refused for an unknown group, another kind and an unknown product', async ({ world }) => {
  const [ann, visitor] = [await world.person(), world.anonymous()];
  const groupId = (await ann.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup.id;

  const feeds = [
    visitor.subscribe(SeatProgressDocument, { groupId: 'x' }),
    visitor.subscribe(SeatProgressDocument, { groupId }),
    ann.subscribe(SeatProgressDocument, { groupId }),
    visitor.subscribe(ProductSeatProgressDocument, { productId: 'x' }),
  ];

  const codes = await Promise.all(feeds.map(async (feed) => (await feed.refused()).code));
  expect(codes).toEqual(['GROUP_NOT_FOUND', 'GROUP_NOT_FOUND', 'UNSUPPORTED_FOR_KIND', 'NOT_FOUND']);
});

test('the feed of a product follows its open groups, those that open later too, to their final states', async ({
  world,
}) => {
  const { buy, buyer, open, productId } = await market(world);
  const ann = await buyer();
  const [first] = [await open(2, ann), await open(10)];
  const feed = world.anonymous().subscribe(ProductSeatProgressDocument, { productId });
  const latest = () => Object.fromEntries(feed.values.map(({ productSeatProgress: { id, status } }) => [id, status]));
  await feed.received(1);

  const [second, third] = [await open(1), await open(1)];
  await (await market(world)).open(1);
  await transfer(ann, first, second, 2);
  await buy(ann, second, 7);
  await world.pass(24 * HOUR);

  await expect.poll(latest).toEqual({ [first]: 'DELETED', [second]: 'COMPLETED', [third]: 'FAILED' });
  expect(feed.isComplete).toBe(false);
  feed.stop();
  await expect.poll(() => world.app.platform.bus.channelCount).toBe(0);
});

test('when every bus message is lost, both feeds still catch up', async () => {
  const world = await World.start();
  try {
    const { buy, buyer, open, productId } = await market(world);
    const groupId = await open(1);
    const groupFeed = world.anonymous().subscribe(SeatProgressDocument, { groupId });
    const productFeed = world.anonymous().subscribe(ProductSeatProgressDocument, { productId });
    await Promise.all([groupFeed.received(1), productFeed.received(1)]);
    world.app.platform.bus.publish = () => undefined;

    await buy(await buyer(), groupId, 9);
    const unseenId = await open(10);

    expect((await groupFeed.completed()).at(-1)!.seatProgress.status).toBe('COMPLETED');
    await expect
      .poll(() => productFeed.values.slice(1).map(({ productSeatProgress: { id, status } }) => [id, status]))
      .toEqual([
        [groupId, 'COMPLETED'],
        [unseenId, 'COMPLETED'],
      ]);
  } finally {
    await world.close();
  }
});
