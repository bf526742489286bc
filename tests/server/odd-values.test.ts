import { expect } from 'vitest';
import {
  CartAddItemDocument,
  CartCreateDocument,
  CreateCheckoutSessionDocument,
  CreateInvitationDocument,
  CreateTeamGroupDocument,
  ExpenseAddDocument,
  ExpenseGroupCreateDocument,
  ExpensePaymentRecordDocument,
  AddMembersDocument,
  GroupMembersDocument,
  MyOrdersDocument,
} from '../generated/operations.js';
import { market } from '../kinds/purchase/market.js';
import { RawSocket } from '../support/socket.js';
import { test, type World } from '../support/world.js';
import { OddRequests } from './odd-values.js';

// For a longer search: ODD_SEED=2 ODD_ROUNDS=50 npm test -- odd-values
const SEED = Number(process.env.ODD_SEED ?? 1);
const ROUNDS = Number(process.env.ODD_ROUNDS ?? 4);

/** These use up what the others need, so they come last. */
const ENDINGS = /^(place|cancel|delete|remove|leave|revoke|deactivate|disable)|Locked|Active/;

const GROUP_OF_FIELD: [RegExp, string][] = [
  [/Expense|Payment/, 'expense'],
  [/Order/, 'cart'],
  [/Class|Roster/, 'class'],
  [/Seat|seat|Checkout|Unfilled/, 'purchase'],
  [/Member|Guest|Invitation|invitation|JoinCode/, 'team'],
];

function seededRandom(seed: number) {
  let state = seed;
  return () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

/** A subscription that starts at the newest version would rightly stay silent. */
function withSomethingToSend({ afterVersion, ...others }: Record<string, unknown>) {
  return { ...others, afterVersion: [undefined, null, 1, 2].includes(afterVersion as number) ? 0 : afterVersion };
}

/** One of everything, all within the reach of one caller. Returns the real values to offer each field. */
async function furnish(world: World) {
  const caller = await world.person({ roles: ['SYSTEM_ADMIN'], balance: '100000000' });
  const [friend, stranger] = [await world.person(), await world.person()];
  const { shop, productId, open } = await market(world, { groupSize: 50, stock: null });
  const purchase = [await open(20, caller), await open(20, caller)];
  await open(50, caller);
  const input = { name: 'Group' };
  const team = (await caller.run(CreateTeamGroupDocument, { input })).createTeamGroup;
  const expense = (await caller.run(ExpenseGroupCreateDocument, { input })).createExpenseGroup;
  const cart = (await caller.run(CartCreateDocument, { input: { shopId: shop.id } })).createOrderGroup;
  const { createClassGroup } = await caller.run<{ createClassGroup: { id: string } }, never>(
    'mutation { createClassGroup(input: { name: "Class" }) { id } }',
  );
  for (const { id } of [team, expense])
    await caller.run(AddMembersDocument, { groupId: id, members: [{ userId: friend.id }] });
  const memberIds = (await caller.run(GroupMembersDocument, { id: expense.id })).group!.members.nodes.map(
    ({ id }) => id,
  );
  const money = { groupId: expense.id, amount: '10' };
  const { addExpense } = await caller.run(ExpenseAddDocument, { input: { ...money, description: 'Tea' } });
  const { recordPayment } = await caller.run(ExpensePaymentRecordDocument, {
    input: { ...money, fromMemberId: memberIds[1]!, toMemberId: memberIds[0]! },
  });
  const { addOrderItem } = await caller.run(CartAddItemDocument, {
    input: { groupId: cart.id, productId, quantity: 1 },
  });
  const { createInvitation } = await caller.run(CreateInvitationDocument, { input: { groupId: team.id } });
  const { createCheckoutSession } = await caller.run(CreateCheckoutSessionDocument, {
    input: { productId, quantity: 1 },
  });
  const groups: Record<string, string[]> = {
    purchase,
    team: [team.id],
    expense: [expense.id],
    cart: [cart.id],
    class: [createClassGroup.id],
  };
  const others: [RegExp, string[]][] = [
    [/expenseGroupId/, [expense.id]],
    [/memberId/i, memberIds],
    [/userId/i, [friend.id, stranger.id, caller.id]],
    [/shopId/, [shop.id]],
    [/productId/, [productId]],
    [/addressId/, [(await caller.address()).id]],
    [/checkoutSessionId/, [createCheckoutSession.id]],
    [/orderId/, (await caller.run(MyOrdersDocument)).myOrders.nodes.map(({ id }) => id)],
    [/itemId/, [addOrderItem.id]],
    [/expenseId/, [addExpense.id]],
    [/paymentId/, [recordPayment.id]],
    [/invitationId/, [createInvitation.id]],
    [/nodeId|setMetadataId/, [...Object.values(groups).flat(), ...memberIds, shop.id, productId, addExpense.id]],
    [/^code|token/, [cart.code!, createInvitation.token!]],
  ];
  // Nothing else needs this person, who is suspended and at last erased.
  const spare = await world.person();
  const knownFor = (fieldName: string): [RegExp, string[]][] => {
    if (/^(setUserSuspended|eraseUser)$/.test(fieldName)) return [[/userId/, [spare.id]]];
    const kind = GROUP_OF_FIELD.find(([words]) => words.test(fieldName))?.[1];
    return [...others, [/groupId/i, kind ? groups[kind]! : Object.values(groups).flat()]];
  };
  return { caller, knownFor };
}

test('odd values in every root field never cause INTERNAL_SERVER_ERROR', { timeout: 600_000 }, async ({ world }) => {
  const { schema } = world.app;
  const requests = new OddRequests(schema, seededRandom(SEED));
  const { caller, knownFor } = await furnish(world);
  const socket = await RawSocket.open(world.origin, caller.token);
  const roots = [schema.getQueryType()!, schema.getSubscriptionType()!, schema.getMutationType()!];
  const fields = roots
    .flatMap((root) => Object.values(root.getFields()).map((field) => ({ operation: root.name.toLowerCase(), field })))
    .sort((a, b) => Number(ENDINGS.test(a.field.name)) - Number(ENDINGS.test(b.field.name)));
  const faults: string[] = [];
  const answered = new Set<string>();

  for (const { operation, field } of fields) {
    requests.known = knownFor(field.name);
    const query = requests.query(operation, field);
    // Each round makes every input odd in turn, and ends with a request that has nothing odd.
    const inputCount = requests.inputCount(field.args);
    for (let number = 0; number < ROUNDS * (inputCount + 1); number++) {
      const variables = requests.variables(field, number % (inputCount + 1));
      const codes =
        operation === 'subscription'
          ? [await socket.ask(query, withSomethingToSend(variables))]
          : ((await caller.send(query, variables)).errors?.map(({ extensions }) => String(extensions!.code)) ?? ['OK']);
      if (codes[0] === 'OK') answered.add(field.name);
      if (codes.some((code) => /^(INTERNAL|GRAPHQL|UNAVAILABLE)/.test(code))) {
        faults.push(`${codes[0]} ${field.name} ${JSON.stringify(variables).slice(0, 400)}`);
      }
    }
  }
  await socket.close();

  expect(faults).toEqual([]);
  // Otherwise the requests would be turned away at the door, and prove nothing.
  const unanswered = fields.map(({ field }) => field.name).filter((name) => !answered.has(name));
  expect(answered.size, `all but ${unanswered.join(', ')}`).toBeGreaterThan(0.75 * fields.length);
});
