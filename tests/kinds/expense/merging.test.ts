import fc from 'fast-check';
import { expect } from 'vitest';
import { formatScaled } from '../../../src/common/money/money.js';
import { DAY_MS } from '../../../src/platform/clock.js';
import {
  AcceptInvitationDocument,
  AddMembersDocument,
  CreateInvitationDocument,
  ExpenseBalancesOfMineDocument,
  ExpenseByIdDocument,
  MeDocument,
  type SplitMode,
} from '../../generated/operations.js';
import { outcome, outcomes } from '../../support/client.js';
import { tokenWith } from '../../support/people.js';
import { inTurn } from '../../support/turns.js';
import { test, type World } from '../../support/world.js';
import { among, amountsOf, payers, soloTrip, split, Traveller } from './trip.js';

async function tripWithGuest(world: World) {
  const { trip, ann } = await soloTrip(world);
  const email = `${trip.id}@merges.example`;
  return { trip, ann, email, bob: await trip.join('Bob'), gus: await trip.guest('Gus', email) };
}

test.for<[SplitMode, (string | null)[], SplitMode, (string | null)[], string[]]>([
  ['EQUAL', [null, null, null], 'SHARES', ['1', '2'], ['3.34', '6.66']],
  ['EXACT', ['2', '3', '5'], 'EXACT', [], ['2.00', '8.00']],
  ['PERCENT', ['50', '12.25', '37.75'], 'PERCENT', ['50', '50'], ['5.00', '5.00']],
  ['SHARES', ['1', '0.5', '8.5'], 'SHARES', ['1', '9'], ['1.00', '9.00']],
])('a %s split adds up both parts, and can still be edited', async ([mode, given, after, values, owed], { world }) => {
  const { trip, ann, bob, gus } = await tripWithGuest(world);
  const expense = await ann.add('10', {
    paidBy: payers([bob, '4'], [gus, '6']),
    split: split(mode, [ann, given[0]!], [bob, given[1]!], [gus, given[2]!]),
  });

  await trip.merge(gus, bob);

  const edited = await ann.edit(expense, { description: 'Lunch' });
  expect(edited).toMatchObject({ splitMode: after, paidBy: [{ member: { id: bob.memberId } }] });
  expect(amountsOf([...edited.paidBy, ...edited.owedBy])).toEqual(['10.00', ...owed]);
  if (mode === 'EXACT') return;
  expect(edited.owedBy.map(({ value }) => value)).toEqual(values);
  const tripled = await ann.edit(expense, { amount: '30' });
  expect(Number(tripled.owedBy[1]!.amount.amount)).toBe(Math.round(Number(owed[1]) * 3));
});

test('payments, deleted entries and series move, and a payment between the two is deleted', async ({ world }) => {
  const { trip, ann, bob, gus } = await tripWithGuest(world);
  const rent = await ann.add('10', { split: among(ann, gus), repeat: 'WEEKLY' });
  const deleted = await ann.delete(await ann.add('8', { split: among(bob, gus) }));
  await ann.pay(ann, '2', { fromMemberId: gus.memberId });
  await ann.deletePayment(await ann.pay(gus, '1'));
  const between = await bob.pay(gus, '3');

  await trip.merge(gus, bob);

  expect((await trip.log()).slice(-4)).toMatchObject([
    { type: 'PAYMENT_DELETED', subjectId: between.id },
    { type: 'EXPENSES_MOVED', subjectId: bob.memberId, actor: { id: ann.person.id } },
    { type: 'MEMBER_UPDATED' },
    { type: 'MEMBER_REMOVED' },
  ]);
  expect((await trip.payments()).nodes).toMatchObject([{ from: { id: bob.memberId }, to: { id: ann.memberId } }]);
  expect((await ann.person.run(ExpenseByIdDocument, { id: deleted.id })).expense).toMatchObject({
    splitMode: 'EQUAL',
    owedBy: [{ member: { id: bob.memberId }, amount: { amount: '8.00' } }],
  });
  expect(await trip.plan()).toEqual(['Bob pays Ann 3.00 USD']);
  expect(await trip.csv()).not.toContain('Gus');
  await world.pass(7 * DAY_MS);
  expect(await trip.balances()).toEqual({ Ann: '8.00', Bob: '-8.00' });
  await ann.edit(rent, { repeat: null });
});

test('after any history, the balances after a merge are the sums of those before', async ({ world }) => {
  const step = fc.record({
    action: fc.constantFrom('EQUAL', 'EXACT', 'PERCENT', 'SHARES', 'pay'),
    people: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 2 }),
    currency: fc.constantFrom(['USD', 2] as const, ['JPY', 0] as const),
    units: fc.integer({ min: 5, max: 9999 }),
    sign: fc.constantFrom(1, 1, -1),
    isDeleted: fc.constantFrom(false, false, false, true),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 12 }), async (steps) => {
      const { trip, ann, bob, gus } = await tripWithGuest(world);
      const hal = await trip.guest('Hal');
      for (const {
        action,
        people,
        currency: [currency, digits],
        units,
        sign,
        isDeleted,
      } of steps) {
        const places = people.map((index) => [ann, bob, gus, hal][index]!);
        const decimal = (minor: number) => formatScaled(BigInt(sign * minor), digits);
        if (action === 'pay') {
          const details = { currency, fromMemberId: places[0]!.memberId };
          const payment = await ann.pay(places[1]!, formatScaled(BigInt(units), digits), details);
          if (isDeleted) await ann.deletePayment(payment);
          continue;
        }
        const others = places.length - 1;
        const valueAt = (index: number) =>
          ({
            EQUAL: null,
            EXACT: decimal(index === 0 ? units - others : 1),
            PERCENT: String(index === 0 ? 100 - others * 12.5 : 12.5),
            SHARES: String(index * 1.5),
          })[action];
        const expense = await ann.add(decimal(units), {
          currency,
          paidBy: payers([places[0]!, decimal(units - 2)], [places[1]!, decimal(2)]),
          split: { mode: action, parts: places.map(({ memberId }, index) => ({ memberId, value: valueAt(index) })) },
        });
        if (isDeleted) await ann.delete(expense);
      }
      const inUnits = async (currency: string) => {
        const balances = Object.entries(await trip.balances(currency));
        return Object.fromEntries(balances.map(([name, amount]) => [name, Number(amount.replace('.', ''))]));
      };
      const before = [await inUnits('USD'), await inUnits('JPY')];

      await trip.merge(gus, hal);
      await trip.merge(hal, bob);
      // An edit that leaves the money alone reads the merged split again, and must move nothing.
      for (const expense of (await trip.expenses()).nodes) await ann.edit(expense, { description: 'Again' });

      expect([await inUnits('USD'), await inUnits('JPY')]).toEqual(
        before.map(({ Ann, Bob, Gus, Hal }) => ({ Ann, Bob: Bob! + Gus! + Hal! })),
      );
    }),
    { seed: 20_300_214, numRuns: 5, endOnFailure: true },
  );
});

test('an expense just ahead of a merge moves with it, and one just behind is refused', async ({ world }) => {
  const { trip, ann, bob, gus } = await tripWithGuest(world);
  const charge = () => outcome(ann.add('10', { split: among(gus) }));

  const results = await inTurn(world, ['groups', trip.id], charge, () => outcome(trip.merge(gus, bob)));
  const hal = await trip.guest('Hal');
  const late = await inTurn(
    world,
    ['groups', trip.id],
    () => outcome(trip.merge(hal, bob)),
    () => outcome(ann.add('10', { split: among(hal) })),
  );

  expect([...results, ...late]).toEqual(['OK', 'OK', 'OK', 'UNSETTLED_BALANCE']);
  expect(await trip.balances()).toEqual({ Ann: '10.00', Bob: '-10.00' });
});

test.for([true, false])(
  'of a merge and a claim by address, the first has the debt (%s)',
  async (mergesFirst, { world }) => {
    const { trip, ann, bob, gus, email } = await tripWithGuest(world);
    await ann.add('10', { split: among(gus) });
    const claimant = world.client(tokenWith({ sub: email, name: 'Gustav', email, email_verified: true }));
    const turns = [() => outcome(trip.merge(gus, bob)), () => outcome(claimant.run(MeDocument))];

    const results = await inTurn(world, ['groups', trip.id], ...(mergesFirst ? turns : turns.toReversed()));

    expect(results).toEqual(['OK', mergesFirst ? 'OK' : 'MEMBER_NOT_FOUND']);
    expect(await trip.balances()).toEqual(
      mergesFirst ? { Ann: '10.00', Bob: '-10.00' } : { Ann: '10.00', Bob: '0.00', Gustav: '-10.00' },
    );
  },
);

test('of a merge and an invitation to the place at once, exactly one happens', async ({ world }) => {
  const { trip, ann, bob, gus } = await tripWithGuest(world);
  const input = { groupId: trip.id, guestMemberId: gus.memberId };
  const { token } = (await ann.person.run(CreateInvitationDocument, { input })).createInvitation;
  const taker = await world.person();

  const result = await world.race(trip.id, () =>
    outcomes([trip.merge(gus, bob), taker.run(AcceptInvitationDocument, { token: token! })]),
  );

  expect(result.OK).toBe(1);
});

test('of two merges of one guest, or of two guests into each other, one happens', async ({ world }) => {
  const { trip, ann, bob, gus } = await tripWithGuest(world);
  const [hal, ida] = [await trip.guest('Hal'), await trip.guest('Ida')];
  await ann.add('30', { split: among(gus, hal, ida) });

  const twice = await world.race(trip.id, () => outcomes([trip.merge(gus, bob), trip.merge(gus, bob)]));
  const crossed = await world.race(trip.id, () => outcomes([trip.merge(hal, ida), trip.merge(ida, hal)]));

  expect([twice, crossed]).toEqual(Array(2).fill({ OK: 1, MEMBER_NOT_FOUND: 1 }));
  expect(Object.values(await trip.balances())).toEqual(['30.00', '-10.00', '-20.00']);
});

test('debts that are merged onto someone who never acted do not hold them', async ({ world }) => {
  const { trip, ann, gus } = await tripWithGuest(world);
  await ann.add('100', { split: among(gus) });
  const person = await world.person({ name: 'Sid' });
  await ann.person.run(AddMembersDocument, { groupId: trip.id, members: [{ userId: person.id }] });
  const sid = new Traveller(person, trip.id, (await trip.placeOf('Sid')).memberId);
  await trip.merge(gus, sid);

  await sid.leave();

  expect((await person.run(ExpenseBalancesOfMineDocument)).myExpenseBalances).toEqual([]);
});

test('an earlier export adds nothing after a rename', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const gus = await trip.guest('Gsu');
  await ann.add('10', { split: among(ann, gus) });
  const csv = await trip.csv();
  await trip.rename(gus, 'Gus');
  const { added } = await ann.import(csv);
  expect({ added, balances: await trip.balances() }).toEqual({ added: 0, balances: { Ann: '5.00', Gus: '-5.00' } });
});
