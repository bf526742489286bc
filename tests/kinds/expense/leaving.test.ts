import { expect } from 'vitest';
import { DAY_MS } from '../../../src/platform/clock.js';
import {
  AddMembersDocument,
  DeleteGroupDocument,
  ExpenseBalancesOfMineDocument,
  GroupDocument,
  JoinGroupDocument,
  RemoveMemberDocument,
  UpdateMemberDocument,
} from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { test, type World } from '../../support/world.js';
import { among, payers, soloTrip, Traveller, Trip, tripOfThree } from './trip.js';

/** Ann has added Sid, who did not ask for it. */
async function tripWithStranger(world: World) {
  const { trip, ann } = await soloTrip(world);
  const person = await world.person({ name: 'Sid' });
  await ann.person.run(AddMembersDocument, { groupId: trip.id, members: [{ userId: person.id }] });
  return { trip, ann, sid: new Traveller(person, trip.id, (await trip.state()).members[1]!.id) };
}

test('leaving with a balance is refused with the amount, and allowed once it is paid', async ({ world }) => {
  const { ann, bob } = await tripOfThree(world, 'INR');
  await ann.add('123.45', { split: among(bob) });

  expect(await refusal(bob.leave())).toMatchObject({
    code: 'UNSETTLED_BALANCE',
    message: 'You have unsettled balances of ₹123.45',
    balances: [{ amount: '-123.45', currency: 'INR' }],
  });
  await bob.pay(ann, '123.45');
  expect(await outcome(bob.leave())).toBe('OK');
});

test('a balance in any currency stops removal and deactivation, but not promotion', async ({ world }) => {
  const { trip, ann, bob } = await tripOfThree(world);
  await bob.add('9', { currency: 'EUR' });
  const ofBob = { groupId: trip.id, userId: bob.person.id };

  expect(await refusal(ann.person.run(RemoveMemberDocument, ofBob))).toMatchObject({
    message: 'This member has unsettled balances of €6.00',
  });
  expect(await outcome(ann.person.run(UpdateMemberDocument, { input: { ...ofBob, status: 'INACTIVE' } }))).toBe(
    'UNSETTLED_BALANCE',
  );
  expect(await outcome(ann.person.run(UpdateMemberDocument, { input: { ...ofBob, role: 'ADMIN' } }))).toBe('OK');
});

test('nothing moves the balance of a former member, and other edits keep them as payer', async ({ world }) => {
  const { trip, ann, bob, cat } = await tripOfThree(world);
  const expense = await bob.add('10', { split: among(ann) });
  const payment = await ann.pay(bob, '10');
  await bob.leave();

  expect(
    await outcomes([
      ann.edit(expense, { amount: '11' }),
      ann.edit(expense, { paidBy: payers([cat]) }),
      ann.delete(expense),
      ann.deletePayment(payment),
      ann.pay(bob, '1'),
      ann.add('2', { split: among(ann, bob) }),
    ]),
  ).toEqual({ UNSETTLED_BALANCE: 6 });
  expect(await outcome(ann.edit(expense, { repeat: 'WEEKLY' }))).toBe('MEMBER_NOT_FOUND');

  const edited = await ann.edit(expense, { description: 'Taxi', split: among(ann, cat) });
  expect(edited.paidBy).toMatchObject([{ member: { id: bob.memberId } }]);
  expect((await ann.add('2')).owedBy).toHaveLength(2);

  await bob.person.run(JoinGroupDocument, { code: trip.code });
  expect(await outcome(ann.delete(expense))).toBe('OK');
});

test('of leaving and a new expense at once, exactly one happens', async ({ world }) => {
  const { trip, ann, bob } = await tripOfThree(world);

  const result = await world.race(trip.id, () => outcomes([bob.leave(), ann.add('10', { split: among(bob) })]));

  expect(result).toEqual({ OK: 1, UNSETTLED_BALANCE: 1 });
});

test('someone who was added and never acted leaves at any balance, and a guest keeps their place', async ({
  world,
}) => {
  const { trip, ann, sid } = await tripWithStranger(world);
  const rent = await ann.add('100', { repeat: 'MONTHLY' });

  await sid.leave();

  expect((await trip.state()).members[1]).toMatchObject({
    id: sid.memberId,
    user: { name: 'Sid', isGuest: true },
    balance: { amount: '-50.00' },
  });
  expect((await sid.person.run(ExpenseBalancesOfMineDocument)).myExpenseBalances).toEqual([]);
  expect((await trip.expenses()).nodes).toMatchObject([{ id: rent.id, repeat: null }]);
});

test('someone who was added leaves no guest behind if they owe nothing', async ({ world }) => {
  const { trip, sid } = await tripWithStranger(world);

  await sid.leave();

  expect(await trip.balances()).toEqual({ Ann: '0.00' });
});

test('having left before is not an act that lets a stranger add someone again and keep them', async ({ world }) => {
  const { trip, ann, sid } = await tripWithStranger(world);
  await sid.leave();
  await ann.person.run(AddMembersDocument, { groupId: trip.id, members: [{ userId: sid.person.id }] });
  await ann.add('100');

  expect(await outcome(sid.leave())).toBe('OK');
});

test('someone who was added and has acted must settle like anyone else', async ({ world }) => {
  const { ann, sid } = await tripWithStranger(world);
  await ann.add('100');
  await sid.pay(ann, '1');

  expect(await outcome(sid.leave())).toBe('UNSETTLED_BALANCE');
});

test('someone who left and is added again leaves at any balance, whatever they did before', async ({ world }) => {
  const { trip, ann, sid } = await tripWithStranger(world);
  const bob = await trip.join('Bob');
  await Promise.all([sid.leave(), bob.leave()]);
  const members = [sid, bob].map(({ person }) => ({ userId: person.id }));
  await ann.person.run(AddMembersDocument, { groupId: trip.id, members });
  await ann.add('90');

  expect(await outcomes([sid.leave(), bob.leave()])).toEqual({ OK: 2 });
  expect(await trip.balances()).toEqual({ Ann: '60.00', Sid: '-30.00', Bob: '-30.00' });
});

test('someone who left and came back by the code must settle', async ({ world }) => {
  const { trip, ann, sid } = await tripWithStranger(world);
  await sid.leave();
  await sid.person.run(JoinGroupDocument, { code: trip.code });
  await ann.add('100');

  expect(await outcome(sid.leave())).toBe('UNSETTLED_BALANCE');
});

test('someone who was removed and is added again leaves at any balance', async ({ world }) => {
  const { trip, ann, bob } = await tripOfThree(world);
  await ann.person.run(RemoveMemberDocument, { groupId: trip.id, userId: bob.person.id });
  await ann.person.run(AddMembersDocument, { groupId: trip.id, members: [{ userId: bob.person.id }] });
  await ann.add('90');

  expect(await outcome(bob.leave())).toBe('OK');
});

/** Ann makes Sid an admin, books a debt to a guest on him, and leaves. */
async function trapSid({ trip, ann, sid }: Awaited<ReturnType<typeof tripWithStranger>>) {
  await ann.person.run(UpdateMemberDocument, { input: { groupId: trip.id, userId: sid.person.id, role: 'ADMIN' } });
  const gus = await trip.guest('Gus', `${trip.id}@claims.example`);
  await ann.add('100', { paidBy: payers([gus]), split: among(sid) });
  await ann.add('7', { paidBy: payers([gus]), split: among(await trip.guest('Hal')), repeat: 'WEEKLY' });
  await ann.leave();
}

test('a last admin who never acted leaves a debt, and the group of guests is deleted for good', async ({ world }) => {
  const scene = await tripWithStranger(world);
  const { trip, sid } = scene;
  await trapSid(scene);

  await sid.leave();

  const read = async () => (await (await world.admin()).run(GroupDocument, { id: trip.id })).group!;
  const { status, version } = await read();
  await world.pass(14 * DAY_MS);
  const gus = await world.person({ email: `${trip.id}@claims.example`, email_verified: true });
  expect(status).toBe('DELETED');
  expect((await read()).version).toBe(version);
  for (const person of [sid.person, gus]) {
    expect((await person.run(ExpenseBalancesOfMineDocument)).myExpenseBalances).toEqual([]);
  }
});

test('the audit allows no balance in a group that an admin deleted', async ({ world }) => {
  const scene = await tripWithStranger(world);
  await trapSid(scene);
  await scene.sid.leave();
  const deletedBy = (userId: string | null) =>
    world.sql('UPDATE groups SET "deletedById" = $2 WHERE id = $1', [scene.trip.id, userId]);

  await deletedBy(scene.ann.person.id);
  const findings = await world.app.audit();
  await deletedBy(null);

  expect(findings).toMatchObject([{ rule: expect.stringContaining('Only an active member has a balance') }]);
});

test('a last admin who never acted leaves the group and its balances to the next user', async ({ world }) => {
  const scene = await tripWithStranger(world);
  const bob = await scene.trip.join('Bob');
  await trapSid(scene);

  await scene.sid.leave();

  const { group } = await bob.person.run(GroupDocument, { id: scene.trip.id });
  expect(group).toMatchObject({ status: 'OPEN', myMember: { role: 'ADMIN' } });
  expect(await new Trip(world, bob, scene.trip.id, '').balances()).toMatchObject({ Sid: '-100.00', Gus: '107.00' });
});

test('someone whose address claimed the place of an indebted admin can leave it', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const email = `${trip.id}@victims.example`;
  const [vic, gus] = [await trip.guest('Vic', email), await trip.guest('Gus')];
  await ann.person.run(UpdateMemberDocument, { input: { groupId: trip.id, userId: vic.userId, role: 'ADMIN' } });
  await ann.add('100', { paidBy: payers([gus]), split: among(vic) });
  const person = await world.person({ email, email_verified: true });
  await ann.leave();

  await new Traveller(person, trip.id, vic.memberId).leave();

  expect((await person.run(ExpenseBalancesOfMineDocument)).myExpenseBalances).toEqual([]);
});

test('a series that would grow past what can be stored ends, and keeps nobody from leaving', async ({ world }) => {
  const { trip, ann, sid } = await tripWithStranger(world);
  const largest = '10000000000000';
  const rent = await ann.add(largest, { repeat: 'WEEKLY' });
  // As after 9,222 more expenses of the largest amount: one more would pass 2^63.
  const shift = (sign: string) =>
    world.sql(
      `UPDATE expense_totals SET "spentMinor" = "spentMinor" ${sign} 9222000000000000000 WHERE "groupId" = $1`,
      [trip.id],
    );
  await shift('+');

  await world.pass(7 * DAY_MS);
  const [{ nodes }, left] = [await trip.expenses(), await outcome(sid.leave())];
  await shift('-');

  expect(left).toBe('OK');
  expect(nodes).toMatchObject([{ id: rent.id, repeat: null }]);
});

test('the balance of a guest passes to the user who claims the place', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  await trip.guest('Gus', 'gus@claims.example');
  await ann.add('10');

  const gus = await world.person({ email: 'gus@claims.example', email_verified: true });

  expect((await gus.run(ExpenseBalancesOfMineDocument)).myExpenseBalances).toEqual([
    { amount: '-5.00', currency: 'USD' },
  ]);
});

test('a group is deleted only once it is settled, and then takes no changes', async ({ world }) => {
  const { trip, ann, bob } = await tripOfThree(world);
  const expense = await ann.add('10', { split: among(bob) });
  const deleteGroup = () => ann.person.run(DeleteGroupDocument, { groupId: trip.id });

  expect(await refusal(deleteGroup())).toMatchObject({
    code: 'UNSETTLED_BALANCE',
    message: 'This group has unsettled balances of $10.00',
  });
  await bob.pay(ann, '10');
  await deleteGroup();

  expect(await outcomes([ann.add('1'), ann.delete(expense), ann.pay(bob, '1')])).toEqual({ GROUP_NOT_OPEN: 3 });
  expect(await outcome(bob.add('1'))).toBe('GROUP_NOT_FOUND');
});
