import { expect } from 'vitest';
import { ask } from '../nodes/ask.js';
import { outcome, refusal } from '../support/client.js';
import { type Person, tokenWith } from '../support/people.js';
import { ringUp, till } from '../support/till.js';
import { testWith, type World } from '../support/world.js';
import { act, buy, createGroup, deal, debit, erase, placeOf, suspend } from './acts.js';

const test = testWith({}, [till]);

async function reasonsOf(person: Person) {
  const { code, reasons } = await refusal(erase(person, person));
  expect(code).toBe('ACCOUNT_IN_USE');
  return reasons;
}

/** The requests queue for the user's row, and the first to ask gets it first. */
async function inTurnForUser(world: World, { id }: Person, ...starts: (() => Promise<unknown>)[]) {
  const lock = await world.holdLocks('SELECT FROM users WHERE id = $1 FOR UPDATE', [id]);
  const results: Promise<string>[] = [];
  try {
    for (const start of starts) {
      results.push(outcome(start()));
      await expect.poll(() => lock.waiting()).toBeGreaterThanOrEqual(results.length);
    }
  } finally {
    await lock.release();
  }
  return Promise.all(results);
}

/** Stops an erasure once it holds the user and has found no obstacle, and lets it go on when `start` waits for it. */
async function duringErasure(world: World, person: Person, start: () => Promise<unknown>) {
  const lock = await world.holdLocks('SELECT FROM token_times WHERE "userId" = $1 FOR UPDATE', [person.id]);
  const results = [outcome(erase(await world.admin(), person))];
  try {
    await expect.poll(() => lock.waiting()).toBe(1);
    results.push(outcome(start()));
    await expect.poll(() => lock.waiting()).toBe(2);
  } finally {
    await lock.release();
  }
  return Promise.all(results);
}

async function moneyOf(world: World, { id }: Person) {
  const admin = await world.admin();
  const payouts = await ask(admin, '{ payouts(status: PENDING) { nodes { user { id } amount { amount } } } }');
  return {
    balance: (await ask(admin, `{ wallet(currency: "USD", userId: "${id}") { balance { amount } } }`)).balance.amount,
    payouts: payouts.nodes.flatMap((payout: { user: Person; amount: { amount: string } }) =>
      payout.user.id === id ? [payout.amount.amount] : [],
    ),
  };
}

const topUp = (person: Person) =>
  act(person, 'createTopUp(input: { amount: 5, currency: "USD", returnUrl: "https://shop.example/back" })');

test('money in any place stands in the way, and the refusal lists every reason', async ({ world }) => {
  const [ada, shop, admin] = [await world.person({ balance: '40' }), await world.shop(), await world.admin()];
  await act(admin, `setSaleTerms(shopId: "${shop.id}", terms: { commissionPercent: 0, holdHours: 1 })`);
  const product = await shop.product(deal(2));
  await buy(ada, product, 2);
  await buy(ada, product, 1);
  await topUp(ada);
  await act(ada, 'requestPayout(amount: 1, currency: "USD", idempotencyKey: "out")');
  const flat = await createGroup(await world.person(), 'Expense', [ada]);
  await act(ada, `addExpense(input: { groupId: "${flat.id}", description: "Milk", amount: 10 })`);

  expect(await reasonsOf(ada)).toEqual([
    'OPEN_SEATS',
    'UNSETTLED_BALANCE',
    'WALLET_BALANCE',
    'PENDING_TOP_UP',
    'PENDING_PAYOUT',
    'HELD_ORDER',
  ]);
  expect(await reasonsOf(shop.seller)).toEqual(['HELD_ORDER', 'PRODUCT_ON_SALE']);
  expect(await ask(ada, '{ me { isErased } }')).toEqual({ isErased: false });
});

test('a top-up that was spent and then taken back stands in the way until it is repaid', async ({ world }) => {
  const ada = await world.person();
  const { id } = await topUp(ada);
  const payment = { paymentId: id, amountMinor: 500n, currency: 'USD' };
  await ringUp(world, { type: 'PAID', topUpId: id, ...payment });
  await debit(await world.admin(), ada, '5');
  await ringUp(world, { type: 'REVERSED', reversalId: id, ...payment });

  expect(await reasonsOf(ada)).toEqual(['SHORTFALL']);
  await world.credit(ada, '5');
  expect(await erase(ada, ada)).toMatchObject({ isErased: true });
});

test('the last admin and the owner of a class must first hand over, unless they are alone', async ({ world }) => {
  const [ada, bob] = [await world.person({ roles: ['TEACHER'] }), await world.person()];
  const [team, lessons, alone] = [
    await createGroup(ada, 'Team', [bob]),
    await createGroup(ada, 'Class', [bob]),
    await createGroup(ada, 'Class'),
  ];
  expect(await reasonsOf(ada)).toEqual(['CLASS_OWNER', 'LAST_ADMIN']);

  for (const { id } of [team, lessons])
    await act(ada, `updateMember(input: { groupId: "${id}", userId: "${bob.id}", role: ADMIN })`);
  expect(await reasonsOf(ada)).toEqual(['CLASS_OWNER']);
  await act(bob, `rotateJoinCode(groupId: "${lessons.id}")`);
  await act(ada, `handOverClass(groupId: "${lessons.id}", userId: "${bob.id}")`);

  expect(await erase(ada, ada)).toEqual({
    id: ada.id,
    username: 'Deleted user',
    name: 'Deleted user',
    isErased: true,
    isGuest: false,
    externalId: null,
  });
  const groups = await ask(await world.admin(), `{ groups(userId: "${ada.id}") { nodes { id status memberCount } } }`);
  expect(groups.nodes).toEqual([
    { id: alone.id, status: 'DELETED', memberCount: 0 },
    { id: lessons.id, status: 'OPEN', memberCount: 1 },
    { id: team.id, status: 'OPEN', memberCount: 1 },
  ]);
});

test('their items leave open carts, and a cart that they host is cancelled', async ({ world }) => {
  const [ada, bob, shop] = [await world.person(), await world.person(), await world.shop()];
  const product = await shop.product();
  const open = async (host: Person, guest: Person) => {
    const cart = await act(host, `createOrderGroup(input: { shopId: "${shop.id}" })`, 'id code');
    await act(guest, `joinGroup(code: "${cart.code}")`);
    for (const diner of [host, guest])
      await act(diner, `addOrderItem(input: { quantity: 1, groupId: "${cart.id}", productId: "${product.id}" })`);
    return cart.id;
  };
  const [hers, his] = [await open(ada, bob), await open(bob, ada)];
  await act(bob, `setOrderGroupLocked(groupId: "${his}", isLocked: true)`);

  await erase(ada, ada);

  const read = (id: string) => ask(bob, `{ group(id: "${id}") { status ... on OrderGroup { subtotal { amount } } } }`);
  expect(await read(his)).toEqual({ status: 'OPEN', subtotal: { amount: '10.00' } });
  expect(await read(hers)).toMatchObject({ status: 'DELETED' });
});

test('tokens from before are refused for good, sockets close, and a later token starts a new user', async ({
  world,
}) => {
  const ada = await world.person({ name: 'Ada' });
  const updates = (await world.sibling()).visitor(ada).subscribe('subscription { myUpdates { __typename } }');
  await updates.received(1);
  const me = (claims: object) => ask(world.client(tokenWith({ sub: ada.sub, ...claims })), '{ me { id name } }');

  const answer = await ada.subscribe(`mutation { eraseUser(userId: "${ada.id}") { isErased } }`).completed();

  expect(answer).toEqual([{ eraseUser: { isErased: true } }]);
  expect(await outcome(ada.run('{ me { id } }'))).toBe('UNAUTHENTICATED');
  // So far ahead that it says nothing, like none.
  expect(await outcome(me({ iat: Date.now() }))).toBe('UNAUTHENTICATED');
  expect(await me({ iat: Math.ceil(Date.now() / 1000) + 1 })).toEqual({
    id: expect.not.stringMatching(ada.id),
    name: null,
  });
  expect(await outcome(ada.run('{ me { id } }'))).toBe('UNAUTHENTICATED');
  await expect.poll(() => updates.closeCode, { timeout: 10_000 }).toBe(4403);
});

test('nobody can add, invite, credit, pay or suspend an erased user, and a guest cannot be erased', async ({
  world,
}) => {
  const [ada, bob, admin] = [await world.person(), await world.person(), await world.admin()];
  const [flat, team] = [await createGroup(bob, 'Expense', [ada]), await createGroup(bob, 'Team')];
  const place = await placeOf(ada, flat);
  const guest = await act(bob, `addGuest(input: { groupId: "${flat.id}", name: "Gus" })`, 'user { id }');
  await erase(admin, ada);

  for (const attempt of [
    () => act(bob, `addMembers(groupId: "${flat.id}", members: [{ userId: "${ada.id}" }])`),
    () => act(bob, `addMembers(groupId: "${team.id}", members: [{ userId: "${ada.id}" }])`),
    () => act(bob, `createInvitation(input: { groupId: "${team.id}", userId: "${ada.id}" })`),
    () =>
      act(
        bob,
        `recordPayment(input: { groupId: "${flat.id}", fromMemberId: "${flat.myMember.id}", toMemberId: "${place}", amount: 1 })`,
      ),
    () => world.credit(ada, '1'),
    () => suspend(admin, ada),
  ]) {
    expect(await refusal(attempt())).toMatchObject({ code: 'INVALID_INPUT', message: 'This user has been erased' });
  }
  expect(await erase(admin, ada)).toMatchObject({ isErased: true });
  expect(await outcome(erase(admin, guest.user))).toBe('INVALID_INPUT');
});

test('a refund or a late payment for an erased user becomes a pending payout', async ({ world }) => {
  const [ada, shop] = [await world.person({ balance: '16' }), await world.shop()];
  const { orderId } = await buy(ada, await shop.product(deal(2)), 2);
  const late = await topUp(ada);
  await world.pass(26 * 3_600_000);
  await erase(ada, ada);

  await act(shop.seller, `refundOrder(orderId: "${orderId}", amount: 6, idempotencyKey: "part")`);
  await act(shop.seller, `cancelOrder(orderId: "${orderId}")`);
  await ringUp(world, { type: 'PAID', topUpId: late.id, paymentId: late.id, amountMinor: 500n, currency: 'USD' });

  expect(await moneyOf(world, ada)).toEqual({ balance: '0.00', payouts: ['5.00', '10.00', '6.00'] });
});

/** Paid 16.00, of which 5.00 was a top-up, and was then erased. */
async function erasedBuyer(world: World) {
  const [ada, shop] = [await world.person({ balance: '11' }), await world.shop()];
  const { id } = await topUp(ada);
  const payment = { paymentId: id, amountMinor: 500n, currency: 'USD' };
  await ringUp(world, { type: 'PAID', topUpId: id, ...payment });
  const { orderId } = await buy(ada, await shop.product(deal(2)), 2);
  await erase(ada, ada);
  return {
    ada,
    chargeBack: () => ringUp(world, { type: 'REVERSED', reversalId: id, ...payment }),
    cancel: () => act(shop.seller, `cancelOrder(orderId: "${orderId}")`),
  };
}

test('a refund for an erased user first repays a top-up that was taken back', async ({ world }) => {
  const { ada, chargeBack, cancel } = await erasedBuyer(world);

  await chargeBack();
  await cancel();

  expect(await moneyOf(world, ada)).toEqual({ balance: '0.00', payouts: ['11.00'] });
});

test('rejecting the payout of an erased user is only for repaying a top-up that was taken back', async ({ world }) => {
  const [{ ada, chargeBack, cancel }, admin] = [await erasedBuyer(world), await world.admin()];
  await cancel();
  const [payout] = (await ask(admin, '{ payouts(first: 1) { nodes { id } } }')).nodes;
  const reject = () => outcome(act(admin, `settlePayout(payoutId: "${payout.id}", isPaid: false)`));
  expect(await reject()).toBe('INVALID_INPUT');

  await chargeBack();

  expect(await reject()).toBe('OK');
  expect(await moneyOf(world, ada)).toEqual({ balance: '0.00', payouts: ['11.00'] });
});

test('an item that waits for the erasure of its user does not reach the cart', async ({ world }) => {
  const [ada, bob, shop] = [await world.person(), await world.person(), await world.shop()];
  const product = await shop.product();
  const cart = await act(bob, `createOrderGroup(input: { shopId: "${shop.id}" })`, 'id code');
  await act(ada, `joinGroup(code: "${cart.code}")`);
  const input = `{ quantity: 1, groupId: "${cart.id}", productId: "${product.id}", note: "For Ada" }`;

  expect(await duringErasure(world, ada, () => act(ada, `addOrderItem(input: ${input})`))).toEqual([
    'OK',
    'ACCESS_DENIED',
  ]);
  expect(await ask(bob, `{ group(id: "${cart.id}") { memberCount } }`)).toEqual({ memberCount: 1 });
});

test('a request to join that is decided or taken back during the erasure of its user is gone', async ({ world }) => {
  const bob = await world.person();
  const team = await createGroup(bob, 'Team');
  const { code } = await act(bob, `rotateJoinCode(groupId: "${team.id}")`, 'code');
  await act(bob, `setJoinApproval(groupId: "${team.id}", needsApproval: true)`);

  for (const end of [
    (id: string) => act(bob, `decideJoinRequest(requestId: "${id}", approve: true)`),
    (id: string) => act(bob, `decideJoinRequest(requestId: "${id}", approve: false)`),
    (id: string, asker: Person) => act(asker, `cancelJoinRequest(requestId: "${id}")`),
  ]) {
    const ada = await world.person();
    const { id } = await act(ada, `requestToJoin(code: "${code}")`);
    expect(await duringErasure(world, ada, () => end(id, ada))).toEqual(['OK', 'NOT_FOUND']);
  }
  expect(await ask(bob, `{ group(id: "${team.id}") { memberCount } }`)).toEqual({ memberCount: 1 });
});

test('a credit that races an erasure either stops it or is refused, with or without an earlier wallet', async ({
  world,
}) => {
  const admin = await world.admin();
  for (const hadWallet of [false, true]) {
    const [early, late] = (await world.people(2, hadWallet ? { balance: '1' } : {})) as [Person, Person];
    if (hadWallet) for (const person of [early, late]) await debit(admin, person, '1');

    expect(
      await inTurnForUser(
        world,
        early,
        () => world.credit(early, '5'),
        () => erase(admin, early),
      ),
    ).toEqual(['OK', 'ACCOUNT_IN_USE']);
    expect(await duringErasure(world, late, () => world.credit(late, '5'))).toEqual(['OK', 'INVALID_INPUT']);
    expect([(await moneyOf(world, early)).balance, (await moneyOf(world, late)).balance]).toEqual(['5.00', '0.00']);
  }
});

test('a purchase that races an erasure leaves its money in sight, whichever comes first', async ({ world }) => {
  const [admin, product] = [await world.admin(), await (await world.shop()).product(deal(3))];
  const [ada, bob] = (await world.people(2, { balance: '8' })) as [Person, Person];

  expect(
    await inTurnForUser(
      world,
      ada,
      () => buy(ada, product, 1),
      () => erase(admin, ada),
    ),
  ).toEqual(['OK', 'ACCOUNT_IN_USE']);
  expect(
    await inTurnForUser(
      world,
      bob,
      () => erase(admin, bob),
      () => buy(bob, product, 1),
    ),
  ).toEqual(['ACCOUNT_IN_USE', 'OK']);
  expect([await reasonsOf(ada), await reasonsOf(bob)]).toEqual([['OPEN_SEATS'], ['OPEN_SEATS']]);
});

test('a refund, a new place and a new name that wait for an erasure all find the user erased', async ({ world }) => {
  const [ada, bob, cleo, shop] = [
    await world.person({ balance: '16' }),
    await world.person(),
    await world.person(),
    await world.shop(),
  ];
  const { orderId } = await buy(ada, await shop.product(deal(2)), 2);
  const flat = await createGroup(shop.seller, 'Expense');
  const renamed = world.client(tokenWith({ sub: cleo.sub, name: 'Cleo', iat: Date.now() }));

  expect(await duringErasure(world, ada, () => act(shop.seller, `cancelOrder(orderId: "${orderId}")`))).toEqual([
    'OK',
    'OK',
  ]);
  expect(await moneyOf(world, ada)).toEqual({ balance: '0.00', payouts: ['16.00'] });
  expect(await duringErasure(world, bob, () => act(bob, `joinGroup(code: "${flat.code}")`))).toEqual([
    'OK',
    'INVALID_INPUT',
  ]);
  expect(await duringErasure(world, cleo, () => renamed.run('{ me { id } }'))).toEqual(['OK', 'UNAUTHENTICATED']);
  expect(await world.sql('SELECT name FROM users WHERE id = $1', [cleo.id])).toEqual([{ name: 'Deleted user' }]);
});

test('the audit notices money in the wallet of an erased user', async ({ world }) => {
  const ada = await world.person({ balance: '1' });
  await world.sql('UPDATE users SET "erasedAt" = now() WHERE id = $1', [ada.id]);

  expect(await world.app.audit()).toEqual([{ rule: 'An erased user has no money in a wallet', ids: [ada.id] }]);
  await world.sql('UPDATE users SET "erasedAt" = NULL WHERE id = $1', [ada.id]);
});
