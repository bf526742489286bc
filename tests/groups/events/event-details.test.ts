import { expect } from 'vitest';
import type { Context, Plugin } from '../../../src/index.js';
import {
  AcceptInvitationDocument,
  CancelOrderDocument,
  ClassImportRosterDocument,
  ClassSetActiveDocument,
  ExpenseGroupSetCurrencyDocument,
  FulfillOrderDocument,
  LeaveGroupDocument,
  MembershipDisableCodeDocument,
  MembershipRotateCodeDocument,
  MembershipSetCapDocument,
  MyOrdersDocument,
  OrderDocument,
  SetUnfilledChoiceDocument,
  UpdateGroupDocument,
} from '../../generated/operations.js';
import { among, payers, soloTrip } from '../../kinds/expense/trip.js';
import { changeProduct, filledLunch, lunch } from '../../kinds/order/carts.js';
import { HOUR, market, transfer, withdraw } from '../../kinds/purchase/market.js';
import { outcome, outcomes } from '../../support/client.js';
import { testWith, type World } from '../../support/world.js';
import { Club, newAddress, newClass, newTeam } from '../membership/club.js';
import { DETAILS, eventsOf, linesOf } from './details.js';

let nextDetails: unknown;

const clubs: Plugin = {
  name: 'clubs',
  kinds: [{ kind: 'CLUB', description: 'Readers.', events: { NOTED: 'A note.' }, features: ['managing members'] }],
  typeDefs: 'extend type Mutation { createClub: ClubGroup!  note(groupId: ID!): Boolean }',
  resolvers: {
    Mutation: {
      createClub: (_root: unknown, _args: unknown, { viewer, muster }: Context) =>
        muster.createGroup(viewer, 'CLUB', { name: 'Readers' }),
      note: (_root: unknown, { groupId }: { groupId: string }, { viewer, muster }: Context) =>
        muster.changeGroup(viewer, groupId, { kind: 'CLUB' }, (change) =>
          change.record('NOTED', null, nextDetails as never),
        ),
    },
  },
};

const test = testWith({}, [clubs]);

test('the events of expenses and payments keep what they said at the time', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const bob = await trip.join('Bob');

  const rent = await ann.add('10', { description: 'Rent', date: '2020-01-01' });
  await ann.edit(rent, { amount: '12' });
  await ann.edit(rent, { amount: '12.00' });
  await ann.edit(rent, { description: 'Flat', category: 'Home', date: '2020-01-02', currency: 'JPY' });
  await ann.edit(rent, { paidBy: payers([bob]), split: among(ann) });
  await ann.delete(rent);
  await bob.deletePayment(await bob.pay(ann, '9999999999999.99'));
  await ann.person.run(ExpenseGroupSetCurrencyDocument, { groupId: trip.id, currency: 'eur' });

  expect(await linesOf(bob.person, trip.id)).toEqual([
    'GROUP_CREATED',
    'MEMBER_JOINED',
    'EXPENSE_ADDED | Rent | 10.00 USD',
    'EXPENSE_UPDATED | Rent | 12.00 USD | amount: 10.00 > 12.00',
    'EXPENSE_UPDATED | Flat | 12 JPY | description: Rent > Flat | category: null > Home' +
      ' | date: 2020-01-01 > 2020-01-02 | currency: USD > JPY | amount: 12.00 > 12',
    'EXPENSE_UPDATED | Flat | 12 JPY | paidBy: null > null | split: null > null',
    'EXPENSE_DELETED | Flat | 12 JPY',
    'PAYMENT_RECORDED | 9999999999999.99 USD',
    'PAYMENT_DELETED | 9999999999999.99 USD',
    'GROUP_UPDATED | currency: USD > EUR',
  ]);
});

test('what the server adds to a series, an import and a merge have details too', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const bob = await trip.join('Bob');
  await ann.add('5', { description: 'Milk', repeat: 'WEEKLY' });
  await world.pass(7 * 24 * HOUR);
  await bob.pay(ann, '5');
  await bob.leave();
  const report = await ann.import(
    'Date,Description,Category,Cost,Currency,Ann,Gus\n' +
      '2020-01-01,Taxi,General,8.00,USD,4.00,-4.00\n2020-01-02,Tea,General,2.00,USD,1.00,-1.00\n' +
      '2020-01-03,Total balance,,,USD,5.00,-5.00\n',
  );
  expect(report.problems).toEqual([]);
  await trip.merge(await trip.placeOf('Gus'), ann);

  expect((await linesOf(ann.person, trip.id)).filter((line) => line.startsWith('EXPENSE'))).toEqual([
    'EXPENSE_ADDED | Milk | 5.00 USD',
    'EXPENSE_ADDED | Milk | 5.00 USD',
    'EXPENSE_UPDATED | Milk | 5.00 USD | repeat: WEEKLY > null',
    'EXPENSES_IMPORTED | x2',
    'EXPENSES_MOVED | x2',
  ]);
});

test('a cart tells of its items, its lock and its order to all its members', async ({ world }) => {
  const closesAt = new Date(world.clock.now().getTime() + HOUR).toISOString();
  const { cart, shop, seller, host, friend, burger, fries } = await lunch(world, { closesAt });
  const item = await cart.add(host, burger, 2);
  await changeProduct(shop, burger, { price: '7', name: 'Big burger' });
  await cart.update(host, item, { quantity: 3, note: 'Rare' });
  await cart.remove(host, await cart.add(host, fries));
  await world.pass(HOUR);
  await cart.setLocked(false);
  const { trip } = await soloTrip(world, 'USD', host);
  const { id: orderId } = await cart.deliver({ expenseGroupId: trip.id });
  await seller.run(FulfillOrderDocument, { orderId });
  await seller.run(CancelOrderDocument, { orderId });

  expect((await linesOf(friend, cart.id)).slice(2)).toEqual([
    'ITEM_ADDED | Burger | 12.00 USD | x2',
    'ITEM_UPDATED | Burger | 21.00 USD | x3 | quantity: 2 > 3 | note: null > Rare | unitPrice: 6.00 > 7.00',
    'ITEM_ADDED | Fries | 4.50 USD | x1',
    'ITEM_REMOVED | Fries | 4.50 USD | x1',
    'GROUP_UPDATED | isLocked: false > true',
    `GROUP_UPDATED | isLocked: true > false | closesAt: ${closesAt} > null`,
    'GROUP_COMPLETED | 23.00 USD',
    'ORDER_FULFILLED | 23.00 USD',
    'ORDER_CANCELLED | 23.00 USD',
  ]);
  expect((await eventsOf(friend, cart.id)).at(-2)!.actor).toEqual({ id: seller.id });
  expect((await linesOf(host, trip.id)).at(-1)).toBe('EXPENSE_ADDED | Order from Grill | 23.00 USD');
});

test('an order that is fulfilled five times at once logs one event', async ({ world }) => {
  const { cart, seller } = await filledLunch(world);
  const { id: orderId } = await cart.place();

  const fulfil = () => outcomes(Array.from({ length: 5 }, () => seller.run(FulfillOrderDocument, { orderId })));

  expect(await world.race(cart.id, fulfil, 5)).toEqual({ OK: 5 });
  expect((await cart.events()).filter(({ type }) => type === 'ORDER_FULFILLED')).toMatchObject([
    { subjectId: orderId },
  ]);
});

test('all buyers read of seats, and only its owner of a choice', async ({ world }) => {
  const { buy, buyer, open, change } = await market(world, { groupPrice: '10' });
  const [ann, cleo] = [await buyer(), await buyer()];
  const [groupId, otherId] = [await open(3, ann), await open(7, ann)];
  await buy(cleo, groupId, 4);
  await cleo.run(SetUnfilledChoiceDocument, { groupId, choice: 'MOVE' });
  await change({ isAvailable: false });
  await withdraw(cleo, groupId, 1);
  await change({ isAvailable: true });
  await transfer(cleo, groupId, otherId, 3);
  await world.pass(24 * HOUR);

  const log = (choice: string) => [
    'GROUP_CREATED',
    'SEATS_PURCHASED | 30.00 USD | x3',
    'SEATS_PURCHASED | 40.00 USD | x4',
    choice,
    'SEATS_WITHDRAWN | 10.00 USD | x1',
    'SEATS_TRANSFERRED_OUT | 30.00 USD | x3',
    'GROUP_FAILED | 30.00 USD | x3',
  ];
  expect(await linesOf(cleo, groupId)).toEqual(log('MEMBER_UPDATED | ifUnfilled: REFUND > MOVE'));
  for (const other of [ann, await world.admin()]) expect(await linesOf(other, groupId)).toEqual(log('MEMBER_UPDATED'));
  expect((await linesOf(ann, otherId)).slice(2)).toEqual([
    'SEATS_TRANSFERRED_IN | 30.00 USD | x3',
    'GROUP_COMPLETED | 100.00 USD | x10',
  ]);
});

test('the events of an order show details to just those who may read the order', async ({ world }) => {
  const { buy, buyer, open, change, seller } = await market(world, { groupPrice: '10' });
  const [ann, ben, former] = [await buyer(), await buyer(), await buyer()];
  await world.credit(seller, '10');
  const groupId = await open(2, ann);
  await buy(former, groupId, 1);
  await change({ isAvailable: false });
  await withdraw(former, groupId, 1);
  await change({ isAvailable: true });
  await buy(seller, groupId, 1);
  const { group } = await buy(ben, groupId, 7);
  const orderId = (await ann.run(MyOrdersDocument)).myOrders.nodes[0]!.id;
  await seller.run(FulfillOrderDocument, { orderId });
  await seller.run(CancelOrderDocument, { orderId });

  const bare = { actor: { id: seller.id }, title: null, amount: null, quantity: null, changes: [] };
  const amount = { amount: '20.00', currency: 'USD' };
  const shown = ['ORDER_FULFILLED', 'ORDER_CANCELLED'].map((type) => ({ ...bare, type, amount }));
  const hidden = [
    { ...bare, type: 'ORDER_FULFILLED', actor: null },
    { ...bare, type: 'ORDER_CANCELLED' },
  ];
  const readers = [ann, seller, await world.admin()];
  for (const person of [...readers, ben, former]) {
    const reads = readers.includes(person);
    expect(await outcome(person.run(OrderDocument, { id: orderId }))).toBe(reads ? 'OK' : 'ACCESS_DENIED');
    expect((await eventsOf(person, group!.id)).slice(-2)).toEqual(reads ? shown : hidden);
  }

  const follow = `subscription { groupEvents(groupId: "${groupId}", afterVersion: 7) { ${DETAILS} } }`;
  expect(await ann.subscribe(follow).received(2)).toEqual(shown.map((groupEvents) => ({ groupEvents })));
  expect(await ben.subscribe(follow).received(2)).toEqual(hidden.map((groupEvents) => ({ groupEvents })));
});

test('edits of a group and of its members name the fields that really changed', async ({ world }) => {
  const room = await newClass(world, { description: 'Days' });
  const { admin, groupId } = room;
  const member = await room.member();
  await admin.run(UpdateGroupDocument, { input: { groupId, name: '7b', description: null, imageUrl: '/a.png' } });
  await admin.run(MembershipSetCapDocument, { groupId, maxMembers: 9 });
  await room.update(member, { role: 'ADMIN' });
  await room.update(member, { status: 'INACTIVE' });
  await room.remove(member);
  const guest = await room.guest('Jon');
  await room.rename(guest, 'John');
  const { token } = await room.invite({ guestMemberId: guest.id, role: 'ADMIN' });
  await (await world.person()).run(AcceptInvitationDocument, { token });
  const email = newAddress();
  await room.guest('Kim', email);
  await world.person({ email, email_verified: true });

  expect((await linesOf(admin, groupId)).slice(2)).toEqual([
    'GROUP_UPDATED | description: Days > null | imageUrl: null > /a.png',
    'GROUP_UPDATED | maxMembers: null > 9',
    'MEMBER_UPDATED | role: MEMBER > ADMIN',
    'MEMBER_UPDATED | role: ADMIN > MEMBER | status: ACTIVE > INACTIVE',
    'MEMBER_REMOVED',
    'MEMBER_JOINED',
    'MEMBER_UPDATED | name: Jon > John',
    'MEMBER_UPDATED | isGuest: true > false | role: MEMBER > ADMIN',
    'MEMBER_JOINED',
    'MEMBER_UPDATED | isGuest: true > false',
  ]);
});

test('the member who inherits a group is seen to become its admin', async ({ world }) => {
  const team = await newTeam(world);
  const { admin, groupId } = team;
  const [unasked, heir] = [await team.member({ role: 'ADMIN' }), await team.member()];

  for (const person of [admin, unasked]) await person.run(LeaveGroupDocument, { groupId });

  expect((await linesOf(heir, groupId)).slice(-2)).toEqual(['MEMBER_UPDATED | role: MEMBER > ADMIN', 'MEMBER_LEFT']);
});

test('the log keeps no code and no address, and tells of them only to those who read them', async ({ world }) => {
  const room = await newClass(world);
  const { admin, groupId } = room;
  const student = await room.member();
  await room.guest('Ann Lee');
  const [code, email] = [await room.newCode(), newAddress()];
  await admin.run(MembershipDisableCodeDocument, { groupId });
  await admin.run(ClassImportRosterDocument, { input: { groupId, file: { text: `Name,Email\nAnn Lee,${email}\n` } } });
  await admin.run(ClassSetActiveDocument, { groupId, isActive: false });
  const { trip, ann } = await soloTrip(world);
  const bob = await trip.join('Bob');
  const { rotateJoinCode } = await ann.person.run(MembershipRotateCodeDocument, { groupId: trip.id });

  const [codeChanged, closed] = ['GROUP_UPDATED | code: null > null', 'GROUP_UPDATED | isActive: true > false'];
  expect((await linesOf(admin, groupId)).slice(3)).toEqual([
    codeChanged,
    codeChanged,
    'MEMBER_UPDATED | email: null > null',
    closed,
  ]);
  expect((await linesOf(student, groupId)).slice(3)).toEqual([
    'GROUP_UPDATED',
    'GROUP_UPDATED',
    'MEMBER_UPDATED',
    closed,
  ]);
  expect((await linesOf(bob.person, trip.id)).at(-1)).toBe(codeChanged);
  const stored = JSON.stringify(await world.sql('SELECT details FROM group_events'));
  for (const secret of [code, email, trip.code, rotateJoinCode.code!]) expect(stored).not.toContain(secret);
});

test('an event that the previous release wrote has no details', async ({ world }) => {
  const { admin, groupId } = await newTeam(world);
  await world.sql(
    `WITH raised AS (UPDATE groups SET version = 2 WHERE id = $1)
    INSERT INTO group_events ("groupId", version, id, type, "actorId", "subjectId", "occurredAt")
    VALUES ($1, 2, gen_random_uuid(), 'GROUP_UPDATED', $2, NULL, now())`,
    [groupId, admin.id],
  );

  expect(await linesOf(admin, groupId)).toEqual(['GROUP_CREATED', 'GROUP_UPDATED']);
});

async function newClub(world: World) {
  const admin = await world.person();
  const { createClub } = await admin.run<{ createClub: { id: string } }, never>('mutation { createClub { id } }');
  const club = new Club(world, createClub.id, admin);
  const member = await club.member();
  const note = (details: unknown) => {
    nextDetails = details;
    return outcome(member.run(`mutation { note(groupId: "${club.groupId}") }`));
  };
  return { club, admin, groupId: club.groupId, member, note };
}

test("a plugin's kind gives details, and says who sees them", async ({ world }) => {
  const { club, admin, groupId, member, note } = await newClub(world);
  const other = await club.member();
  const changes = [{ field: 'book', from: null, to: 'Emma' }];

  await note({ title: 'Emma', amount: { amountMinor: 0n, currency: 'KWD' }, quantity: 0, changes });
  await note({ title: '📚'.repeat(501) });
  await note({ title: 'Mine', visibleTo: 'ACTOR' });
  await note({ title: 'Report', visibleTo: 'MANAGERS' });

  const open = ['NOTED | Emma | 0.000 KWD | x0 | book: null > Emma', `NOTED | ${'📚'.repeat(500)}`];
  expect((await linesOf(member, groupId)).slice(3)).toEqual([...open, 'NOTED | Mine', 'NOTED']);
  expect((await linesOf(admin, groupId)).slice(3)).toEqual([...open, 'NOTED', 'NOTED | Report']);
  expect((await linesOf(other, groupId)).slice(3)).toEqual([...open, 'NOTED', 'NOTED']);
});

test('details that the schema could not show fail the change, and the log of the server says why', async ({
  world,
}) => {
  const { admin, groupId, note } = await newClub(world);
  const change = { field: 'book', from: null, to: 'Emma' };
  const mistakes = [
    ['details.title', { title: 'a\0b' }],
    ['details.amount.amountMinor', { amount: { amountMinor: 5.9, currency: 'USD' } }],
    ['details.amount.currency', { amount: { amountMinor: 590n, currency: 'usd' } }],
    ['details.quantity', { quantity: 2 ** 31 }],
    ['details.changes.0.to', { changes: [{ ...change, to: 7 }] }],
    ['details.changes.0.field', { changes: [{ ...change, field: 'the book' }] }],
    ['details.changes', { changes: Array(51).fill(change) }],
    ['details.visibleTo', { visibleTo: 'actor' }],
    ['details', { title: 'Mine', visibleto: 'ACTOR' }],
  ] as const;

  for (const [path, details] of mistakes) {
    expect(await note(details)).not.toBe('OK');
    expect(JSON.stringify(world.logs.splice(0))).toContain(`The event NOTED cannot be recorded. ${path}:`);
  }
  expect(await linesOf(admin, groupId)).toEqual(['GROUP_CREATED', 'MEMBER_JOINED']);
});

test('the log pages from its newest event, and each direction refuses the cursors of the other', async ({ world }) => {
  const { admin, groupId } = await newTeam(world);
  const rename = (name: string) => admin.run(UpdateGroupDocument, { input: { groupId, name } });
  type Events = { nodes: { version: number }[]; pageInfo: { hasNextPage: boolean; endCursor: string } };
  const page = async (newestFirst: boolean, after?: string) => {
    const { group } = await admin.run<{ group: { events: Events } }, object>(
      `query ($groupId: ID!, $newestFirst: Boolean!, $after: String) { group(id: $groupId) {
        events(first: 2, after: $after, newestFirst: $newestFirst) { nodes { version } pageInfo { hasNextPage endCursor } } } }`,
      { groupId, newestFirst, after },
    );
    return { versions: group.events.nodes.map(({ version }) => version), ...group.events.pageInfo };
  };
  for (const name of ['b', 'c', 'd']) await rename(name);

  const newest = await page(true);
  await rename('e');
  const older = await page(true, newest.endCursor);

  expect(newest).toMatchObject({ versions: [4, 3], hasNextPage: true });
  expect(older).toMatchObject({ versions: [2, 1], hasNextPage: false });
  expect(await page(true, older.endCursor)).toMatchObject({ versions: [], hasNextPage: false });
  expect(await outcome(page(false, newest.endCursor))).toBe('INVALID_INPUT');
  expect(await outcome(page(true, (await page(false)).endCursor))).toBe('INVALID_INPUT');
});
