import { getNamedType, type GraphQLNamedType, type GraphQLSchema, isInterfaceType, isObjectType } from 'graphql';
import { expect } from 'vitest';
import { READS_BEFORE_KEEPING } from '../../src/groups/reading/recent-groups.js';
import { Dice } from '../support/dice.js';
import { HOUR, market } from '../kinds/purchase/market.js';
import type { Person } from '../support/people.js';
import { test, type World } from '../support/world.js';

const SEED = Number(process.env.FAST_PATH_SEED ?? 1);
const ROUNDS = 2 * Number(process.env.FAST_PATH_ROUNDS ?? 1);
const FIRST = 20;

/** The types that a read follows a field into. Other objects, such as a member's group, only lead back or away. */
const FOLLOWED = /^(Member(Connection)?|PageInfo|User|Money|SeatProgress|Product|Stock|Shop|GroupDeletion|Order)$/;

/** Every field, taken from the schema so that new ones are compared too. */
function everythingOf(schema: GraphQLSchema, type: GraphQLNamedType, path: string[] = []): string {
  if (isInterfaceType(type)) {
    const parts = schema.getPossibleTypes(type).map((each) => `... on ${each} ${everythingOf(schema, each, path)}`);
    return `{ ${parts.join(' ')} }`;
  }
  if (!isObjectType(type)) return '';
  const fields = Object.values(type.getFields()).flatMap(({ name, type: fieldType }) => {
    const named = getNamedType(fieldType);
    if (!isObjectType(named) && !isInterfaceType(named)) return name;
    const isFollowed = FOLLOWED.test(named.name) && path.length < 3 && name !== 'myMember';
    return isFollowed ? `${name} ${everythingOf(schema, named, [...path, name])}` : [];
  });
  return `{ ${fields.join(' ')} }`;
}

class Enum {
  constructor(readonly name: string) {}
}

function literal(value: unknown): string {
  if (value instanceof Enum) return value.name;
  if (Array.isArray(value)) return `[${value.map(literal).join()}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  return `{${Object.entries(value).map(([name, field]) => `${name}: ${literal(field)}`)}}`;
}

interface Place {
  id: string;
  user: { id: string; isGuest: boolean };
}

/** A group of each kind and a second purchase group, and the writes that can change what they show. */
async function town(world: World, servers: World[], dice: Dice, hasWorked: Map<string, boolean>) {
  const { seller, shop, productId, open } = await market(world, { groupPrice: '10', groupSize: 8 });
  const ann = await world.person({ roles: ['TEACHER'], balance: '1000' });
  const others = await world.people(3, { balance: '1000', name: 'Bo' });
  const admin = await world.admin();
  let count = 0;
  const fresh = () => `${ann.id.slice(-8)}n${count++}`;

  /** Through either server. A refusal is as good a step as any. */
  const write = async (person: Person, field: string, args: object, selection = '__typename') => {
    const source = `mutation { result: ${field}(${literal(args).slice(1, -1)}) { ${selection} } }`;
    const { data } = await dice.pick(servers)!.visitor(person).send(source);
    if (!hasWorked.get(field)) hasWorked.set(field, Boolean(data));
    return (data as { result: Record<string, string> } | null | undefined)?.result ?? {};
  };
  const create = async (kind: string, input: object) => (await write(ann, `create${kind}Group`, { input }, 'id')).id!;
  const [purchase, spare] = [await open(2, ann), await open(1, others[0])];
  const cart = await create('Order', { shopId: shop.id, closesAt: new Date(+world.clock.now() + HOUR).toISOString() });
  const trip = await create('Expense', { name: 'Trip' });
  const [team, form] = [await create('Team', { name: 'Crew' }), await create('Class', { name: 'Form 1' })];
  const joinable = [cart, trip, team, form];

  const other = () => dice.pick(others)!;
  const placesIn = async (id: string) => {
    const source = `{ group(id: "${id}") { members { nodes { id user { id isGuest } } } } }`;
    return ((await admin.run(source)) as { group: { members: { nodes: Place[] } } }).group.members.nodes;
  };
  const guestOf = async (id: string) => dice.pick((await placesIn(id)).filter(({ user }) => user.isGuest))?.id;
  const someoneIn = async (id: string) => {
    const ids = (await placesIn(id)).map(({ user }) => user.id);
    return dice.pick(others.filter((person) => ids.includes(person.id))) ?? other();
  };
  const invite = async (groupId: string, guestMemberId?: string) => {
    const { token } = await write(ann, 'createInvitation', { input: { groupId, guestMemberId } }, 'token');
    await write(other(), 'acceptInvitation', { token });
  };
  const guestEmails: string[] = [];
  const addGuest = (groupId: string) => {
    guestEmails.push(`${fresh()}@example.com`);
    return write(ann, 'addGuest', { input: { groupId, name: fresh(), email: guestEmails.at(-1) } });
  };
  const signIn = ({ sub }: Person, claims: object) => dice.pick(servers)!.person({ sub, ...claims });
  const buy = (groupId: string, buyer = other()) =>
    write(buyer, 'buySeats', { input: { productId, groupId, quantity: dice.between(1, 2) } });
  const putOnSale = (isAvailable: boolean) => write(seller, 'updateProduct', { input: { productId, isAvailable } });
  for (const groupId of [trip, trip, trip]) await addGuest(groupId);
  for (const groupId of joinable) await invite(groupId);

  /** Each write with the groups that it may be tried on. */
  type Step = [string[], (groupId: string) => Promise<unknown>];
  const steps: Step[] = [
    [[purchase, spare], buy],
    [[purchase], (id) => buy(id, ann)],
    [[purchase], (groupId) => write(ann, 'setUnfilledChoice', { groupId, choice: new Enum('MOVE') })],
    [
      [purchase],
      (id) => write(ann, 'transferSeats', { input: { sourceGroupId: id, targetGroupId: spare, quantity: 1 } }),
    ],
    [
      [purchase],
      async (groupId) => {
        await putOnSale(false);
        await write(ann, 'withdrawSeats', { groupId, quantity: 1 });
        await putOnSale(true);
      },
    ],
    [[purchase], () => write(seller, 'adjustStock', { productId, by: dice.pick([-90, 5]) })],
    [[purchase, cart], () => write(seller, 'updateProduct', { input: { productId, name: fresh(), price: '20' } })],
    [[purchase, cart], () => write(seller, 'updateShop', { input: { shopId: shop.id, name: fresh() } })],
    [[purchase, ...joinable], () => signIn(ann, { name: `"${fresh()}", (\\)`, roles: ['TEACHER'] })],
    [[purchase, ...joinable], () => write(admin, 'upsertUser', { input: { externalId: ann.sub, username: fresh() } })],
    [[purchase, ...joinable], (groupId) => write(ann, 'updateGroup', { input: { groupId, name: fresh() } })],
    [joinable, (id) => invite(id)],
    [[team], (groupId) => write(ann, 'addMembers', { groupId, members: [{ userId: other().id }] })],
    [
      [team, form],
      async (groupId) =>
        write(await world.person(), 'joinGroup', await write(ann, 'rotateJoinCode', { groupId }, 'code')),
    ],
    [[team, form], (groupId) => write(ann, 'disableJoinCode', { groupId })],
    [[team, form], (groupId) => write(ann, 'setMaxMembers', { groupId, maxMembers: dice.between(10, 99) })],
    [
      [team, trip],
      async (groupId) =>
        write(ann, 'updateMember', {
          input: { groupId, userId: (await someoneIn(groupId)).id, role: new Enum('ADMIN') },
        }),
    ],
    [joinable, async (groupId) => write(ann, 'removeMember', { groupId, userId: (await someoneIn(groupId)).id })],
    [joinable, async (groupId) => write(await someoneIn(groupId), 'leaveGroup', { groupId })],
    [
      [team],
      async (groupId) => {
        const passerBy = await world.person();
        await write(ann, 'addMembers', { groupId, members: [{ userId: passerBy.id }] });
        await write(passerBy, 'leaveGroup', { groupId });
      },
    ],
    [[form], (groupId) => write(ann, 'setClassActive', { groupId, isActive: dice.oneIn(2) })],
    [
      [form],
      (groupId) =>
        write(ann, 'importRoster', { input: { groupId, file: { text: `name,email\nCy,${fresh()}@example.com` } } }),
    ],
    [[trip], addGuest],
    [[trip], async (id) => write(ann, 'renameGuest', { memberId: await guestOf(id), name: fresh() })],
    [
      [trip],
      async (id) =>
        write(ann, 'mergeGuest', { guestMemberId: await guestOf(id), intoMemberId: (await placesIn(id))[0]!.id }),
    ],
    [[trip], async (id) => invite(id, await guestOf(id))],
    [[trip], () => dice.pick(servers)!.person({ email: dice.pick(guestEmails), email_verified: true })],
    [[trip], (groupId) => write(ann, 'addExpense', { input: { groupId, description: 'Fuel', amount: '10' } })],
    [[trip], (groupId) => write(ann, 'setExpenseGroupCurrency', { groupId, currency: dice.pick(['EUR', 'JPY']) })],
    [[cart], (groupId) => write(ann, 'addOrderItem', { input: { groupId, productId, quantity: 1 } })],
    [[cart], (groupId) => write(ann, 'setOrderGroupLocked', { groupId, isLocked: dice.oneIn(3) })],
  ];
  const pickup = { type: new Enum('PICKUP'), paymentMethod: new Enum('CASH') };
  const endings: Step[] = [
    // First without the sweep, so that only the clock has moved.
    [[cart], async () => world.clock.advance(2 * HOUR)],
    [[cart], (groupId) => write(ann, 'placeGroupOrder', { input: { groupId, ...pickup } })],
    [[purchase], async () => world.clock.advance(24 * HOUR)],
    [[purchase], () => dice.pick(servers)!.pass(0)],
    [[team], (groupId) => write(ann, 'deleteGroup', { groupId })],
  ];
  const shuffled = steps.map((step) => ({ step, place: dice.below(1000) })).sort((a, b) => a.place - b.place);
  return {
    steps: [...shuffled.map(({ step }) => step), ...endings],
    groupIds: [purchase, spare, ...joinable],
    ann,
    viewers: [...others, seller, admin, null],
  };
}

test('after generated writes, a group that is read whole, or was kept, answers each viewer as one that is read table by table', async ({
  world,
}) => {
  const dice = new Dice(SEED);
  const plain = await world.sibling();
  const { groups } = plain.app.foundation;
  groups.whole.find = (id) => groups.byId.find(id);
  const { schema } = world.app;
  const everything = everythingOf(schema, schema.getType('Group')!);
  const source = `query ($id: ID!, $first: Int! = ${FIRST}, $offset: Int, $role: MemberRole) {
    group(id: $id) ${everything.replaceAll(' members {', ' members(first: $first, offset: $offset, role: $role) {')} }`;
  const anyPage = () => dice.pick([{}, { first: dice.below(4) }, { first: 100 }, { offset: 1 }, { role: 'ADMIN' }]);
  const keep = async (id: string) => {
    for (let read = 0; read <= READS_BEFORE_KEEPING; read++)
      await world.app.foundation.groups.whole.find(id, FIRST + 1);
  };
  const compare = async (viewer: Person | null, id: string, page: object | undefined) => {
    const [whole, apart] = await Promise.all(
      [world, plain].map((server) =>
        (viewer ? server.visitor(viewer) : server.anonymous()).send(source, { id, ...page }),
      ),
    );
    expect(whole).toEqual(apart);
    return whole!;
  };

  const hasWorked = new Map<string, boolean>();
  for (let round = 0; round < ROUNDS; round++) {
    const { steps, groupIds, ann, viewers } = await town(world, [world, plain], dice, hasWorked);
    for (const [candidates, step] of steps) {
      const id = dice.pick(candidates)!;
      await keep(id);
      await step(id);
      expect((await compare(ann, id, {})).errors).toBeUndefined();
      await compare(dice.pick(viewers)!, id, anyPage());
    }
    await Promise.all(groupIds.map(keep));
    await Promise.all(groupIds.flatMap((id) => viewers.map((viewer) => compare(viewer, id, anyPage()))));
  }

  const alwaysRefused = [...hasWorked.keys()].filter((field) => !hasWorked.get(field));
  expect(alwaysRefused).toEqual([]);
});
