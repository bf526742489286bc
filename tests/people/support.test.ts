import { expect } from 'vitest';
import { foldText } from '../../src/common/spellings.js';
import type { Plugin } from '../../src/index.js';
import { ask } from '../nodes/ask.js';
import { type Client, outcome, refusal } from '../support/client.js';
import { testWith } from '../support/world.js';
import { act, buy, createGroup, deal, placeOf, suspend } from './acts.js';

/** A way to change a group that passes no mutation. */
const poke: Plugin = {
  name: 'poke',
  routes: [
    {
      method: 'POST',
      path: '/poke/:id',
      async handle({ params, signIn }, muster) {
        await muster.changeGroup(await signIn(), params.id!, { kind: 'TEAM' }, (change) =>
          change.record('GROUP_UPDATED'),
        );
        return Response.json('poked');
      },
    },
  ],
};

const test = testWith({ JWT_SUPPORT_ROLE: 'helpdesk' }, [poke]);
const SUPPORT = { roles: ['helpdesk'] };

async function pokeAs({ origin, token }: Client, { id }: { id: string }) {
  const response = await fetch(`${origin}/poke/${id}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}` },
  });
  return response.text();
}

/** Every item of a list, read in pages of two. */
async function walk(client: Client, list: string, args: string, field: string) {
  const values: string[] = [];
  for (let after = null, hasMore = true; hasMore;) {
    const source = `query ($after: String) {
      ${list}(${args}, first: 2, after: $after) { nodes { ${field} } totalCount pageInfo { hasNextPage endCursor } } }`;
    const { nodes, totalCount, pageInfo } = await ask(client, source, { after });
    values.push(...nodes.map((node: Record<string, string>) => node[field]));
    ({ endCursor: after, hasNextPage: hasMore } = pageInfo);
    if (!hasMore) expect(totalCount).toBe(values.length);
  }
  return values;
}

test('the support role reads what a system admin reads, but no join code', async ({ world }) => {
  const [support, admin] = [await world.person(SUPPORT), await world.admin()];
  const ada = await world.person({ name: 'Ada Quill', email: 'ada@example.com', roles: ['TEACHER'], balance: '20' });
  const shop = await world.shop();
  const [team, lessons, flat] = [
    await createGroup(ada, 'Team'),
    await createGroup(ada, 'Class'),
    await createGroup(ada, 'Expense'),
  ];
  const cart = await act(ada, `createOrderGroup(input: { shopId: "${shop.id}" })`);
  await act(ada, `rotateJoinCode(groupId: "${team.id}")`);
  await act(ada, `addGuest(input: { groupId: "${lessons.id}", name: "Pupil", email: "pupil@example.com" })`);
  const sale = await buy(ada, await shop.product(deal(2)), 2, `addressId: "${(await ada.address()).id}"`);
  await act(ada, `setMetadata(id: "${await placeOf(ada, sale)}", values: { size: "M" })`);
  await act(shop.seller, `fulfillOrder(orderId: "${sale.orderId}")`);
  await act(ada, `deleteGroup(groupId: "${lessons.id}")`, 'groupId');
  const everything = `{
    groups(userId: "${ada.id}") { nodes { name status
      members { nodes { metadata user { name email externalId isSuspended } ... on ClassMember { email } } }
      events { nodes { type actor { name } amount { amount } changes { field } subject { id } } } } }
    order: node(id: "${sale.orderId}") { ... on Order { address { line1 } } }
    user: node(id: "${ada.id}") { ... on User { name wallets { balance { amount } } } } }`;
  const codes = `{ groups(userId: "${ada.id}") { nodes { kind code ... on ExpenseGroup { joinUrl } } } }`;
  const kindsWithCode = async (client: Client) =>
    (await ask(client, codes)).nodes.flatMap(({ kind, code, joinUrl }: Record<string, string>) =>
      code || joinUrl ? [kind] : [],
    );

  const seen = await support.run(everything);

  expect(seen).toEqual(await admin.run(everything));
  for (const text of ['Ada Quill', 'ada@example.com', 'pupil@example.com', '"size":"M"', '1 Harbour Road', '"4.00"']) {
    expect(JSON.stringify(seen)).toContain(text);
  }
  expect(await kindsWithCode(admin)).toEqual(['PURCHASE', 'ORDER', 'EXPENSE', 'TEAM']);
  // Anyone sees the code of a purchase group, which lets nobody in.
  expect(await kindsWithCode(support)).toEqual(['PURCHASE']);
  await act(support, `joinGroup(code: "${flat.code}")`);
  expect(await kindsWithCode(support)).toEqual(['PURCHASE', 'EXPENSE']);
  expect(await ask(support, `{ group(id: "${cart.id}") { code } }`)).toEqual({ code: null });
  expect(
    await ask(shop.seller, `{ node(id: "${ada.id}") { ... on User { externalId isSuspended wallets { id } } } }`),
  ).toEqual({
    externalId: null,
    isSuspended: null,
    wallets: null,
  });
});

test('the route of a plugin lets neither the support role nor a suspended user change a group', async ({ world }) => {
  const [ada, support] = [await world.person(), await world.person(SUPPORT)];
  const team = await createGroup(ada, 'Team');

  expect(await pokeAs(ada, team)).toBe('"poked"');
  expect(await pokeAs(support, team)).toContain('ACCESS_DENIED');
  await suspend(await world.admin(), ada);
  expect(await pokeAs(ada, team)).toContain('SUSPENDED');
});

test('a user is found by id, by sub, or by the start of any name or address, each once', async ({ world }) => {
  const support = await world.person(SUPPORT);
  const zoe = await world.person({
    sub: 'idp|7',
    preferred_username: 'zoe',
    given_name: 'Zoë',
    email: 'zoe@example.com',
  });
  await world.person({ preferred_username: 'ZOEY' });
  await world.person({ preferred_username: 'whole', name: 'Émile Zoega' });
  await world.person({ preferred_username: 'family', given_name: 'Al', family_name: 'ZÖE' });
  await world.person({ preferred_username: 'address', email: 'zoe_x@example.com' });
  await world.person({ preferred_username: 'middle', name: 'Lazoe' });
  await act(zoe, `addGuest(input: { groupId: "${(await createGroup(zoe, 'Expense')).id}", name: "Zoe Guest" })`);
  const find = (search: string) => walk(support, 'users', `search: "${search}"`, 'username');

  expect(await find('Zoé')).toEqual(['zoe', 'ZOEY', 'family', 'whole', 'address']);
  expect([await find('emile z'), await find('al zoe'), await find('zoe_'), await find('z%')]).toEqual([
    ['whole'],
    ['family'],
    ['address'],
    [],
  ]);
  expect((await find('')).slice(0, 3)).toEqual(['middle', 'address', 'family']);
  expect(await ask(support, '{ user(externalId: "idp|7") { id } }')).toEqual({ id: zoe.id });
  expect(await ask(support, `{ user(id: "${zoe.id}") { externalId } }`)).toEqual({ externalId: 'idp|7' });
  expect(await ask(support, '{ user(id: "nobody") { id } }')).toBeNull();
  for (const call of ['user', 'user(id: "a", externalId: "b")', 'users(search: "z", after: "x")']) {
    expect(await outcome(support.run(`{ ${call} { __typename } }`))).toBe('INVALID_INPUT');
  }
});

test('the indexes fold letters as every other search does', async ({ world }) => {
  const texts = [
    'Crêpes Straße',
    'Guðrún Þórsdóttir',
    'ŁÓDŹ İzmir ışık',
    'Œuvre Æbleskiver',
    'Nguyễn Đức',
    'ΟΔΥΣΣΕΎΣ ς',
    'Ёлка Їжак Ґанок',
    'ԱՐԱՄ',
    'O’Neil',
    '김민준 が',
  ];

  const keys = await world.sql("SELECT convert_from(search_key(text), 'UTF8') AS key FROM unnest($1::text[]) text", [
    texts,
  ]);

  expect(keys.map(({ key }) => key)).toEqual(texts.map(foldText));
});

test('groups and orders are listed newest first, under each filter', async ({ world }) => {
  const support = await world.person(SUPPORT);
  const [ada, bob] = [await world.person({ balance: '99' }), await world.person({ balance: '99' })];
  const old = await createGroup(ada, 'Team', [], 'Old Crêperie');
  await createGroup(bob, 'Expense', [ada], 'CREPERIE 100%');
  await createGroup(bob, 'Team', [], 'La crêperie');
  await act(ada, `deleteGroup(groupId: "${old.id}")`, 'groupId');
  const groups = (args: string) => walk(support, 'groups', args, 'name');

  expect(await groups('search: "eperie"')).toEqual(['La crêperie', 'CREPERIE 100%', 'Old Crêperie']);
  expect(await groups('search: "eperie", kind: TEAM')).toEqual(['La crêperie', 'Old Crêperie']);
  expect(await groups('search: "%"')).toEqual(['CREPERIE 100%']);
  expect(await groups(`userId: "${ada.id}"`)).toEqual(['CREPERIE 100%', 'Old Crêperie']);
  expect(await groups(`userId: "${bob.id}", kind: TEAM, search: "la"`)).toEqual(['La crêperie']);
  expect((await groups('status: DELETED'))[0]).toBe('Old Crêperie');
  expect((await groups('kind: TEAM, status: OPEN'))[0]).toBe('La crêperie');

  const shop = await world.shop();
  const product = await shop.product(deal(2));
  const [first, second, third] = [await buy(ada, product, 2), await buy(bob, product, 2), await buy(ada, product, 2)];
  await act(shop.seller, `cancelOrder(orderId: "${first.orderId}")`);
  const orders = (args: string) => walk(support, 'orders', args, 'id');

  expect(await orders(`shopId: "${shop.id}"`)).toEqual([third.orderId, second.orderId, first.orderId]);
  expect(await orders(`userId: "${ada.id}", status: PAID`)).toEqual([third.orderId]);
  expect(await orders('status: PAID')).toEqual([third.orderId, second.orderId]);
  expect(await orders('settlement: REFUNDED')).toEqual([first.orderId]);
  for (const call of ['groups(userId: "x")', 'orders(userId: "x")', 'orders(shopId: "x")']) {
    expect(await outcome(support.run(`{ ${call} { totalCount } }`))).toBe('NOT_FOUND');
  }
});

test('a suspension holds at once on the open socket of another server, and ends at once', async ({ world }) => {
  const [ada, admin] = [await world.person(), await world.admin()];
  const there = (await world.sibling()).visitor(ada);
  await there.subscribe('subscription { myUpdates { __typename } }').received(1);
  const create = () => there.subscribe('mutation { createTeamGroup(input: { name: "Crew" }) { name } }');

  expect(await suspend(admin, ada)).toEqual({ isSuspended: true, suspensionReason: 'Fake goods' });
  expect((await create().refused()).code).toBe('SUSPENDED');
  expect(await ask(there, '{ me { isSuspended } }')).toEqual({ isSuspended: true });

  expect(await suspend(admin, ada, false)).toEqual({ isSuspended: false, suspensionReason: null });
  expect(await create().completed()).toEqual([{ createTeamGroup: { name: 'Crew' } }]);
});

test('the products of a suspended seller are off sale, and come back as they were meant to be', async ({ world }) => {
  const [admin, buyer, shop] = [await world.admin(), await world.person({ balance: '16' }), await world.shop()];
  const tea = await shop.product({ name: 'Tea', ...deal(3) });
  await shop.product({ name: 'Old stock', isAvailable: false });
  const banned = await shop.product({ name: 'Banned' });
  const group = await buy(buyer, tea, 1);
  const onSale = () => walk(world.anonymous(), 'products', `shopId: "${shop.id}", isAvailable: true`, 'name');

  await suspend(admin, shop.seller);
  await suspend(admin, shop.seller);
  await act(admin, `createProduct(input: { shopId: "${shop.id}", name: "New", price: 1 })`);
  await act(admin, `updateProduct(input: { productId: "${banned.id}", isAvailable: false })`);

  expect(await onSale()).toEqual([]);
  expect(await outcome(buy(buyer, tea, 1, `groupId: "${group.id}"`))).toBe('PRODUCT_UNAVAILABLE');
  await suspend(admin, shop.seller, false);
  expect(await onSale()).toEqual(['Tea', 'New']);
});

test('a refund reaches a suspended buyer', async ({ world }) => {
  const buyer = await world.person({ balance: '8' });
  await buy(buyer, await (await world.shop()).product(deal(3)), 1);
  await suspend(await world.admin(), buyer);

  await world.pass(25 * 3_600_000);

  expect(await buyer.balance()).toBe('8.00');
});

test('nobody suspends themselves, a guest, or someone who does not exist', async ({ world }) => {
  const admin = await world.admin();
  const flat = await createGroup(admin, 'Expense');
  const guest = await act(admin, `addGuest(input: { groupId: "${flat.id}", name: "Gus" })`, 'user { id }');

  expect(await refusal(suspend(admin, admin))).toMatchObject({ code: 'INVALID_INPUT', field: 'userId' });
  expect(await outcome(suspend(admin, guest.user))).toBe('INVALID_INPUT');
  expect(await outcome(suspend(admin, { id: 'nobody' }))).toBe('NOT_FOUND');
});
