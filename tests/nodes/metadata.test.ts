import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { setStage, type Stage } from '../access/stage.js';
import { type Client, outcome, outcomes, refusal } from '../support/client.js';
import { World } from '../support/world.js';
import { ask } from './ask.js';

const METADATA = ['Group', 'Member', 'Shop', 'Product', 'Order', 'Expense']
  .map((type) => `... on ${type} { metadata }`)
  .join(' ');
const SET = `mutation ($id: ID!, $values: JSON!) { setMetadata(id: $id, values: $values) { ${METADATA} } }`;

let world: World;
let stage: Stage;

beforeAll(async () => {
  world = await World.start();
  stage = await setStage(world);
});

afterAll(async () => {
  await world.expectSound();
  await world.close();
});

const set = async (client: Client, id: string, values: unknown) => (await ask(client, SET, { id, values })).metadata;
const read = async (client: Client, id: string) =>
  (await ask(client, `query ($id: ID!) { node(id: $id) { ${METADATA} } }`, { id })).metadata;

async function eventsAfter(client: Client, groupId: string, work: () => Promise<unknown>) {
  const { version } = await ask(client, `{ group(id: "${groupId}") { version } }`);
  await work();
  const fields = 'type subjectId title actor { id } changes { field from to }';
  const { events } = await ask(client, `{ group(id: "${groupId}") { events(first: 100) { nodes { ${fields} } } } }`);
  return events.nodes.slice(version);
}

async function newProduct() {
  const input = `{ shopId: "${stage.shopId}", name: "Jam", price: 1 }`;
  return (await ask(stage.cast.shopOwner, `mutation { createProduct(input: ${input}) { id } }`)).id as string;
}

async function newFlat() {
  const { id } = await ask(stage.cast.creator, 'mutation { createExpenseGroup(input: { name: "Flat" }) { id } }');
  return id as string;
}

const nested = (levels: number): unknown => (levels === 1 ? {} : { a: levels === 2 ? [] : nested(levels - 1) });

test('each type starts with {}, and a write sets its keys, keeps the others and removes those that are null', async () => {
  const { creator, member, shopOwner } = stage.cast;
  const team = stage.groups.TEAM.id;
  const things: [Client, string][] = [
    [creator, team],
    [creator, stage.places[team]!],
    [shopOwner, stage.shopId],
    [shopOwner, stage.productId],
    [shopOwner, stage.orderId],
    [member, stage.expenseId],
  ];
  for (const [writer, id] of things) {
    expect(await read(member, id)).toEqual({});
    await set(writer, id, { id, old: true, size: { eu: 40, us: 7 } });
    const expected = { id, size: { eu: null }, tags: [1.5, null, ' Crêpes 😀 '] };

    expect(await set(writer, id, { old: null, never: null, size: { eu: null }, tags: expected.tags })).toEqual(
      expected,
    );
    expect(await read(member, id)).toEqual(expected);
  }
  expect(await ask(stage.cast.anonymous, `{ shop(id: "${stage.shopId}") { metadata } }`)).toMatchObject({
    metadata: { id: stage.shopId },
  });
});

test('a change inside a group logs its update event, without the values, and no change logs none', async () => {
  const { creator } = stage.cast;
  const groupId = stage.groups.EXPENSE.id;
  const ids = [groupId, stage.lender, stage.expenseId];
  const events = await eventsAfter(creator, groupId, async () => {
    for (const id of ids)
      for (const values of [{ b: 1, a: 2 }, { a: 2, b: 1 }, {}, { c: null }]) await set(creator, id, values);
  });

  const common = { title: null, actor: { id: creator.id }, changes: [{ field: 'metadata', from: null, to: null }] };
  expect(events).toEqual([
    { ...common, type: 'GROUP_UPDATED', subjectId: null },
    { ...common, type: 'MEMBER_UPDATED', subjectId: stage.lender },
    { ...common, type: 'EXPENSE_UPDATED', subjectId: stage.expenseId, title: 'Tea' },
  ]);
});

test("the buyer and the seller hear of an order's metadata in myUpdates", async () => {
  const { creator, shopOwner } = stage.cast;
  const feeds = [creator, shopOwner].map((person) =>
    person.subscribe('subscription { myUpdates { order { metadata } shop { id } } }'),
  );
  for (const feed of feeds) await feed.received(1);

  const metadata = await set(shopOwner, stage.orderId, { tracking: 'TZ-1' });

  expect(await Promise.all(feeds.map(async (feed) => (await feed.received(2))[1]))).toEqual([
    { myUpdates: { order: { metadata }, shop: null } },
    { myUpdates: { order: null, shop: { id: stage.shopId } } },
  ]);
  for (const feed of feeds) feed.stop();
});

test('the answer has the new version of the group', async () => {
  const source = `mutation { setMetadata(id: "${await newFlat()}", values: { a: 1 }) { ... on Group { version } } }`;
  expect(await ask(stage.cast.creator, source)).toEqual({ version: 2 });
});

test("a buyer's metadata is {} to all but them and system admins, though everyone reads the same kept group", async () => {
  const { member, systemAdmin, creator, shopOwner, anonymous } = stage.cast;
  const groupId = stage.groups.PURCHASE.id;
  const memberId = stage.places[groupId]!;
  const events = await eventsAfter(creator, groupId, () => set(member, memberId, { gift: 'Mum' }));
  const inList = async (reader: Client) => {
    const { members } = await ask(
      reader,
      `{ node(id: "${groupId}") { ... on Group { members { nodes { id metadata } } } } }`,
    );
    return members.nodes.find(({ id }: { id: string }) => id === memberId).metadata;
  };

  for (const reader of [member, systemAdmin]) expect(await inList(reader)).toEqual({ gift: 'Mum' });
  for (const reader of [creator, shopOwner, anonymous]) {
    expect([await inList(reader), await read(reader, memberId)]).toEqual([{}, {}]);
  }
  expect(events).toMatchObject([{ type: 'MEMBER_UPDATED', changes: [] }]);
});

test('it takes 8,000 bytes after merging, and a refused write changes nothing', async () => {
  const { shopOwner } = stage.cast;
  const id = await newProduct();
  // {"a":"…"} is 8 bytes and its text.
  const full = { a: 'é'.repeat(3996) };
  await set(shopOwner, id, full);

  expect(await refusal(set(shopOwner, id, { b: 1 }))).toEqual({
    code: 'INVALID_INPUT',
    field: 'values',
    message: 'Metadata takes at most 8000 bytes as JSON, and this would be 8006',
  });
  expect(await outcome(set(shopOwner, id, { a: `${full.a}x` }))).toBe('INVALID_INPUT');
  expect(await read(shopOwner, id)).toEqual(full);
  expect(await set(shopOwner, id, { a: null, b: full.a })).toEqual({ b: full.a });
});

test('it takes 10 levels, and only what can be stored as it was sent', async () => {
  const { shopOwner } = stage.cast;
  const id = await newProduct();
  const refused: [unknown, string][] = [
    [nested(11), 'at most 10 levels'],
    ...[{ a: 'x\0' }, { '\0': 1 }, { a: [{ b: '\ud800' }] }, { a: { '\udfff': 1 } }].map(
      (values): [unknown, string] => [values, 'NUL or half of a surrogate pair'],
    ),
    [{ a: [2 ** 53] }, 'Send it as a string'],
    ...[[], '{}', 1, true].map((values): [unknown, string] => [values, 'is an object']),
  ];
  for (const [values, reason] of refused) {
    expect(await refusal(set(shopOwner, id, values))).toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringContaining(reason),
    });
  }
  for (const literal of ['{ a: 1e999 }', '{ a: 9007199254740993 }', '[]', '"{}"']) {
    expect(await outcome(shopOwner.run(`mutation { setMetadata(id: "${id}", values: ${literal}) { id } }`))).toBe(
      'INVALID_INPUT',
    );
  }

  const limits = { ...(nested(10) as object), '': '\\u0000', big: Number.MAX_SAFE_INTEGER, small: 5e-324 };
  expect(await set(shopOwner, id, limits)).toEqual(limits);
});

test('keys that mean something to JavaScript or Prisma are keys like any other', async () => {
  const { shopOwner } = stage.cast;
  const id = await newProduct();
  const write = async (literal: string) =>
    Object.entries(
      (await ask(shopOwner, `mutation { setMetadata(id: "${id}", values: ${literal}) { ${METADATA} } }`)).metadata,
    );

  expect(await write('{ __proto__: { isAdmin: true } }')).toEqual([['__proto__', { isAdmin: true }]]);
  expect(await write('{ a: 1 }')).toEqual([
    ['a', 1],
    ['__proto__', { isAdmin: true }],
  ]);
  expect(await write('{ __proto__: null, a: null }')).toEqual([]);
  expect({}).not.toHaveProperty('isAdmin');

  const odd = '{"then":1,"$type":"BigInt","value":"x","toJSON":2,"__proto__":{"a":1},"constructor":{"prototype":3}}';
  const overSocket = shopOwner.subscribe(SET, { id, values: JSON.parse(odd) });
  expect(JSON.stringify(await overSocket.completed())).toBe(`[{"setMetadata":{"metadata":${odd}}}]`);
  expect(JSON.stringify(await read(shopOwner, id))).toBe(odd);
  // Fastify turns such a body away before GraphQL sees it.
  expect((await shopOwner.send(SET, { id, values: JSON.parse(odd) })).status).toBe(400);
});

test('variables inside a literal are read on every run, compiled or not', async () => {
  const { shopOwner } = stage.cast;
  const id = await newProduct();
  const write = async (head: string, literal: string, variables: object) =>
    (
      await ask(
        shopOwner,
        `mutation (${head}) { setMetadata(id: "${id}", values: ${literal}) { ${METADATA} } }`,
        variables,
      )
    ).metadata;

  for (const color of ['teal', 'plum']) {
    const variables = { color, at: '2030-01-31T12:00:00+03:00' };
    expect(await write('$color: String!, $at: DateTime!', '{ color: $color, log: [{ at: $at }] }', variables)).toEqual({
      color,
      log: [{ at: '2030-01-31T09:00:00.000Z' }],
    });
  }
  const optional = ['$constructor: String', '{ color: $constructor, log: [$constructor] }'] as const;
  expect(await write(...optional, {})).toEqual({ color: 'plum', log: [null] });
  expect(await write(...optional, { constructor: null })).toEqual({ log: [null] });
});

test('writes to different keys that race all survive, the first ones too, and cannot pass the limit together', async () => {
  const { creator, shopOwner } = stage.cast;
  const [groupId, productId] = [await newFlat(), await newProduct()];
  const writeAll = (client: Client, id: string, value: unknown) =>
    outcomes(['a', 'b', 'c'].map((key) => set(client, id, { [key]: value })));
  const raceForProduct = async (value: unknown) => {
    const lock = await world.holdLocks('LOCK metadata IN SHARE MODE');
    const result = writeAll(shopOwner, productId, value);
    await expect.poll(() => lock.waiting()).toBe(3);
    await lock.release();
    return result;
  };

  await world.race(groupId, () => writeAll(creator, groupId, 1), 3);
  await raceForProduct(1);

  expect([await read(creator, groupId), await read(creator, productId)]).toEqual(Array(2).fill({ a: 1, b: 1, c: 1 }));
  expect(await raceForProduct('x'.repeat(3000))).toEqual({ OK: 2, INVALID_INPUT: 1 });
});

test('a purchase neither reads nor waits for metadata', async () => {
  const input = `{ productId: "${stage.productId}", groupId: "${stage.groups.PURCHASE.id}", quantity: 1 }`;
  const lock = await world.holdLocks('LOCK metadata');
  const bought = await outcome(stage.cast.member.run(`mutation { buySeats(input: ${input}) { member { quantity } } }`));
  await lock.release();

  expect(bought).toBe('OK');
});

test('what is closed can still be written, and what is deleted only read', async () => {
  const { creator, shopOwner } = stage.cast;
  await ask(shopOwner, `mutation { cancelOrder(orderId: "${stage.orderId}") { id } }`);
  const [placedCart] = (await ask(creator, '{ myGroups(kind: ORDER, status: COMPLETED) { nodes { id } } }')).nodes;
  expect(await set(shopOwner, stage.orderId, { credit: 7 })).toMatchObject({ credit: 7 });
  expect(await set(creator, placedCart.id, { receipt: 7 })).toEqual({ receipt: 7 });

  const groupId = await newFlat();
  const input = `{ groupId: "${groupId}", description: "Tea", amount: 5 }`;
  const { id, paidBy } = await ask(creator, `mutation { addExpense(input: ${input}) { id paidBy { member { id } } } }`);
  const ids = [groupId, paidBy[0].member.id, id];
  for (const each of ids) await set(creator, each, { a: 1 });
  await ask(creator, `mutation { deleteExpense(expenseId: "${id}") { id } }`);
  expect(await refusal(set(creator, id, { a: 2 }))).toEqual({
    code: 'NOT_FOUND',
    message: 'This expense has been deleted',
  });
  await ask(creator, `mutation { deleteGroup(groupId: "${groupId}") { groupId } }`);

  expect(await outcomes(ids.map((each) => set(creator, each, { a: 2 })))).toEqual({ GROUP_NOT_OPEN: 3 });
  expect(await Promise.all(ids.map((each) => read(creator, each)))).toEqual(Array(3).fill({ a: 1 }));
});

test('metadata stays with the place when a guest is claimed or merged', async () => {
  const { creator } = stage.cast;
  const groupId = await newFlat();
  const addGuest = async (name: string) => {
    const input = `{ groupId: "${groupId}", name: "${name}", email: "${name}@example.com" }`;
    const { id } = await ask(creator, `mutation { addGuest(input: ${input}) { id } }`);
    await set(creator, id, { room: name, [name]: true });
    return id as string;
  };
  const [gus, gil] = [await addGuest('gus'), await addGuest('gil')];

  const claimant = await world.person({ email: 'gus@example.com', email_verified: true });
  await ask(creator, `mutation { mergeGuest(guestMemberId: "${gil}", intoMemberId: "${gus}") { id } }`);

  const { myMember } = await ask(claimant, `{ group(id: "${groupId}") { myMember { id metadata } } }`);
  expect(myMember).toEqual({ id: gus, metadata: { room: 'gus', gus: true } });
  expect(await read(creator, gil)).toEqual({ room: 'gil', gil: true });
});

test('a hidden thing is refused like a missing one, and a type without metadata is named', async () => {
  const { member, outsider } = stage.cast;
  for (const id of [stage.expenseId, stage.paymentId, randomUUID(), 'x']) {
    expect(await refusal(set(outsider, id, {}))).toEqual({ code: 'NOT_FOUND', message: 'Node not found' });
  }
  expect(await refusal(set(member, stage.paymentId, {}))).toEqual({
    code: 'INVALID_INPUT',
    field: 'id',
    message: 'The type Payment has no metadata',
  });
});

test('metadata counts for more than a short value in the cost of a query', async () => {
  const send = (field: string) =>
    outcome(
      stage.cast.outsider.run(
        `{ myGroups(first: 100) { nodes { members(first: 100) { nodes { a: ${field} b: ${field} c: ${field} } } } } }`,
      ),
    );

  expect([await send('role'), await send('metadata')]).toEqual(['OK', 'LIMIT_EXCEEDED']);
});
