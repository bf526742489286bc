import { expect, onTestFinished, vi } from 'vitest';
import { Doubts } from '../../src/person/live/follower.js';
import { Followers } from '../../src/person/live/followers.js';
import { PersonFeeds } from '../../src/person/live/person-feeds.js';
import { Things } from '../../src/person/live/things.js';
import {
  AddMembersDocument,
  CancelOrderDocument,
  DeleteGroupDocument,
  FulfillOrderDocument,
  MeDocument,
} from '../generated/operations.js';
import { newAddress, newClass, newTeam } from '../groups/membership/club.js';
import { importRoster } from '../kinds/class/roster.js';
import { Cart } from '../kinds/order/carts.js';
import { HOUR, market } from '../kinds/purchase/market.js';
import { tokenWith } from '../support/people.js';
import { RawSocket } from '../support/socket.js';
import { test, type World } from '../support/world.js';
import { listen, markRead, openTeam, orderIdOf, rename } from './person.js';

const NOTHING = { groupId: null, group: null, wallet: null, order: null, shop: null };

const wallet = ({ id }: { id: string }, amount: string, currency = 'USD') => ({
  wallet: { id: `${id}:${currency}`, balance: { amount, currency } },
});

/** So that only the bus can have brought what a test hears. */
function withoutRechecks() {
  const spy = vi.spyOn(Things.prototype, 'outdated').mockResolvedValue([]);
  onTestFinished(() => spy.mockRestore());
}

function published({ app }: World) {
  const spy = vi.spyOn(app.platform.bus, 'publish');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** Users who exist only in the database. */
async function crowd(world: World, count: number) {
  const rows = await world.sql(
    `INSERT INTO users (id, "externalId", username, "emailVerified", "createdAt")
     SELECT gen_random_uuid(), gen_random_uuid(), 'user' || n, false, now() FROM generate_series(1, $1) n RETURNING id`,
    [count],
  );
  return rows.map(({ id }) => ({ userId: id as string }));
}

test('a member hears of gaining a place, of each change, of reading, and of losing it, from another server', async ({
  world,
}) => {
  withoutRechecks();
  const [team, ann] = [await newTeam(world), await world.person()];
  const { groupId } = team;
  const feed = await listen((await world.sibling()).visitor(ann));
  expect(feed.first).toEqual({ ...NOTHING, unreadGroupCount: 0 });

  await team.add(ann);
  await feed.hears({ ...NOTHING, groupId, group: { name: 'Crew', unreadCount: 0 }, unreadGroupCount: 0 });
  await rename(team.admin, groupId, 'Band');
  await feed.hears({ groupId, group: { name: 'Band', unreadCount: 1 }, unreadGroupCount: 1 });
  await markRead(ann, groupId);
  await feed.hears({ groupId, group: { name: 'Band', unreadCount: 0 }, unreadGroupCount: 0 });
  await team.remove(ann);
  await feed.hears({ groupId, group: null, unreadGroupCount: 0 });

  await rename(team.admin, groupId, 'Secret');
  await world.credit(ann, '5', 'EUR');
  expect(await feed.hears(wallet(ann, '5.00', 'EUR'))).toHaveLength(1);
});

test('a deleted group is lost to its members, and no longer counts as unread', async ({ world }) => {
  withoutRechecks();
  const team = await newTeam(world);
  const ann = await team.member();
  await rename(team.admin, team.groupId, 'Band');
  const feed = await listen(ann);
  expect(feed.first.unreadGroupCount).toBe(1);

  await team.admin.run(DeleteGroupDocument, { groupId: team.groupId });

  await feed.hears({ groupId: team.groupId, group: null, unreadGroupCount: 0 });
});

test('a place that comes by a roster or by the claim of a guest is heard of', async ({ world }) => {
  withoutRechecks();
  const [school, club, email, laterEmail] = [await newClass(world), await newClass(world), newAddress(), newAddress()];
  const ann = await world.person({ email, email_verified: true });
  const feed = await listen(ann);

  await importRoster(school, `name,email\nAnn,${email}`);
  await feed.hears({ groupId: school.groupId, group: { name: '7b', unreadCount: 0 } });

  await club.guest('Ann', laterEmail);
  await rename(club.admin, club.groupId, 'Chess');
  await world.client(tokenWith({ sub: ann.sub, email: laterEmail, email_verified: true })).run(MeDocument);
  await feed.hears({ groupId: club.groupId, group: { name: 'Chess', unreadCount: 0 }, unreadGroupCount: 0 });
});

test('a buyer hears of their wallet and their own order, and the seller of the shop', async ({ world }) => {
  withoutRechecks();
  const { buy, buyer, open, seller, shop } = await market(world);
  const [ann, bob] = [await buyer(), await buyer()];
  const [anns, sellers] = [await listen(ann), await listen(seller)];
  const ofShop = { shop: { id: shop.id } };

  const groupId = await open(2, ann);
  await anns.hears({ groupId }, wallet(ann, '840000.00'));
  await buy(bob, groupId, 8);
  const [orderId, bobsOrderId] = [await orderIdOf(ann), await orderIdOf(bob)];
  await anns.hears({ groupId, unreadGroupCount: 1 }, { order: { id: orderId, status: 'PAID' } });
  await sellers.hears(ofShop, wallet(seller, '800000.00'));

  await seller.run(CancelOrderDocument, { orderId: bobsOrderId });
  await sellers.hears(ofShop);
  expect((await anns.hears({ groupId })).filter(({ order }) => order)).toEqual([]);
  await seller.run(CancelOrderDocument, { orderId });
  await anns.hears({ order: { id: orderId, status: 'CANCELLED' } }, wallet(ann, '1000000.00'));
});

test('a seller hears of an order that is paid in cash, and of its fulfilment', async ({ world }) => {
  const [shop, host] = [await world.shop(), await world.person()];
  const cart = await Cart.open(host, shop);
  await cart.add(host, await shop.product());
  const [hosts, sellers] = [await listen(host), await listen(shop.seller)];

  await cart.place({ paymentMethod: 'CASH' });
  const orderId = await orderIdOf(host);
  expect(await sellers.hears({ shop: { id: shop.id } })).toHaveLength(1);
  await shop.seller.run(FulfillOrderDocument, { orderId });

  await sellers.hears({ shop: { id: shop.id } });
  await hosts.hears({ order: { id: orderId, status: 'FULFILLED' } });
});

test('a buyer hears of the refund at a deadline', async ({ world }) => {
  withoutRechecks();
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const groupId = await open(1, ann);
  const feed = await listen(ann);

  await world.pass(25 * HOUR);

  await feed.hears({ groupId, unreadGroupCount: 1 }, wallet(ann, '1000000.00'));
});

test('what no message tells of is heard all the same, as from the previous release', async ({ world }) => {
  const { buyer, open, seller, shop } = await market(world);
  const [ann, gained, kept, lost] = [await buyer(), await newTeam(world), await newTeam(world), await newTeam(world)];
  await Promise.all([open(10, ann), kept.add(ann), lost.add(ann)]);
  const orderId = await orderIdOf(ann);
  const [anns, sellers] = [await listen(ann), await listen(seller)];
  published(world).mockImplementation(() => undefined);

  await gained.add(ann);
  await rename(kept.admin, kept.groupId, 'Band');
  await lost.remove(ann);
  await world.credit(ann, '1');
  // The first release logs no event for this.
  await world.sql("UPDATE orders SET status = 'FULFILLED' WHERE id = $1", [orderId]);

  await anns.hears(
    { groupId: gained.groupId, group: { name: 'Crew', unreadCount: 0 } },
    { groupId: kept.groupId, group: { name: 'Band', unreadCount: 1 } },
    { groupId: lost.groupId, group: null },
    wallet(ann, '200001.00'),
    { order: { id: orderId, status: 'FULFILLED' } },
  );
  await sellers.hears({ shop: { id: shop.id } });
});

test('a recheck finds nothing to read for someone who has been told everything', async ({ world }) => {
  const { buyer, open } = await market(world);
  const [ann, team] = [await buyer(), await newTeam(world)];
  await team.add(ann);
  const { database } = world.app.platform;
  const things = new Things(database, world.clock);
  const follower = new Followers().findOrAdd(ann.id);
  const catchUp = async () =>
    follower.learn(await things.all([ann.id]), Object.assign(new Doubts(), { everything: true }));
  await catchUp();

  await Promise.all([open(10, ann), team.remove(ann)]);
  expect(await things.outdated([follower])).toEqual([ann.id]);
  await catchUp();

  expect(await things.outdated([follower])).toEqual([]);
});

test('the purchase that completes a group publishes the same whatever the number of its buyers', async ({ world }) => {
  const publish = published(world);
  const sizeOfNews = async (groupSize: number) => {
    const { buy, buyer, open } = await market(world, { groupSize });
    const groupId = await open(1);
    const [last, ...others] = await Promise.all(Array.from({ length: groupSize - 1 }, () => buyer()));
    await Promise.all(others.map((other) => buy(other, groupId, 1)));
    publish.mockClear();
    await buy(last!, groupId, 1);
    return publish.mock.calls.map(([, text]) => text.split(' ').length);
  };

  expect(await sizeOfNews(12)).toEqual(await sizeOfNews(2));
});

test.for([
  [400, 4],
  [1600, 2],
] as const)(
  '%i newcomers at once take %i messages, and the last hears on another server',
  async ([count, messages], { world }) => {
    const [team, ann] = [await newTeam(world), await world.person()];
    const members = [...(await crowd(world, count)), { userId: ann.id }];
    const feed = await listen((await world.sibling()).visitor(ann));
    const publish = published(world);

    await world.app.foundation.database.transaction(async (tx) => {
      const draft = await world.app.foundation.store.lock(tx, team.groupId);
      for (const member of members) draft.record('MEMBER_JOINED', team.admin.id, draft.addMember(member).id);
      await world.app.foundation.store.save(tx, [draft]);
    });

    await feed.hears({ groupId: team.groupId, unreadGroupCount: 0 });
    expect(publish).toHaveBeenCalledTimes(messages);
  },
);

test('a reader who is behind gets one update for each thing, with the newest count', async ({ world }) => {
  const team = await newTeam(world);
  const ann = await team.member();
  const { bus, database } = (await world.sibling()).app.platform;
  const feeds = new PersonFeeds(bus, database, world.clock);
  const [slow, quick] = [await feeds.follow(ann.id), await feeds.follow(ann.id)];
  await Promise.all([slow.next(), quick.next()]);

  await world.credit(ann, '1');
  await quick.next();
  for (const name of ['One', 'Two', 'Three']) {
    await rename(team.admin, team.groupId, name);
    await quick.next();
  }
  await world.credit(ann, '1');
  await quick.next();

  expect((await slow.next()).value).toEqual({
    type: 'wallet',
    id: 'USD',
    figure: 200n,
    unreadGroupCount: 1,
    invitationCount: 0,
  });
  expect((await slow.next()).value).toMatchObject({ type: 'group', id: team.groupId });
  const nothingMore = slow.next();
  await Promise.all([slow.return(), quick.return()]);
  expect(await nothingMore).toMatchObject({ done: true });
});

test('changes that race with subscribing are either counted in the first value or told', async ({ world }) => {
  withoutRechecks();
  const [admin, ann] = await world.people(2);
  const groupIds = await Promise.all(Array.from({ length: 8 }, () => openTeam(admin!, 'Crew')));
  const changes = groupIds.map(async (groupId) => {
    await admin!.run(AddMembersDocument, { groupId, members: [{ userId: ann!.id }] });
    await rename(admin!, groupId, 'Band');
  });

  const feeds = await Promise.all(
    changes.map((_, index) => (changes[index - 1] ?? Promise.resolve()).then(() => listen(ann!))),
  );

  const counts = () => feeds.map(({ first, updates }) => (updates().at(-1) ?? first).unreadGroupCount);
  await expect.poll(counts).toEqual(Array(8).fill(8));
});

test('one subscription of a person outlives another, and the last leaves nothing behind', async ({ world }) => {
  const ann = await world.person();
  const [phone, laptop] = [await listen(ann), await listen(ann)];

  phone.stop();
  await world.credit(ann, '3');
  await laptop.hears(wallet(ann, '3.00'));
  laptop.stop();

  await expect.poll(() => world.app.platform.bus.channelCount).toBe(0);
});

test('a socket that closes during the first read leaves nothing behind', async ({ world }) => {
  const socket = await RawSocket.open(world.origin, (await world.person()).token);
  const lock = await world.holdLocks('LOCK read_marks');
  socket.subscribe('1', 'subscription { myUpdates { unreadGroupCount } }');
  await expect.poll(() => lock.waiting()).toBeGreaterThan(0);

  await socket.close();
  await expect.poll(() => world.app.server.sockets.socketCount).toBe(0);
  await lock.release();

  await expect.poll(() => world.app.platform.bus.channelCount).toBe(0);
});

test('when the database drops a read, a newcomer is refused and a subscriber hears later', async ({ world }) => {
  const team = await newTeam(world);
  const [ann, bob] = [await team.member(), await world.person()];
  withoutRechecks();
  const feed = await listen(ann);
  const lock = await world.holdLocks('LOCK read_marks');
  const dropRead = async () => {
    await expect.poll(() => lock.waiting()).toBe(1);
    await world.sql(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event_type = 'Lock'`);
  };

  await rename(team.admin, team.groupId, 'Band');
  await dropRead();
  const newcomer = bob.subscribe('subscription { myUpdates { unreadGroupCount } }');
  await dropRead();
  expect(await newcomer.refused()).toMatchObject({ code: 'UNAVAILABLE' });
  await lock.release();
  vi.mocked(Things.prototype.outdated).mockRestore();

  await feed.hears({ groupId: team.groupId, unreadGroupCount: 1 });
});
