import { stripIgnoredCharacters } from 'graphql';
import { expect, onTestFinished } from 'vitest';
import { test } from '../demo/demo-site.js';
import { MyOrdersDocument } from '../generated/operations.js';
import { Client } from '../support/client.js';
import { ManualPage } from './manual.js';

const readme = new ManualPage('README.md');

test('a new user follows the README, buys the last seat and sees the group complete', async ({ site }) => {
  const [, productId, groupId] = /productId: "(.+?)", groupId: "(.+?)"/.exec(site.printed)!;
  const [watch, buy] = readme
    .blocks('graphql')
    .map((operation) => operation.replace('PRODUCT_ID', productId!).replace('GROUP_ID', groupId!));
  const [oneLeft, paid, completed] = readme.blocks('json').map((reply) => JSON.parse(reply).data);
  const printed = site.printed.match(/(subscription|mutation) \{.*/g)!;
  expect(printed.map(stripIgnoredCharacters)).toEqual([watch!, buy!].map(stripIgnoredCharacters));

  // The reader has the token that GraphiQL opens with.
  const opening = await fetch(`${site.origin}/graphiql/opening.json`);
  const { headers } = (await opening.json()) as { headers: { Authorization: string } };
  const reader = new Client(site.origin, headers.Authorization.replace('Bearer ', ''));
  onTestFinished(() => reader.close());

  const feed = reader.subscribe(watch!);
  expect(await feed.received(1)).toEqual([oneLeft]);
  expect(await reader.run(buy!)).toEqual(paid);
  expect(await feed.completed()).toEqual([oneLeft, completed]);

  expect(completed).toEqual({ seatProgress: { seatsRemaining: 0, status: 'COMPLETED' } });
  const { amara, seller } = site.people;
  expect([await amara.balance(), await seller.balance()]).toEqual(['4760.00', '860.00']);
  expect((await amara.run(MyOrdersDocument)).myOrders.nodes).toMatchObject([
    { groupId },
    { lines: [{ productName: 'Stoneware mug' }] },
  ]);
});
