// What record.mjs has a release do: something of every kind, in every state. A release that adds a state adds it here.
const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

export const CAST = {
  admin: { roles: ['SYSTEM_ADMIN'] },
  seller: { roles: ['SELLER'], name: 'Sam Seller' },
  teacher: { roles: ['TEACHER'], school_id: 'north', name: 'Tess Ødegård' },
  ann: { name: 'Ann Lee', preferred_username: 'ann', email: 'ann@example.com', email_verified: true },
  ben: { given_name: 'Ben', family_name: 'Ng', picture: 'https://example.com/ben.png' },
  cleo: { name: 'Клео 李', email: 'cleo@example.com', email_verified: true },
  dev: { name: "Dev O'Hara" },
};

const HISTORY = `Date,Description,Category,Cost,Currency,Ann Lee,Zoë
2026-01-05,Ferry,Transport,40.00,EUR,20.00,-20.00
2026-01-06,Zoë paid Ann Lee,Payment,5.00,EUR,-5.00,5.00
2026-01-31,Total balance,,,EUR,15.00,-15.00
`;
const ROSTER = 'Student ID,First Name,Last Name,Email\n7,Pia,Novak,pia@example.com\n8,Li,Wei,\n';

async function stock({ admin, seller, ann, ben, cleo, dev }) {
  for (const { id: userId } of [ann, ben, cleo, dev]) {
    const input = { userId, amount: '1000', currency: 'USD', note: 'Card' };
    await admin.keep('creditWallet', { input, idempotencyKey: `credit-${userId}` });
  }
  const yen = { userId: ann.id, amount: '5000', currency: 'JPY' };
  await admin.keep('creditWallet', { input: yen, idempotencyKey: 'yen' });
  await admin.keep('debitWallet', { input: { ...yen, amount: '300' }, idempotencyKey: 'payout' });
  await admin.run('upsertUser', { input: { externalId: 'not-yet-seen', firstName: 'Nia' } });

  const shopInput = { name: 'Corner Shop', currency: 'USD', deliveryFee: '3', maxDiscount: '2' };
  const { id: shopId } = await seller.run('createShop', { input: shopInput });
  const product = async (input) => (await seller.run('createProduct', { input: { shopId, ...input } })).id;
  const groupBuying = { groupPrice: '80', groupSize: 4, timeLimitHours: 24, maxPerCustomer: 3 };
  const productId = await product({ name: 'Headphones', price: '100', stock: 40, groupBuying });
  const dishId = await product({ name: 'Crêpes', price: '9.50' });
  await product({ name: 'Sold out', price: '1', isAvailable: false });

  const input = { line1: '1 Harbour Road', city: 'Mombasa', country: 'KE' };
  const { id: addressId } = await ann.run('createAddress', { input });
  await ann.run('deactivateAddress', { addressId: (await ann.run('createAddress', { input })).id });
  return { shopId, productId, dishId, addressId };
}

async function closedPurchases({ admin, seller, ann, ben, cleo }, { shopId, productId, addressId }) {
  const buy = async (person, input) => (await person.run('buySeats', { input: { productId, ...input } })).group.id;
  const completedId = await buy(ann, { quantity: 2, addressId });
  await buy(ben, { groupId: completedId, quantity: 1 });
  await buy(cleo, { groupId: completedId, quantity: 1 });
  const [newest, older] = (await seller.run('shopOrders', { shopId })).nodes;
  await seller.run('fulfillOrder', { orderId: newest.id });
  await seller.run('cancelOrder', { orderId: older.id, reason: 'Damaged' });

  await admin.run('deleteGroup', { groupId: await buy(ben, { quantity: 1 }), reason: 'A mistake' });
  await buy(cleo, { quantity: 2 });
  await ann.run('createCheckoutSession', { input: { productId, quantity: 1 } });
}

async function openPurchases({ seller, ann, ben, cleo, dev }, { productId }) {
  await seller.keep('adjustStock', { productId, by: 10, idempotencyKey: 'delivery' });
  const input = { productId, quantity: 2 };
  const openGroupId = (await ann.keep('buySeats', { input, idempotencyKey: 'seats' })).group.id;
  const sourceGroupId = (await ben.run('buySeats', { input: { productId, quantity: 1 } })).group.id;
  const transfer = { sourceGroupId, targetGroupId: openGroupId, quantity: 1 };
  await ben.keep('transferSeats', { input: transfer, idempotencyKey: 'transfer' });
  const moving = { productId, quantity: 1, ifUnfilled: 'MOVE' };
  const dueGroupId = (await cleo.run('buySeats', { input: moving })).group.id;

  const quote = () => dev.run('createCheckoutSession', { input: { productId, groupId: openGroupId, quantity: 1 } });
  await dev.run('cancelCheckoutSession', { checkoutSessionId: (await quote()).id });
  return { openGroupId, dueGroupId, pendingCheckoutId: (await quote()).id };
}

async function expenses({ ann, ben, cleo, dev }) {
  const { id: groupId, code } = await ann.run('createExpenseGroup', { input: { name: 'Hut', currency: 'USD' } });
  for (const person of [ben, cleo, dev]) await person.run('joinGroup', { code });
  await ann.run('addGuest', { input: { groupId, name: 'Gus', email: 'gus@example.com' } });
  const [a, b, c, d, gus] = (await ann.run('group', { id: groupId })).members.nodes.map(({ id }) => id);

  const add = (description, amount, more) =>
    ann.run('addExpense', { input: { groupId, description, amount, ...more } });
  const split = (mode, values) => ({ mode, parts: values.map(([memberId, value]) => ({ memberId, value })) });
  const input = { groupId, description: 'Firewood', amount: '10.01' };
  await ben.keep('addExpense', { input, idempotencyKey: 'firewood' });
  await add('Rent', '900', {
    repeat: 'WEEKLY',
    split: split('SHARES', [
      [a, 2],
      [b, 1],
      [gus, 1],
    ]),
  });
  await add('Sake', '1000', {
    currency: 'JPY',
    split: split('PERCENT', [
      [a, '33.3'],
      [c, '66.7'],
    ]),
  });
  const paidBy = [a, b].map((memberId) => ({ memberId, amount: '15' }));
  const edited = await add('Fuel', '30', {
    paidBy,
    split: split('EXACT', [
      [c, '12.34'],
      [gus, '17.66'],
    ]),
  });
  await ann.run('updateExpense', { input: { expenseId: edited.id, category: 'Car' } });
  await ann.run('deleteExpense', { expenseId: (await add('Twice', '5')).id });

  const payment = { groupId, fromMemberId: b, toMemberId: a, amount: '20' };
  await ben.keep('recordPayment', { input: payment, idempotencyKey: 'payment' });
  await ben.run('deletePayment', { paymentId: (await ben.run('recordPayment', { input: payment })).id });
  await dev.run('recordPayment', { input: { groupId, fromMemberId: d, toMemberId: b, amount: '2' } });
  await ann.keep('importExpenses', { input: { groupId, file: { text: HISTORY } } }, { added: 0, unchanged: 2 });
  return { expenseGroupId: groupId };
}

async function carts({ seller, ann, ben }, { shopId, dishId, addressId, expenseGroupId }) {
  const fill = async (input) => {
    const { id: groupId, code } = await ann.run('createOrderGroup', { input: { shopId, ...input } });
    await ben.run('joinGroup', { code });
    await ann.run('addOrderItem', { input: { groupId, productId: dishId, quantity: 1, note: 'No sugar' } });
    const item = { input: { groupId, productId: dishId, quantity: 2 }, idempotencyKey: `item-${groupId}` };
    await ben.keep('addOrderItem', item);
    return groupId;
  };
  const place = (groupId, input) =>
    ann.keep('placeGroupOrder', {
      input: { groupId, type: 'PICKUP', paymentMethod: 'WALLET', ...input },
      idempotencyKey: `place-${groupId}`,
    });
  await place(await fill({ billing: 'EACH_PAYS' }), { type: 'DELIVERY', addressId, discount: '1' });
  await place(await fill({ name: 'Lunch' }), { expenseGroupId, paymentMethod: 'CASH' });
  await seller.run('cancelOrder', { orderId: (await place(await fill())).id });
  await ann.run('setOrderGroupLocked', { groupId: await fill(), isLocked: true });
  await ann.run('deleteGroup', { groupId: await fill() });

  const openCartId = await fill({ spendingLimit: '50' });
  const removed = await ann.run('addOrderItem', { input: { groupId: openCartId, productId: dishId, quantity: 1 } });
  await ann.run('removeOrderItem', { itemId: removed.id });
  return { openCartId };
}

async function teamsAndClasses({ teacher, seller, ann, ben, cleo, dev }) {
  const input = { name: 'Night shift', description: 'It\'s "late"', imageUrl: '/moon.png', maxMembers: 9 };
  const { id: groupId } = await ann.run('createTeamGroup', { input });
  const members = [ben, cleo, dev, seller].map(({ id }) => ({ userId: id }));
  await ann.run('addMembers', { groupId, members });
  await ann.run('updateMember', { input: { groupId, userId: ben.id, role: 'ADMIN' } });
  await ann.run('updateMember', { input: { groupId, userId: cleo.id, status: 'INACTIVE' } });
  await ann.run('removeMember', { groupId, userId: dev.id });
  await seller.run('leaveGroup', { groupId });
  const { code: teamCode } = await ann.run('rotateJoinCode', { groupId });

  const invite = (terms) => ann.run('createInvitation', { input: { groupId, ...terms } });
  await teacher.run('acceptInvitation', { token: (await invite()).token });
  await ann.run('revokeInvitation', { invitationId: (await invite()).id });
  const { token: invitationToken } = await invite({ email: 'ivy@example.com', role: 'ADMIN' });
  await ann.run('deleteGroup', { groupId: (await ann.run('createTeamGroup', { input: { name: 'Old' } })).id });

  const makeClass = async (name) => (await teacher.run('createClassGroup', { input: { name } })).id;
  const roster = { groupId: await makeClass('7B'), file: { text: ROSTER } };
  await teacher.keep('importRoster', { input: roster }, { added: 0, unchanged: 2 });
  await teacher.run('setClassActive', { groupId: await makeClass('6B'), isActive: false });
  return { teamId: groupId, teamCode, invitationToken, classId: roster.groupId };
}

/** Returns the ids that the tests carry on with. */
export async function play(people, { pass, receiver }) {
  const goods = await stock(people);

  // The first event is given up, those after it are delivered, and those of the last step are still waiting.
  await receiver.giveUpNext(
    () => closedPurchases(people, goods),
    () => pass(4 * DAY_MS),
  );
  const shared = await expenses(people);
  // Long enough for the rent to come again, and short enough for the idempotency keys to be kept.
  await pass(7 * DAY_MS + HOUR_MS);
  const cartIds = await carts(people, { ...goods, ...shared });
  const membership = await teamsAndClasses(people);
  await receiver.goAway();
  return { ...goods, ...shared, ...cartIds, ...membership, ...(await openPurchases(people, goods)) };
}
