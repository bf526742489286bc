import { randomUUID } from 'node:crypto';
import { assertInterfaceType } from 'graphql';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Context, GroupFields } from '../../src/plugins/host.js';
import type { Plugin } from '../../src/plugins/plugin.js';
import { type Caller, CALLERS, KINDS, ROLE_NAMES } from '../access/cast.js';
import { READERS } from '../access/row.js';
import { setStage, type Stage } from '../access/stage.js';
import { TopUpCreateDocument } from '../generated/operations.js';
import type { Client } from '../support/client.js';
import { till } from '../support/till.js';
import { World } from '../support/world.js';
import { ask } from './ask.js';

const bookClubs: Plugin = {
  name: 'book-clubs',
  kinds: [{ kind: 'BOOK_CLUB', description: 'Readers.', features: [] }],
  typeDefs: 'extend type Mutation { createBookClub(input: CreateGroupInput!): BookClubGroup! }',
  resolvers: {
    Mutation: {
      createBookClub: (_root: unknown, { input }: { input: GroupFields }, { viewer, muster }: Context) =>
        muster.createGroup(viewer, 'BOOK_CLUB', input),
    },
  },
};

let world: World;
let stage: Stage;
let topUpId: string;

beforeAll(async () => {
  world = await World.start(ROLE_NAMES, [bookClubs, till]);
  stage = await setStage(world);
  const input = { amount: 5, currency: 'USD', returnUrl: 'https://shop.example' };
  topUpId = (await stage.cast.member.run(TopUpCreateDocument, { input })).createTopUp.id;
});

afterAll(async () => {
  await world.expectSound();
  await world.close();
});

const node = (client: Client, id: string, fields = '__typename id') =>
  ask(client, `query ($id: ID!) { node(id: $id) { ${fields} } }`, { id });

const nameOf = async (client: Client, id: string) => (await node(client, id, '... on User { name }')).name;

function things(): [type: string, id: string, readers: Caller[]][] {
  const ofKinds = KINDS.flatMap((kind) => {
    const { id } = stage.groups[kind];
    const prefix = kind[0] + kind.slice(1).toLowerCase();
    const readers = kind === 'PURCHASE' ? CALLERS : READERS[kind];
    return [
      [`${prefix}Group`, id, readers],
      [`${prefix}Member`, stage.places[id]!, readers],
    ] satisfies [string, string, Caller[]][];
  });
  return [
    ...ofKinds,
    ['Shop', stage.shopId, CALLERS],
    ['Product', stage.productId, CALLERS],
    ['User', stage.newcomerId, CALLERS],
    ['Order', stage.orderId, [...READERS.ORDER, 'shopOwner']],
    ['OrderItem', stage.itemId, READERS.ORDER],
    ['Expense', stage.expenseId, READERS.EXPENSE],
    ['Payment', stage.paymentId, READERS.EXPENSE],
    ['TopUp', topUpId, ['member']],
    ['Payout', stage.payoutId, ['member', 'payments', 'systemAdmin']],
    ['CheckoutSession', stage.checkoutId, ['member']],
  ];
}

test('each type of node is found by those who may read it, and is a plain null to the others', async () => {
  const { schema } = world.app;
  const types = schema.getPossibleTypes(assertInterfaceType(schema.getType('Node'))).map(({ name }) => name);
  expect(types.sort()).toEqual([...things().map(([type]) => type), 'BookClubGroup', 'BookClubMember'].sort());

  const query = `{ ${things().map(([type, id]) => `${type}: node(id: "${id}") { __typename id }`)} }`;
  for (const caller of CALLERS) {
    const shown = things().map(([type, id, readers]) => [
      type,
      readers.includes(caller) ? { __typename: type, id } : null,
    ]);
    expect(await stage.cast[caller].run(query), caller).toEqual(Object.fromEntries(shown));
  }
});

test('an id of nothing, or of what is no node, gets the same reply as a hidden one', async () => {
  const send = (id: string) => stage.cast.outsider.send('query ($id: ID!) { node(id: $id) { id } }', { id });
  for (const id of [stage.expenseId, randomUUID(), stage.addressId, '', 'x\0', stage.shopId.toUpperCase()]) {
    expect(await send(id)).toEqual({ status: 200, data: { node: null } });
  }
});

test('a node has the fields that its own query gives', async () => {
  const { member } = stage.cast;
  const queries = [
    ['group', stage.groups.PURCHASE.id, '... on PurchaseGroup { code product { name } members { nodes { id } } }'],
    ['group', stage.groups.TEAM.id, '... on Group { code name myMember { role } }'],
    ['expense', stage.expenseId, '... on Expense { date amount { amount } owedBy { member { id } } }'],
    ['order', stage.orderId, '... on Order { total { amount } lines { quantity } }'],
    ['checkoutSession', stage.checkoutId, '... on CheckoutSession { status total { amount } }'],
  ] as const;
  for (const [field, id, fields] of queries) {
    expect(await node(member, id, fields)).toEqual(await ask(member, `{ ${field}(id: "${id}") { ${fields} } }`));
  }
});

test("an adopter's groups and members are nodes with metadata", async () => {
  const { member, outsider } = stage.cast;
  const club = await ask(member, 'mutation { createBookClub(input: { name: "Tuesdays" }) { id myMember { id } } }');
  const fields = '__typename ... on Group { metadata } ... on Member { metadata }';
  await ask(member, `mutation { setMetadata(id: "${club.id}", values: { book: "Emma" }) { id } }`);

  expect(await node(member, club.id, fields)).toEqual({ __typename: 'BookClubGroup', metadata: { book: 'Emma' } });
  expect(await node(member, club.myMember.id, fields)).toEqual({ __typename: 'BookClubMember', metadata: {} });
  expect(await node(outsider, club.id)).toBeNull();
});

test('a deleted team and its members are nodes only for its managers', async () => {
  const [admin, member] = await world.people(2);
  const { id, myMember } = await ask(
    admin!,
    'mutation { createTeamGroup(input: { name: "Crew" }) { id myMember { id } } }',
  );
  await ask(admin!, `mutation { addMembers(groupId: "${id}", members: [{ userId: "${member!.id}" }]) { id } }`);
  await ask(admin!, `mutation { deleteGroup(groupId: "${id}") { groupId } }`);

  expect([await node(member!, id), await node(member!, myMember.id)]).toEqual([null, null]);
  expect(await node(admin!, id, '... on Group { status }')).toEqual({ status: 'DELETED' });
});

test("a user's names are for them, system admins, their seller and those in a private group with them", async () => {
  const { anonymous, outsider, member, shopOwner, otherSeller, systemAdmin } = stage.cast;
  const ada = await world.person({ name: 'Ada King', given_name: 'Ada', email: 'ada@example.com', balance: '100' });
  const fields = '... on User { name firstName email }';
  const hidden = { name: null, firstName: null, email: null };
  expect(await node(shopOwner, ada.id, fields)).toEqual(hidden);

  const input = `{ productId: "${stage.productId}", groupId: "${stage.groups.PURCHASE.id}", quantity: 1 }`;
  await ask(ada, `mutation { buySeats(input: ${input}) { id } }`);
  const team = await ask(ada, 'mutation { createTeamGroup(input: { name: "Crew" }) { id } }');
  await ask(ada, `mutation { addMembers(groupId: "${team.id}", members: [{ userId: "${outsider.id}" }]) { id } }`);

  const readers = [anonymous, member, otherSeller, shopOwner, outsider, ada, systemAdmin];
  const named = { name: 'Ada King', firstName: 'Ada', email: null };
  const whole = { ...named, email: 'ada@example.com' };
  expect(await Promise.all(readers.map((reader) => node(reader, ada.id, fields)))).toEqual([
    ...[hidden, hidden, hidden],
    ...[named, named, whole, whole],
  ]);

  await ask(ada, `mutation { deleteGroup(groupId: "${team.id}") { groupId } }`);
  expect(await nameOf(outsider, ada.id)).toBeNull();
});

test('a guest is a node only within their group', async () => {
  const { creator, member, outsider, anonymous } = stage.cast;
  const input = `{ groupId: "${stage.groups.EXPENSE.id}", name: "Gus" }`;
  const { user } = await ask(creator, `mutation { addGuest(input: ${input}) { user { id } } }`);

  expect(await nameOf(member, user.id)).toBe('Gus');
  expect([await node(outsider, user.id), await node(anonymous, user.id)]).toEqual([null, null]);
});

test('the subjects of a page of events cost the same statements for 8 events as for 40', async () => {
  const host = await world.person();
  const { id } = await ask(host, 'mutation { createExpenseGroup(input: { name: "Flat" }) { id } }');
  const add = async (pairs: number) => {
    for (let number = 0; number < pairs; number++) {
      await host.run(`mutation {
        addGuest(input: { groupId: "${id}", name: "Guest" }) { id }
        addExpense(input: { groupId: "${id}", description: "Tea", amount: 5 }) { id }
      }`);
    }
  };
  const subject = '__typename id ... on Expense { description metadata } ... on Member { metadata user { name } }';
  const read = () =>
    ask(host, `{ group(id: "${id}") { events(first: 50) { nodes { subjectId subject { ${subject} } } } } }`);

  await add(4);
  const few = await world.countStatements(read);
  await add(16);

  expect(await world.countStatements(read)).toBe(few);
  const [created, joined, added, ...others] = (await read()).events.nodes;
  expect(created).toEqual({ subjectId: null, subject: null });
  expect(joined.subject).toEqual({
    __typename: 'ExpenseMember',
    id: joined.subjectId,
    metadata: {},
    user: { name: 'Guest' },
  });
  expect(added.subject).toEqual({ __typename: 'Expense', id: added.subjectId, description: 'Tea', metadata: {} });
  expect(others).toHaveLength(38);
});

test("an event's subject is null for someone who reads the event but not the order", async () => {
  const { shopOwner, member, bystander } = stage.cast;
  const terms = '{ groupPrice: 8, groupSize: 2, timeLimitHours: 1 }';
  const input = `{ shopId: "${stage.shopId}", name: "Jam", price: 10, groupBuying: ${terms} }`;
  const product = await ask(shopOwner, `mutation { createProduct(input: ${input}) { id } }`);
  const buy = (buyer: Client, more = '') =>
    ask(
      buyer,
      `mutation { buySeats(input: { productId: "${product.id}", quantity: 1 ${more} }) { group { id } member { order { id } } } }`,
    );
  const { group } = await buy(member);
  const { order } = (await buy(bystander, `groupId: "${group.id}"`)).member;
  await ask(shopOwner, `mutation { cancelOrder(orderId: "${order.id}") { id } }`);
  const lastSubject = async (reader: Client) =>
    (await ask(reader, `{ group(id: "${group.id}") { events { nodes { subject { id } } } } }`)).events.nodes.at(-1)
      .subject;

  expect([await lastSubject(bystander), await lastSubject(member)]).toEqual([order, null]);
});

test('a live event has its subject, even an item that was removed', async () => {
  const { member, bystander } = stage.cast;
  const { id, version } = await ask(member, `{ group(id: "${stage.groups.ORDER.id}") { id version } }`);
  const feed = bystander.subscribe(
    `subscription { groupEvents(groupId: "${id}", afterVersion: ${version}) { subject { ... on OrderItem { isActive } } } }`,
  );
  await ask(member, `mutation { removeOrderItem(itemId: "${stage.itemId}") { id } }`);

  expect(await feed.received(1)).toEqual([{ groupEvents: { subject: { isActive: false } } }]);
});

test('a feed with a fragment for every type is affordable and compiled', () => {
  const { endpoint } = world.app;
  const fragments = things().map(([type]) => `... on ${type} { id }`);
  const subject = `subject { __typename id ${fragments.join(' ')} ... on Member { metadata user { name } } }`;
  const document = endpoint.documents.read(`{ myGroups { nodes { events { nodes { ${subject} } } } } }`);

  expect('errors' in document ? document : endpoint.admit(document, {})).toMatchObject({ mayCompile: true });
});
