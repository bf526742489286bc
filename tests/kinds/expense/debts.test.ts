import fc from 'fast-check';
import { describe, expect } from 'vitest';
import { Turns } from '../../../src/common/in-turns.js';
import { allocate } from '../../../src/common/money/allocate.js';
import { absolute, formatScaled, sum } from '../../../src/common/money/money.js';
import { DebtGraph } from '../../../src/kinds/expense/debts/debt-graph.js';
import { owedToPayers } from '../../../src/kinds/expense/debts/owed-to-payers.js';
import { PageOperations } from '../../docs/page-operations.js';
import {
  AddMembersDocument,
  DebtSummaryDocument,
  JoinGroupDocument,
  type SpendingKey,
  SpendingListDocument,
  WalletPaymentsDocument,
  LeaveGroupDocument,
} from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { testWith } from '../../support/world.js';
import { debtsIn, netsOf } from './debts.js';
import { among, payers, soloTrip, split, Traveller, type Trip, tripOfThree } from './trip.js';

const test = testWith({ WALLET_TRANSFERS: 'true' });
const seed = 20_300_219;
const fromWallet = { fromWallet: true };

async function owing(trip: Trip, memberId?: string) {
  const debts = await debtsIn(trip.admin.person, trip.id, memberId);
  return debts.map(({ from, to, amount }) => `${from.user.name} > ${to.user.name} ${amount.amount} ${amount.currency}`);
}

describe('debts', () => {
  test('follow who paid for whom, as the manual says', async ({ world }) => {
    const page = new PageOperations('docs/expenses.md', 'Debts and spending');
    const { trip, ann, bob, cat } = await tripOfThree(world);
    await ann.add('120', { category: 'Hotel' });
    await bob.add('50', { split: among(bob, cat) });
    await world.credit(bob.person, '40');

    expect(await owing(trip)).toEqual(['Bob > Ann 40.00 USD', 'Cat > Ann 40.00 USD', 'Cat > Bob 25.00 USD']);
    expect(await owing(trip, bob.memberId)).toEqual(['Bob > Ann 40.00 USD', 'Cat > Bob 25.00 USD']);
    expect(await owing(trip, 'nobody')).toEqual([]);
    expect((await trip.plan()).sort()).toEqual(['Bob pays Ann 15.00 USD', 'Cat pays Ann 65.00 USD']);

    expect(await page.run(bob.person, 'WhoOwesWhom', { id: trip.id })).toMatchObject({ debts: { length: 3 } });
    expect(await page.run(bob.person, 'OwedOverall')).toMatchObject({ owedByMe: [{ formatted: '$40.00' }] });
    const ids = { groupId: trip.id, me: bob.memberId, ann: ann.memberId };
    expect(await page.run(bob.person, 'PayBack', ids)).toEqual({ isFromWallet: true });
    expect(await page.run(bob.person, 'WhereItWent', { id: trip.id })).toMatchObject({
      spending: [{ key: 'Hotel' }, { key: null }],
    });
    expect(page.namesLeft).toEqual([]);
  });

  test('go to several payers in proportion, and a refund takes them back to the cent', async ({ world }) => {
    const { trip, ann, bob, cat } = await tripOfThree(world);
    await ann.add('90', { paidBy: payers([ann, '60'], [bob, '30']) });
    await ann.add('1', { currency: 'EUR', paidBy: payers([ann, '0.67'], [bob, '0.33']) });
    await ann.add('-1', { currency: 'EUR', paidBy: payers([bob, '-0.33'], [ann, '-0.67']) });
    await cat.pay(bob, '4');

    expect(await owing(trip)).toEqual(['Bob > Ann 10.00 USD', 'Cat > Ann 20.00 USD', 'Cat > Bob 6.00 USD']);
  });

  test('leave no circle after a group has settled by the shorter plan', async ({ world }) => {
    const { trip, ann, bob, cat } = await tripOfThree(world);
    await ann.add('120');
    await bob.add('50', { split: among(bob, cat) });

    await cat.pay(ann, '65');
    expect(await owing(trip)).toEqual(['Bob > Ann 15.00 USD']);
    await bob.pay(ann, '15');
    expect(await owing(trip)).toEqual([]);
  });

  test('pass by someone who has left, and another server sees each change at once', async ({ world }) => {
    const { trip, ann, bob, cat } = await tripOfThree(world);
    const elsewhere = (await world.sibling()).visitor(ann.person);
    await ann.add('10', { split: among(bob) });
    await bob.add('10', { split: among(cat) });
    expect(await debtsIn(elsewhere, trip.id)).toHaveLength(2);

    await bob.leave();

    expect(await debtsIn(elsewhere, trip.id)).toMatchObject([{ from: { id: cat.memberId }, to: { id: ann.memberId } }]);
    expect(await owing(trip)).toEqual(['Cat > Ann 10.00 USD']);
  });

  test('are refused for more pairs than a server should hold, while the plan still works', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    const names = Array.from({ length: 320 }, (_, index) => `Guest ${index}`);
    const nets = names.map((_, index) => (index % 2 === 0 ? '1.00' : '-1.00'));
    const rows = [
      `Date,Description,Category,Cost,Currency,${names}`,
      `2024-01-31,Tea,,160,USD,${nets}`,
      `,,,,USD,${nets}`,
    ];
    expect(await ann.import(rows.join('\n'))).toMatchObject({ added: 1, problems: [] });
    const everyone = await world.sql('SELECT id AS "memberId" FROM members WHERE "groupId" = $1', [trip.id]);
    await ann.add('321', { paidBy: everyone.map(({ memberId }) => ({ memberId, amount: '1' })) });

    expect(await refusal(owing(trip))).toMatchObject({ code: 'LIMIT_EXCEEDED', limit: 100_000 });
    expect((await trip.state()).settleUp).toHaveLength(160);
  });

  test('of one expense add up for each participant and each payer, within a unit of the exact share', async () => {
    const weights = fc.array(fc.bigInt(1n, 50n), { minLength: 1, maxLength: 8 });
    const amounts = fc.oneof(fc.bigInt(-60n, 60n), fc.bigInt(-(10n ** 15n), 10n ** 15n)).filter((n) => n !== 0n);
    await fc.assert(
      fc.asyncProperty(amounts, weights, weights, async (amount, ...sides) => {
        const [paidBy = [], owedBy = []] = sides.map((side) =>
          allocate(amount, side).map((amountMinor, index) => ({ memberId: String(index), amountMinor })),
        );

        const debts = await owedToPayers({ paidBy, owedBy });

        for (const [parts, side] of [
          [paidBy, 'toMemberId'],
          [owedBy, 'fromMemberId'],
        ] as const) {
          const sums = parts.map(({ memberId }) => debts.filter((debt) => debt[side] === memberId));
          expect(sums.map((own) => sum(own.map((debt) => debt.amountMinor)))).toEqual(parts.map((p) => p.amountMinor));
        }
        for (const { fromMemberId, toMemberId, amountMinor } of debts) {
          const exact = owedBy[Number(fromMemberId)]!.amountMinor * paidBy[Number(toMemberId)]!.amountMinor;
          expect(absolute(amountMinor * amount - exact)).toBeLessThan(absolute(amount));
        }
      }),
      { seed, numRuns: 1000 },
    );
  });

  test('of an expense with thousands of payers let other requests run meanwhile', async () => {
    const [paidBy = [], owedBy = []] = [5000, 10].map((count) =>
      allocate(28_391n, Array(count).fill(1n)).map((amountMinor, index) => ({ memberId: String(index), amountMinor })),
    );
    const turns = new Turns();
    await expect.poll(() => turns.isOver).toBe(true);
    let hasLetOthersRun = false;
    setImmediate(() => (hasLetOthersRun = true));

    const debts = await owedToPayers({ paidBy, owedBy }, turns);

    expect([hasLetOthersRun, sum(debts.map(({ amountMinor }) => amountMinor))]).toEqual([true, 28_391n]);
  });

  test('hold no circle, and paying one changes no other', async () => {
    const member = fc.constantFrom(...'abcdefg');
    const entries = fc.array(fc.tuple(member, member, fc.bigInt(1n, 9n)), { minLength: 5, maxLength: 30, size: 'max' });
    const debtsOf = (all: (readonly [string, string, bigint])[]) => {
      const graph = new DebtGraph();
      for (const entry of all) graph.add(...entry);
      return graph.withoutCircles();
    };
    await fc.assert(
      fc.asyncProperty(entries, async (all) => {
        const debts = await debtsOf(all);

        // Without a circle, taking away the debts of those whom nobody owes leaves nothing in the end.
        let left = debts;
        for (let round = 0; round < 7; round++) {
          left = left.filter((debt, _, rest) => rest.some(({ toMemberId }) => toMemberId === debt.fromMemberId));
        }
        expect(left).toEqual([]);
        for (const paid of debts) {
          const after = await debtsOf([[paid.toMemberId, paid.fromMemberId, paid.amountMinor], ...all]);
          expect(after).toEqual(debts.filter((debt) => debt !== paid));
        }
      }),
      { seed, numRuns: 300 },
    );
  });

  test('net to each balance after any mix of payers, refunds, edits, payments, merges and leaving', async ({
    world,
  }) => {
    const kinds = ['add', 'add', 'add', 'edit', 'delete', 'pay', 'merge', 'leave'] as const;
    const step = fc.record({
      kind: fc.constantFrom(...kinds),
      picks: fc.array(fc.nat(99), { minLength: 7, maxLength: 7 }),
      cents: fc.bigInt(1n, 9999n),
      isRefund: fc.nat(3).map((roll) => roll === 0),
      currency: fc.constantFrom('USD', 'USD', 'EUR'),
    });
    const done = new Set<string>();
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 14, maxLength: 14 }), async (steps) => {
        const { trip, ann, bob, cat } = await tripOfThree(world);
        const users = [bob, cat];
        const guests = [await trip.guest('Dan'), await trip.guest('Eve')];
        const expenses: { id: string }[] = [];

        for (const { kind, picks, cents, isRefund, currency } of steps) {
          const everyone = [ann, ...users, ...guests];
          const pick = <Item>(items: Item[], index: number) => items[picks[index]! % items.length];
          const some = (...indexes: number[]) => [...new Set(indexes.map((index) => pick(everyone, index)!))];
          const [paying, amount] = [some(0, 1, 2), isRefund ? -cents : cents];
          const paid = allocate(
            amount,
            picks.slice(0, paying.length).map((weight) => BigInt(weight + 1)),
          );
          const money = {
            amount: formatScaled(amount, 2),
            currency,
            paidBy: paying.map(({ memberId }, index) => ({ memberId, amount: formatScaled(paid[index]!, 2) })),
            split: split(
              'SHARES',
              ...some(3, 4, 5, 6).map((place, index): [typeof place, string] => [place, `${index + 1}`]),
            ),
          };
          if (picks[0]! % 2 === 0) money.paidBy = [{ memberId: paying[0]!.memberId, amount: money.amount }];
          const expense = pick(expenses, 0);
          const actions = {
            add: async () => expenses.push(await ann.add(money.amount, money)),
            edit: () => expense && ann.edit(expense, money),
            delete: () => expense && ann.delete(expense),
            pay: () =>
              ann.pay(pick(everyone, 0)!, formatScaled(cents, 2), { fromMemberId: pick(everyone, 1)!.memberId }),
            merge: () => guests[0] && trip.merge(guests.shift()!, pick([ann, ...users, ...guests], 0)!),
            // They settle with anyone at all, which leaves chains that run through them.
            leave: () => users[0] && settleAndLeave(trip, users.shift()!, pick([ann, ...users, ...guests], 0)!),
          };

          const acting = actions[kind]();
          const answer = acting && (await outcome(acting));
          if (answer === 'OK') done.add(kind);
          else expect([undefined, 'UNSETTLED_BALANCE', 'NOT_FOUND', 'INVALID_INPUT']).toContain(answer);

          const [debts, { members }] = await Promise.all([debtsIn(ann.person, trip.id), trip.state()]);
          for (const code of ['USD', 'EUR']) {
            const balances = members.flatMap(({ id, balances }) =>
              balances.filter((one) => one.currency === code).map((one) => [id, Number(one.amount.replace('.', ''))]),
            );
            expect(netsOf(debts, code)).toEqual(Object.fromEntries(balances));
          }
          const present = [ann, ...users, ...guests].map(({ memberId }) => memberId);
          expect(present).toEqual(expect.arrayContaining(debts.flatMap(({ from, to }) => [from.id, to.id])));
        }
      }),
      { seed, numRuns: 6, endOnFailure: true },
    );
    expect(done).toEqual(new Set(kinds));
  });
});

async function settleAndLeave(trip: Trip, leaver: Traveller, other: { memberId: string }) {
  const { balances } = (await trip.state()).members.find(({ id }) => id === leaver.memberId)!;
  for (const { amount, currency } of balances) {
    const [from, to] = amount.startsWith('-') ? [leaver, other] : [other, leaver];
    await leaver.pay(to, amount.replace('-', ''), { fromMemberId: from.memberId, currency });
  }
  await leaver.leave();
}

test('the summary nets each person over all groups, and keeps currencies apart', async ({ world }) => {
  const { ann, bob, cat } = await tripOfThree(world);
  await ann.add('30', { split: among(bob) });
  await cat.add('30', { split: among(ann) });
  await bob.add('7', { currency: 'EUR', split: among(ann) });
  const flat = await soloTrip(world, 'USD', bob.person);
  const { joinGroup } = await ann.person.run(JoinGroupDocument, { code: flat.trip.code });
  await flat.ann.add('10', { split: among({ memberId: joinGroup.myMember!.id }) });

  expect((await ann.person.run(DebtSummaryDocument)).myExpenseSummary).toEqual({
    owedToMe: [{ formatted: '$20.00' }],
    owedByMe: [{ formatted: '€7.00' }, { formatted: '$30.00' }],
    people: [
      { user: { name: 'Bob' }, balance: { formatted: '-€7.00' } },
      { user: { name: 'Bob' }, balance: { formatted: '$20.00' } },
      { user: { name: 'Cat' }, balance: { formatted: '-$30.00' } },
    ],
  });
  const stranger = await world.person();
  expect((await stranger.run(DebtSummaryDocument)).myExpenseSummary).toEqual({
    owedToMe: [],
    owedByMe: [],
    people: [],
  });
});

test('spending adds up by category, month and member, without payments or what was deleted', async ({ world }) => {
  const { trip, ann, bob } = await tripOfThree(world);
  await ann.add('30', { category: 'Food', date: '2030-03-31' });
  await ann.add('-6', { category: 'Food', date: '2030-04-01' });
  await ann.add('100', { category: 'Hotel', date: '2030-04-02', split: among(bob) });
  await ann.add('5', { date: '2029-12-31', split: among(ann) });
  await ann.add('9', { category: 'Food', date: '2030-04-02', currency: 'EUR', split: among(ann) });
  await ann.delete(await ann.add('999', { category: 'Food' }));
  await bob.pay(ann, '50');
  const spending = async (by: SpendingKey, days = {}) => {
    const { group } = await bob.person.run(SpendingListDocument, { id: trip.id, by, ...days });
    const rows = 'spending' in group! ? group.spending : [];
    return rows.map(({ key, member, total }) => `${member?.user.name ?? key} ${total.formatted}`);
  };

  expect(await spending('CATEGORY')).toEqual(['Food €9.00', 'Hotel $100.00', 'Food $24.00', 'null $5.00']);
  expect(await spending('MONTH')).toEqual(['2030-04 €9.00', '2029-12 $5.00', '2030-03 $30.00', '2030-04 $94.00']);
  expect(await spending('MEMBER')).toEqual(['Ann €9.00', 'Bob $108.00', 'Ann $13.00', 'Cat $8.00']);
  expect(await spending('CATEGORY', { from: '2030-03-31', to: '2030-04-01' })).toEqual(['Food $24.00']);
});

describe('a payment from the wallet', () => {
  test('moves the money with the record, once for a key, and cannot be deleted', async ({ world }) => {
    const { trip, ann, bob } = await tripOfThree(world);
    await ann.add('30');
    await world.credit(bob.person, '25');
    await bob.pay(ann, '1', { fromWallet: false });

    const payment = await bob.pay(ann, '9', fromWallet, 'key');

    expect(await bob.pay(ann, '9', fromWallet, 'key')).toEqual(payment);
    expect(await outcome(bob.pay(ann, '9', {}, 'key'))).toBe('IDEMPOTENCY_CONFLICT');
    expect(await outcome(ann.deletePayment(payment))).toBe('INVALID_INPUT');
    const asPreviousRelease = world.sql('UPDATE expense_payments SET "deletedAt" = now() WHERE id = $1', [payment.id]);
    await expect(asPreviousRelease).rejects.toThrow('wallet_payments_stay');
    expect([await bob.person.balance(), await ann.person.balance()]).toEqual(['16.00', '9.00']);
    expect(await trip.balances()).toEqual({ Ann: '10.00', Bob: '0.00', Cat: '-10.00' });
    expect((await ann.person.run(WalletPaymentsDocument, { id: trip.id })).group).toEqual({
      payments: { nodes: [{ isFromWallet: true }, { isFromWallet: false }] },
    });
  });

  test('that is refused moves nothing and records nothing', async ({ world }) => {
    const { trip, ann, bob, cat } = await tripOfThree(world);
    const guest = await trip.guest('Dan');
    await world.credit(bob.person, '10');
    await cat.leave();
    const whereItIsOff = (await world.sibling({ WALLET_TRANSFERS: '' })).visitor(bob.person);
    const operator = new Traveller(await world.admin(), trip.id, bob.memberId);

    expect(await outcome(new Traveller(whereItIsOff, trip.id, bob.memberId).pay(ann, '5', fromWallet))).toBe(
      'NOT_CONFIGURED',
    );
    expect(await outcome(ann.pay(ann, '5', { ...fromWallet, fromMemberId: bob.memberId }))).toBe('ACCESS_DENIED');
    expect(await outcome(operator.pay(ann, '5', fromWallet))).toBe('ACCESS_DENIED');
    expect(await refusal(bob.pay(guest, '5', fromWallet))).toMatchObject({
      code: 'INVALID_INPUT',
      field: 'toMemberId',
    });
    expect(await outcome(bob.pay({ memberId: 'nobody' }, '5', fromWallet))).toBe('MEMBER_NOT_FOUND');
    expect(await outcome(bob.pay(cat, '5', fromWallet))).toBe('UNSETTLED_BALANCE');
    expect(await outcome(bob.pay(ann, '10.01', fromWallet))).toBe('INSUFFICIENT_FUNDS');
    expect(await outcome(bob.pay(ann, '5', { ...fromWallet, currency: 'EUR' }))).toBe('INSUFFICIENT_FUNDS');

    expect(await Promise.all([ann, bob, cat].map(({ person }) => person.balance()))).toEqual(['0.00', '10.00', '0.00']);
    expect((await trip.payments()).nodes).toEqual([]);
  });

  test('spends the same money once, when two groups race for it', async ({ world }) => {
    const [first, second] = [await tripOfThree(world), await soloTrip(world)];
    const { bob } = first;
    const { joinGroup } = await bob.person.run(JoinGroupDocument, { code: second.trip.code });
    const elsewhere = new Traveller(bob.person, second.trip.id, joinGroup.myMember!.id);
    await world.credit(bob.person, '10');

    const lock = await world.holdLocks('SELECT FROM accounts WHERE "ownerId" = $1 FOR UPDATE', [bob.person.id]);
    const racing = outcomes([bob.pay(first.ann, '8', fromWallet), elsewhere.pay(second.ann, '8', fromWallet)]);
    await expect.poll(() => lock.waiting()).toBe(2);
    await lock.release();

    expect(await racing).toEqual({ OK: 1, INSUFFICIENT_FUNDS: 1 });
    expect(await bob.person.balance()).toBe('2.00');
  });

  test('is not undone by merging the guest that its recipient left behind', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    const dan = await world.person({ name: 'Dan' });
    await ann.person.run(AddMembersDocument, { groupId: trip.id, members: [{ userId: dan.id }] });
    const place = await trip.placeOf('Dan');
    await world.credit(ann.person, '5');
    await ann.pay(place, '5', fromWallet);
    await dan.run(LeaveGroupDocument, { groupId: trip.id });

    expect(await refusal(trip.merge(place, ann))).toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringContaining('wallet'),
    });
    expect(await dan.balance()).toBe('5.00');
  });

  test.for([
    ['"transactionId"', 'NULL'],
    ['"transactionId"', 'gen_random_uuid()'],
    ['"amountMinor"', '1'],
    ['currency', "'EUR'"],
    ['"createdById"', '(SELECT "userId" FROM members WHERE id = "toMemberId")'],
  ])('is reported by the audit when its %s becomes %s', async ([column, wrong], { world }) => {
    const { trip, ann } = await soloTrip(world);
    await world.credit(ann.person, '5');
    const { id } = await ann.pay(await trip.join('Bob'), '5', fromWallet);
    const [{ right }] = (await world.sql(`SELECT ${column} AS right FROM expense_payments WHERE id = $1`, [id])) as [
      { right: unknown },
    ];

    await world.sql(`UPDATE expense_payments SET ${column} = ${wrong} WHERE id = $1`, [id]);
    const findings = await world.app.audit();
    await world.sql(`UPDATE expense_payments SET ${column} = $2 WHERE id = $1`, [id, right]);

    expect(findings.map(({ rule }) => rule)).toContainEqual(expect.stringContaining('A payment from a wallet'));
  });
});
