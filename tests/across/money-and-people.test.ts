import { expect, onTestFinished, vi } from 'vitest';
import { filledLunch, lunch, unitsOnHand } from '../kinds/order/carts.js';
import { pizzaLunch, withOptions } from '../kinds/order/toppings.js';
import { ask } from '../nodes/ask.js';
import { HELD_A_DAY, setTerms, stepsOf } from '../orders/sale.js';
import { act, buy, createGroup, debit, erase, placeOf, suspend } from '../people/acts.js';
import { listen } from '../person/person.js';
import { outcome, refusal } from '../support/client.js';
import { RawEvents } from '../support/events.js';
import type { Person } from '../support/people.js';
import { ringUp, till } from '../support/till.js';
import { testWith, type World } from '../support/world.js';
import { createTopUp, requestPayout, settlePayout } from '../wallet/payments.js';

const test = testWith({ JWT_SUPPORT_ROLE: 'helpdesk' }, [till]);

const DAY = 24 * 3_600_000;
const MAX_UNITS = 2_147_483_647;

const balancesOf = (...people: Person[]) => Promise.all(people.map((person) => person.balance()));

async function pendingPayoutsOf(world: World, { id }: Person) {
  const { nodes } = await ask(
    await world.admin(),
    '{ payouts(status: PENDING) { nodes { user { id } amount { amount } } } }',
  );
  return nodes.flatMap((payout: { user: Person; amount: { amount: string } }) =>
    payout.user.id === id ? [payout.amount.amount] : [],
  );
}

test('a tier, options, a hold, a dispute, a suspension and an erasure keep one sale exact', async ({ world }) => {
  const [shop, ada, bob, admin] = await Promise.all([
    world.shop(),
    world.person({ balance: '183' }),
    world.person({ balance: '91.50' }),
    world.admin(),
  ]);
  const { seller } = shop;
  await setTerms(world, shop, HELD_A_DAY);
  const tiers = [{ fromSeats: 3, price: '80' }];
  const groupBuying = { groupPrice: '90', groupSize: 5, minimumSize: 3, timeLimitHours: 1, tiers };
  const lamp = await shop.product({ price: '100', stock: 10, groupBuying });
  const options = await withOptions(seller, lamp, [
    { name: 'Shade', min: 1, choices: [{ name: 'Silk', extraPrice: '1.50', stock: 6 }] },
  ]);
  const silk = `choiceIds: ["${options.idOf('Silk')}"]`;
  const group = await buy(ada, lamp, 2, silk);
  await buy(bob, lamp, 1, `groupId: "${group.id}", ${silk}`);
  const stock = async () => [await unitsOnHand(seller, lamp), await options.onHand('Silk')];
  const orderOf = async (buyer: Person) =>
    stepsOf(world, (await ask(buyer, '{ myOrders { nodes { id } } }')).nodes[0].id, buyer, seller);

  await world.pass(3_600_000);
  const [hers, his] = [await orderOf(ada), await orderOf(bob)];
  // 7.5% of 2 × 81.50 is 12.225.
  expect(await hers.read()).toMatchObject({ settlement: 'HELD', commission: { amount: '12.23' } });
  expect([await balancesOf(ada, bob, seller), await stock()]).toEqual([
    ['20.00', '10.00', '0.00'],
    [7, 3],
  ]);

  await hers.refund('13');
  await hers.dispute();
  await Promise.all([suspend(admin, seller), suspend(admin, bob)]);
  expect([await outcome(his.fulfill()), await outcome(his.dispute())]).toEqual(['SUSPENDED', 'SUSPENDED']);
  await world.pass(DAY);
  expect([await balancesOf(ada, bob, seller), await stock()]).toEqual([
    ['33.00', '91.50', '0.00'],
    [8, 4],
  ]);

  await debit(admin, ada, '33');
  for (const party of [ada, seller]) expect((await refusal(erase(admin, party))).reasons).toEqual(['HELD_ORDER']);
  // 100.00 of 163.00 is left, and so is 7.50 of the commission.
  expect(await hers.resolve('50')).toMatchObject({ settlement: 'RELEASED', commission: { amount: '7.50' } });
  expect(await balancesOf(ada, seller)).toEqual(['50.00', '92.50']);

  await debit(admin, ada, '50');
  await erase(ada, ada);
  await suspend(admin, seller, false);
  expect(await hers.cancel()).toMatchObject({ disputeReason: null, commission: { amount: '0.00' } });
  expect([await pendingPayoutsOf(world, ada), await seller.balance(), await stock()]).toEqual([
    ['100.00'],
    '0.00',
    [10, 6],
  ]);
});

test('a host who paid nothing is not erased while the order of the others is held or disputed', async ({ world }) => {
  const { cart, shop, seller, host, friend, burger } = await lunch(world, { billing: 'EACH_PAYS' });
  await Promise.all([setTerms(world, shop, HELD_A_DAY), debit(await world.admin(), host, '100')]);
  await cart.add(friend, burger);
  const order = stepsOf(world, (await cart.place()).id, host, seller);

  expect((await refusal(erase(host, host))).reasons).toEqual(['HELD_ORDER']);
  await order.dispute('It was cold');
  expect((await refusal(erase(host, host))).reasons).toEqual(['HELD_ORDER']);
  // It is the friend's money that waits, so they may know why.
  expect(await order.read(friend)).toMatchObject({ disputeReason: 'It was cold', commission: null });

  await order.resolve('6');
  await erase(host, host);
  expect(await order.read(friend)).toMatchObject({ disputeReason: null, settlement: 'REFUNDED' });
  expect(await friend.balance()).toBe('100.00');
});

test('a shelf that is full does not hold up the refund of an order', async ({ world }) => {
  const { cart, shop, seller, host, pizza, options, addPizza } = await pizzaLunch(world);
  await setTerms(world, shop, HELD_A_DAY);
  await addPizza(host, 2, 'Small', 'Ham');
  await cart.place();
  await act(seller, `adjustStock(productId: "${pizza.id}", by: ${MAX_UNITS - 18})`);
  await act(seller, `adjustStock(productId: "${pizza.id}", choiceId: "${options.idOf('Ham')}", by: ${MAX_UNITS - 2})`);

  await world.pass(DAY);

  expect(await host.balance()).toBe('100.00');
  expect([await unitsOnHand(host, pizza), await options.onHand('Ham')]).toEqual([MAX_UNITS, MAX_UNITS]);
});

test('a member who is suspended still pays for what they had put in the cart', async ({ world }) => {
  const { cart, friend, balances } = await filledLunch(world, { billing: 'EACH_PAYS' });
  await suspend(await world.admin(), friend);

  await cart.place();

  expect(await balances()).toEqual(['88.00', '86.50', '25.50']);
});

test('a late payment for the checkout of an erased user buys nothing, and becomes a payout', async ({ world }) => {
  const [ada, shop] = [await world.person(), await world.shop()];
  const lamp = await shop.product({ groupBuying: { groupPrice: '8', groupSize: 2, timeLimitHours: 1 } });
  const checkout = await act(ada, `createCheckoutSession(input: { productId: "${lamp.id}", quantity: 1 })`);
  const { id } = await createTopUp(ada, '8', { checkoutSessionId: checkout.id });
  await ringUp(world, { type: 'FAILED', topUpId: id });
  await erase(ada, ada);

  await ringUp(world, { type: 'PAID', topUpId: id, paymentId: id, amountMinor: 800n, currency: 'USD' });

  expect(await pendingPayoutsOf(world, ada)).toEqual(['8.00']);
  expect(await ask(shop.seller, `{ shopGroups(shopId: "${shop.id}") { totalCount } }`)).toEqual({ totalCount: 0 });
});

test('a wallet is told of a settled payout, and of a shortfall that comes and goes, though no money moves', async ({
  world,
}) => {
  const ada = await world.person();
  const { id } = await createTopUp(ada, '5');
  const payment = { paymentId: id, amountMinor: 500n, currency: 'USD' };
  await ringUp(world, { type: 'PAID', topUpId: id, ...payment });
  const payout = await requestPayout(ada, '5');
  const feed = await listen(ada);
  const empty = { wallet: { id: `${ada.id}:USD`, balance: { amount: '0.00', currency: 'USD' } } };

  await settlePayout(await world.admin(), payout, true);
  await feed.hears(empty);
  for (const type of ['REVERSED', 'REVERSAL_UNDONE'] as const) {
    await ringUp(world, { type, reversalId: id, ...payment });
    await feed.hears(empty);
  }
});

test('the open invitations of an erased overseer end, though they had no place in the group', async ({ world }) => {
  const [overseer, ada, bob, cleo] = [
    await world.person({ roles: ['SYSTEM_ADMIN'] }),
    ...((await world.people(3)) as [Person, Person, Person]),
  ];
  const team = await createGroup(ada, 'Team');
  const invite = (inviter: Person) => act(inviter, `createInvitation(input: { groupId: "${team.id}" })`, 'token');
  const accept = (person: Person, { token }: { token: string }) =>
    outcome(act(person, `acceptInvitation(token: "${token}")`));
  const [taken, open, ofAnother] = [await invite(overseer), await invite(overseer), await invite(ada)];
  await accept(bob, taken);

  await erase(overseer, overseer);

  expect([await accept(cleo, open), await accept(cleo, ofAnother)]).toEqual(['INVALID_INVITATION', 'OK']);
  const { nodes } = await ask(ada, `{ invitations(groupId: "${team.id}") { nodes { revokedAt } } }`);
  expect(nodes).toEqual([{ revokedAt: null }, { revokedAt: expect.any(String) }, { revokedAt: null }]);
});

test.for([
  { isLost: false, how: 'when it hears of the erasure' },
  { isLost: true, how: 'in the next sweep, if the message is lost' },
])('another server ends the streams of an erased user and forgets their token $how', async ({ isLost }, { world }) => {
  const [other, admin, ada, bob] = await Promise.all([world.sibling(), world.admin(), world.person(), world.person()]);
  const query = 'subscription { myUpdates { __typename } }';
  const [socket, bystander] = [other.visitor(ada).subscribe(query), other.visitor(bob).subscribe(query)];
  const stream = await RawEvents.open(other.visitor(ada), query);
  await Promise.all([socket.received(1), bystander.received(1), stream.received(1)]);
  const { verified } = (other.app.endpoint.authenticator as unknown as { tokens: { verified: Map<string, unknown> } })
    .tokens;
  await other.visitor(ada).run('{ me { id } }');
  expect(verified.has(ada.token!)).toBe(true);
  if (isLost) {
    const publish = vi.spyOn(world.app.platform.bus, 'publish').mockImplementation(() => undefined);
    onTestFinished(() => publish.mockRestore());
  }

  await erase(admin, ada);
  if (isLost) await other.pass(0);

  await expect.poll(() => socket.closeCode).toBe(4403);
  expect(await stream.ending).toBe('interrupted');
  expect([verified.has(ada.token!), bystander.closeCode]).toEqual([false, undefined]);
  expect(await outcome(other.visitor(ada).run('{ me { id } }'))).toBe('UNAUTHENTICATED');
});

test('an export shows the metadata of a place only while the user can read it', async ({ world }) => {
  const [ada, bob] = (await world.people(2)) as [Person, Person];
  const team = await createGroup(bob, 'Team', [ada]);
  const place = await placeOf(ada, team);
  const note = (text: string) => act(bob, `setMetadata(id: "${place}", values: { note: "${text}" })`);
  const exported = async () => (await ask(ada, '{ exportUserData }')).tables.metadata;

  await note('Goalkeeper');
  expect(await exported()).toEqual([{ id: place, content: { note: 'Goalkeeper' } }]);

  await act(bob, `removeMember(groupId: "${team.id}", userId: "${ada.id}")`, 'userId');
  await note('Never again');
  expect([await ask(ada, `{ node(id: "${place}") { id } }`), await exported()]).toEqual([null, undefined]);

  await erase(ada, ada);
  expect(await ask(bob, `{ node(id: "${place}") { ... on Member { metadata } } }`)).toEqual({ metadata: {} });
});

test('no edge to a disputed order shows a reader more than `order` does, before or after an erasure', async ({
  world,
}) => {
  const [shop, admin, helpdesk, stranger, ada, bob] = await Promise.all([
    world.shop(),
    world.admin(),
    world.person({ roles: ['helpdesk'] }),
    world.person(),
    world.person({ balance: '8', name: 'Ada Secret', email: 'secret@example.com' }),
    world.person({ balance: '8' }),
  ]);
  await setTerms(world, shop, HELD_A_DAY);
  const lamp = await shop.product({ groupBuying: { groupPrice: '8', groupSize: 2, timeLimitHours: 1 } });
  const group = await buy(bob, lamp, 1);
  const { orderId } = await buy(ada, lamp, 1, `groupId: "${group.id}"`);
  const order = stepsOf(world, orderId, ada, shop.seller);
  await order.dispute('A secret crack');
  await suspend(admin, ada, true, 'A secret matter');

  const user = 'name email suspensionReason';
  const node = `... on User { ${user} } ... on Member { user { ${user} } } ... on Order { disputeReason user { ${user} } }`;
  const events = `nodes { title actor { ${user} } subject { ${node} } }`;
  const everyEdge = `{
    order: node(id: "${orderId}") { ${node} }
    buyer: node(id: "${ada.id}") { ${node} }
    group(id: "${group.id}") { events { ${events} } }
    myActivity { ${events} }
  }`;
  const secretsOf = async (reader: Person) =>
    [...new Set(JSON.stringify(await reader.run(everyEdge)).match(/[^"]*secret[^"]*/gi))].sort();

  expect([await secretsOf(stranger), await secretsOf(bob)]).toEqual([[], []]);
  expect(await secretsOf(shop.seller)).toEqual(['A secret crack', 'Ada Secret']);
  for (const reader of [ada, helpdesk]) {
    expect(await secretsOf(reader)).toEqual(['A secret crack', 'A secret matter', 'Ada Secret', 'secret@example.com']);
  }

  await order.resolve('0');
  await erase(admin, ada);
  for (const reader of [shop.seller, helpdesk, admin]) expect(await secretsOf(reader)).toEqual([]);
  expect(await ask(helpdesk, '{ users(search: "secret") { totalCount } }')).toEqual({ totalCount: 0 });
});
