import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { Dice } from '../support/dice.js';
import {
  AddMembersDocument,
  CreateTeamGroupDocument,
  DeleteGroupDocument,
  GroupDocument,
  LeaveGroupDocument,
  NamesByOtherWaysDocument,
  NamesOfActorsDocument,
  NamesOfGroupDocument,
  UpdateGroupDocument,
  UpdateMemberDocument,
} from '../generated/operations.js';
import { Cart } from '../kinds/order/carts.js';
import { market } from '../kinds/purchase/market.js';
import { type Client, outcome } from '../support/client.js';
import { type Person, tokenWith } from '../support/people.js';
import { test, type World } from '../support/world.js';

function named(world: World, name: string, claims: object = {}) {
  const profile = { given_name: name, family_name: 'Real', preferred_username: name.toLowerCase(), picture: '/me.png' };
  return world.person({ balance: '1000000', ...profile, ...claims });
}

/** Whose real names are anywhere in a reply. */
function namesIn(reply: unknown) {
  const text = JSON.stringify(reply);
  const names = [...text.matchAll(/"name":"(\w+) Real"/g)].map(([, name]) => name);
  // The three fields are shown or hidden together.
  expect([...text.matchAll(/"firstName":"(\w+)"/g)].map(([, name]) => name)).toEqual(names);
  expect([...text.matchAll(/"lastName":"/g)]).toHaveLength(names.length);
  return [...new Set(names)].sort();
}

/** Ann has opened a purchase group, and Bob has joined it. */
async function purchase(world: World) {
  const [offer, ann, bob] = await Promise.all([market(world), named(world, 'Ann'), named(world, 'Bob')]);
  const id = await offer.open(1, ann);
  await offer.buy(bob, id, 1);
  const seenBy = async (viewer: Client) => namesIn(await viewer.run(NamesOfGroupDocument, { id }));
  return { ...offer, id, ann, bob, seenBy };
}

async function team(admin: Person, ...others: Person[]) {
  const { id: groupId } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Team' } })).createTeamGroup;
  await admin.run(AddMembersDocument, { groupId, members: others.map(({ id }) => ({ userId: id })) });
  return groupId;
}

test('a stranger gets the username and picture of a buyer', async ({ world }) => {
  const { id, ann } = await purchase(world);

  const { group } = await (await world.person()).run(NamesOfGroupDocument, { id });

  const shown = { id: ann.id, username: 'ann', avatarUrl: '/me.png', name: null, firstName: null, lastName: null };
  expect([group!.createdBy, group!.members.nodes[0]!.user]).toEqual([shown, shown]);
});

test('viewers who read one purchase group together, again and again, each get only their names', async ({ world }) => {
  const { ann, bob, seller, seenBy } = await purchase(world);
  const [stranger, friend, otherSeller] = [await world.person(), await world.person(), (await world.shop()).seller];
  await team(friend, bob, otherSeller);
  await team(stranger, friend);
  const viewers = [seller, stranger, await world.admin(), ann, bob, friend];

  // From its fourth run on, a query is compiled.
  for (let round = 0; round < 5; round++) {
    const seen = await Promise.all(viewers.map(seenBy));
    expect(seen).toEqual([['Ann', 'Bob'], [], ['Ann', 'Bob'], ['Ann'], ['Bob'], ['Bob']]);
  }
  expect(await seenBy(otherSeller)).toEqual(['Bob']);
});

test('no other way into a purchase group shows more, before or after its sale', async ({ world }) => {
  const { id, productId, ann, bob, buy } = await purchase(world);
  const code = (await ann.run(GroupDocument, { id })).group!.code!;
  const seenBy = async (viewer: Client) => namesIn(await viewer.run(NamesByOtherWaysDocument, { id, code, productId }));
  const stranger = await world.person();
  expect([await seenBy(stranger), await seenBy(bob)]).toEqual([[], ['Bob']]);

  await buy(ann, id, 8);

  expect([await seenBy(stranger), await seenBy(bob)]).toEqual([[], ['Bob']]);
  const [order] = await world.sql('SELECT id FROM orders WHERE "userId" = $1', [ann.id]);
  expect(await outcome(bob.run('query ($id: ID!) { order(id: $id) { user { name } } }', order))).toBe('ACCESS_DENIED');
});

test('whoever deleted a purchase group is no exception', async ({ world }) => {
  const { id, seller, bob, seenBy } = await purchase(world);

  await (await named(world, 'Root', { roles: ['SYSTEM_ADMIN'] })).run(DeleteGroupDocument, { groupId: id });

  expect([await seenBy(bob), await seenBy(seller)]).toEqual([['Bob'], ['Ann', 'Bob', 'Root']]);
});

test('a private group counts only while it lives and both are active in it', async ({ world }) => {
  const { ann, bob, shop, seenBy } = await purchase(world);
  const both = async () => [await seenBy(ann), await seenBy(bob)];
  const [apart, together] = [[['Ann'], ['Bob']], Array(2).fill(['Ann', 'Bob'])];
  expect(await both()).toEqual(apart);

  const groupId = await team(ann, bob);
  expect(await both()).toEqual(together);
  await ann.run(UpdateMemberDocument, { input: { groupId, userId: bob.id, status: 'INACTIVE' } });
  expect(await both()).toEqual(apart);
  await ann.run(UpdateMemberDocument, { input: { groupId, userId: bob.id, status: 'ACTIVE' } });
  await bob.run(LeaveGroupDocument, { groupId });
  expect(await both()).toEqual(apart);

  const cart = await Cart.open(ann, shop);
  await cart.join(bob);
  expect(await both()).toEqual(together);
  await ann.run(DeleteGroupDocument, { groupId: cart.id });
  expect(await both()).toEqual(apart);
});

test('a private group shows the names of those who acted in it, even after they left', async ({ world }) => {
  const [ann, bob] = [await named(world, 'Ann'), await named(world, 'Bob')];
  const id = await team(ann, bob);

  await bob.run(LeaveGroupDocument, { groupId: id });

  expect(namesIn((await ann.run(NamesOfGroupDocument, { id })).group!.events)).toEqual(['Ann', 'Bob']);
});

test('a subscription decides anew for each event', async ({ world }) => {
  const { id, ann, bob } = await purchase(world);
  const { version } = (await ann.run(GroupDocument, { id })).group!;
  const feed = bob.subscribe(NamesOfActorsDocument, { groupId: id, afterVersion: version });
  const nameAtRename = async (count: number) => {
    await ann.run(UpdateGroupDocument, { input: { groupId: id, name: `Renamed ${count}` } });
    return (await feed.received(count)).at(-1)!.groupEvents.actor!.name;
  };

  expect(await nameAtRename(1)).toBeNull();
  const groupId = await team(ann, bob);
  expect(await nameAtRename(2)).toBe('Ann Real');
  await bob.run(LeaveGroupDocument, { groupId });
  expect(await nameAtRename(3)).toBeNull();
});

test('all the names of a page cost one statement, and a read without them costs none', async ({ world }) => {
  const { id } = await purchase(world);
  const stranger = await world.person();
  const statementsFor = (fields: string) =>
    world.countStatements(() => stranger.run(`{ group(id: "${id}") { members { nodes { user { ${fields} } } } } }`));

  // Whoever has no private group and no shop needs no look-up at all.
  expect(await statementsFor('name firstName lastName')).toBe(2);
  await team(stranger, await world.person());
  expect(await statementsFor('username avatarUrl')).toBe(2);
  expect(await statementsFor('name firstName lastName')).toBe(3);
});

test('a query over HTTP, which may skip the look-up, gets the names that one over a socket gets', async ({ world }) => {
  const { id, ann, bob, seller, seenBy } = await purchase(world);
  const viewers = [ann, bob, seller, await world.person(), (await world.shop()).seller];
  const dice = new Dice(1);
  const teamIds = new Map<string, Person>();

  for (let step = 0; step < 16; step++) {
    for (const viewer of viewers) {
      const [overSocket] = await viewer.subscribe(NamesOfGroupDocument, { id }).completed();
      expect(await seenBy(viewer)).toEqual(namesIn(overSocket));
    }
    const [one, other, ended] = [dice.pick(viewers)!, dice.pick(viewers)!, dice.pick([...teamIds])];
    if (ended && dice.oneIn(2)) await ended[1].run(DeleteGroupDocument, { groupId: ended[0] });
    else if (one !== other) teamIds.set(await team(one, other), one);
  }
});

test('a place that a request itself gives shows names in that same request', async ({ world }) => {
  const { id, productId, ann } = await purchase(world);
  const trip = 'mutation { group: createExpenseGroup(input: { name: "Hut" }) { id code } }';
  const { group } = (await ann.run(trip)) as { group: { id: string; code: string } };
  const [joiner, claimant] = [
    await named(world, 'Cy'),
    { sub: randomUUID(), email: 'di@example.com', email_verified: true },
  ];
  await world.person(claimant);
  await ann.run(
    `mutation { addGuest(input: { groupId: "${group.id}", name: "Di", email: "${claimant.email}" }) { id } }`,
  );
  const creator = '{ createdBy { name firstName lastName } }';
  const joinAndBuy = `mutation { joinGroup(code: "${group.code}") { id }
    buySeats(input: { productId: "${productId}", groupId: "${id}", quantity: 1 }) { group ${creator} } }`;

  expect(namesIn(await joiner.run(joinAndBuy))).toEqual(['Ann']);
  expect(namesIn(await world.client(tokenWith(claimant)).run(`{ group(id: "${id}") ${creator} }`))).toEqual(['Ann']);
});
