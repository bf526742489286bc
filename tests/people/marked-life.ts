import { ask } from '../nodes/ask.js';
import type { Person } from '../support/people.js';
import type { World } from '../support/world.js';
import { act, buy, createGroup, deal, debit, placeOf, suspend } from './acts.js';

/** Everything personal that the user brings has this in it, in one case or another. */
export const MARK = 'zyxmark';
export const CLAIMS = {
  sub: `${MARK}-sub`,
  preferred_username: `${MARK}-username`,
  name: 'Zyxmark Whole',
  given_name: 'Zyxmarkgiven',
  family_name: 'Zyxmarkfamily',
  picture: `https://example.com/${MARK}.png`,
  email: `${MARK}@example.com`,
  email_verified: true,
  school_id: `${MARK}-school`,
  roles: ['TEACHER', 'SELLER'],
};

const RECEIPT = Buffer.from(`%PDF-1.4 ${MARK}`).toString('base64');

export function attach(person: Person, expenseId: string) {
  return act(person, `addAttachment(expenseId: "${expenseId}", fileName: "${MARK}.pdf", base64: "${RECEIPT}")`);
}

function importRoster(teacher: Person, groupId: string, text: string) {
  return act(
    teacher,
    `importRoster(input: { groupId: "${groupId}", file: { text: ${JSON.stringify(text)} } })`,
    'added',
  );
}

/** Places that began as guests', under other spellings of the name. */
async function beGuests(world: World, friend: Person) {
  const lessons = await createGroup(friend, 'Class');
  await importRoster(friend, lessons.id, `Name,Email\nZyxmark Misspelt,${CLAIMS.email}\nZyxmark Twice,\n`);
  const [, pupil, twin] = (await ask(friend, `{ group(id: "${lessons.id}") { members { nodes { id } } } }`)).members
    .nodes;
  await act(friend, `renameGuest(memberId: "${pupil.id}", name: "Zyxmark Renamed")`);
  await act(friend, `mergeGuest(guestMemberId: "${twin.id}", intoMemberId: "${pupil.id}")`);

  const flat = await createGroup(friend, 'Expense');
  const lodger = await act(
    friend,
    `addGuest(input: { groupId: "${flat.id}", name: "Zyxmark Lodger", email: "${CLAIMS.email}" })`,
  );
  await act(friend, `renameGuest(memberId: "${lodger.id}", name: "Zyxmark Flatmate")`);
  const ended = await createGroup(friend, 'Expense');
  await act(friend, `addGuest(input: { groupId: "${ended.id}", name: "Zyxmark Unclaimed", email: "${CLAIMS.email}" })`);
  await act(friend, `deleteGroup(groupId: "${ended.id}")`, 'groupId');
  return { flat, user: await world.person({ ...CLAIMS, balance: '100' }) };
}

async function shareCosts(user: Person, friend: Person, flat: { id: string; myMember: { id: string } }) {
  const expense = await act(
    user,
    `addExpense(input: { groupId: "${flat.id}", description: "Milk", amount: 10 }, idempotencyKey: "${MARK}")`,
  );
  const [from, to] = [flat.myMember.id, await placeOf(user, flat)];
  await act(
    user,
    `recordPayment(input: { groupId: "${flat.id}", fromMemberId: "${from}", toMemberId: "${to}", amount: 5 })`,
  );
  await act(user, `addComment(expenseId: "${expense.id}", text: "From ${MARK}")`);
  await act(friend, `addComment(expenseId: "${expense.id}", text: "Thanks")`);
  await attach(user, expense.id);
  await act(friend, `setMetadata(id: "${to}", values: { phone: "${MARK}" })`);

  // Charged without being asked, they walk away and leave a guest of their name behind.
  const trap = await createGroup(friend, 'Expense', [user]);
  await act(friend, `addExpense(input: { groupId: "${trap.id}", description: "Taxi", amount: 10 })`);
  await act(user, `leaveGroup(groupId: "${trap.id}")`, '__typename');
  return expense.id as string;
}

async function belong(world: World, user: Person, friend: Person) {
  const team = await createGroup(friend, 'Team');
  await act(friend, `createInvitation(input: { groupId: "${team.id}", userId: "${user.id}" })`);
  const invitation = await act(
    friend,
    `createInvitation(input: { groupId: "${team.id}", email: "${CLAIMS.email}" })`,
    'token',
  );
  await act(friend, `setJoinApproval(groupId: "${team.id}", needsApproval: true)`);
  const { code } = await act(friend, `rotateJoinCode(groupId: "${team.id}")`, 'code');
  await act(user, `requestToJoin(code: "${code}", message: "It is ${MARK}")`);

  const course = await createGroup(friend, 'Class', [user]);
  await act(friend, `updateMember(input: { groupId: "${course.id}", userId: "${user.id}", role: ADMIN })`);
  await act(user, `createInvitation(input: { groupId: "${course.id}" })`);
  await act(user, `rotateJoinCode(groupId: "${course.id}")`);
  await act(friend, `handOverClass(groupId: "${course.id}", userId: "${user.id}")`);
  await act(friend, `leaveGroup(groupId: "${course.id}")`, '__typename');
  await act(user, 'updateMyPreferences(joinsByInvitationOnly: true)', 'wantsMail');
  // As a server with mail on leaves it while the mail server is down.
  await world.sql(
    `INSERT INTO mail_queue (id, topic, "groupId", "userId", "dueAt", "createdAt")
    VALUES (gen_random_uuid(), 'REQUEST_APPROVED', $1, $2, now(), now())`,
    [team.id, user.id],
  );
  return invitation.token as string;
}

async function shop(world: World, user: Person) {
  const admin = await world.admin();
  const store = await world.shop();
  const address = await act(
    user,
    `createAddress(input: { line1: "${MARK} 1", line2: "${MARK}", city: "${MARK}", postalCode: "${MARK}", country: "TZ" })`,
  );
  const product = await store.product({ groupBuying: { ...deal(3).groupBuying, allowsWithdrawal: true } });
  const [first, second] = [await buy(user, product, 2, `addressId: "${address.id}"`), await buy(user, product, 2)];
  await act(user, `withdrawSeats(groupId: "${second.id}", quantity: 1)`);
  await act(user, `transferSeats(input: { sourceGroupId: "${second.id}", targetGroupId: "${first.id}", quantity: 1 })`);
  await act(user, `createCheckoutSession(input: { productId: "${product.id}", quantity: 1 })`);

  await act(admin, `setSaleTerms(shopId: "${store.id}", terms: { commissionPercent: 10, holdHours: 1 })`);
  const cart = await act(user, `createOrderGroup(input: { shopId: "${store.id}" })`);
  const item = await act(
    user,
    `addOrderItem(input: { quantity: 1, groupId: "${cart.id}", productId: "${product.id}", note: "For ${MARK}" })`,
  );
  await act(user, `updateOrderItem(input: { itemId: "${item.id}", note: "Ring ${MARK}" })`);
  const order = await act(
    user,
    `placeGroupOrder(input: { groupId: "${cart.id}", type: DELIVERY, paymentMethod: WALLET, addressId: "${address.id}" })`,
  );
  await act(user, `disputeOrder(orderId: "${order.id}", reason: "Nothing came to ${MARK} 1")`);
  await act(user, `confirmReceipt(orderId: "${order.id}")`);

  await act(user, 'createShop(input: { name: "Stall", currency: "USD" })');
  await act(user, 'createTopUp(input: { amount: 5, currency: "USD", returnUrl: "https://shop.example/back" })');
  await world.pass(26 * 3_600_000);
  const payout = await act(user, 'requestPayout(amount: 1, currency: "USD", idempotencyKey: "out")');
  await act(admin, `settlePayout(payoutId: "${payout.id}", isPaid: true, reference: "IBAN of ${MARK}")`);
  await debit(admin, user, await user.balance());
}

/** A user who has used everything, and has nothing left that stands in the way of erasing them. */
export async function liveMarkedLife(world: World) {
  const friend = await world.person({ name: 'Friend', email: 'friend@example.com', roles: ['TEACHER'] });
  const { flat, user } = await beGuests(world, friend);
  const expenseId = await shareCosts(user, friend, flat);
  await shop(world, user);
  const invitationToken = await belong(world, user, friend);
  return {
    user,
    friend,
    expenseId,
    invitationToken,
    suspend: async () => suspend(await world.admin(), user, true, `Is ${MARK}`),
  };
}
