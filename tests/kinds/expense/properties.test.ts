import fc from 'fast-check';
import { expect } from 'vitest';
import { formatScaled, sum } from '../../../src/common/money/money.js';
import { settleUp } from '../../../src/kinds/expense/balances/settle-up.js';
import { Tally } from '../../../src/kinds/expense/balances/tally.js';
import type { Transfer } from '../../../src/kinds/expense/book/entries.js';
import { divide } from '../../../src/kinds/expense/splits/split-rules.js';
import { test } from '../../support/world.js';
import { payers, soloTrip, split, tripOfThree } from './trip.js';

const seed = 20_300_131;

function balancesOf(count: { minLength: number; maxLength: number }, max: bigint) {
  return fc.array(fc.bigInt(-max, max), count).map((some) => [...some, -sum(some)]);
}

function positionsOf(balances: bigint[]) {
  return balances.map((balanceMinor, index) => ({ memberId: String(index), balanceMinor }));
}

function expectSettles(balances: bigint[], plan: Transfer[]) {
  const left = [...balances];
  for (const { fromMemberId, toMemberId, amountMinor } of plan) {
    expect(amountMinor).toBeGreaterThan(0n);
    left[Number(fromMemberId)]! += amountMinor;
    left[Number(toMemberId)]! -= amountMinor;
  }
  expect(left.filter((balance) => balance !== 0n)).toEqual([]);
}

/** Tries every way to hand the first open balance to someone on the other side. */
function fewestByBruteForce([first, ...rest]: bigint[]): number {
  if (first === undefined) return 0;
  if (first === 0n) return fewestByBruteForce(rest);
  const tries = rest.map((other, index) =>
    other * first < 0n ? fewestByBruteForce(rest.with(index, other + first)) : Infinity,
  );
  return 1 + Math.min(...tries);
}

test('parts add up to the amount, and each is within one unit of its exact share', () => {
  const shares = fc.array(fc.record({ weight: fc.bigInt(1n, 1000n), oddUnits: fc.integer({ min: -3, max: 3 }) }), {
    minLength: 1,
  });
  fc.assert(
    fc.property(fc.bigInt(-(10n ** 15n), 10n ** 15n), shares, (amountMinor, people) => {
      const weights = people.map(({ weight }, index) => ({ memberId: String(index), weight }));
      const total = sum(people.map(({ weight }) => weight));

      const parts = divide(amountMinor, weights, (memberId) => people[Number(memberId)]!.oddUnits);

      expect(sum(parts.map((part) => part.amountMinor))).toBe(amountMinor);
      parts.forEach((part, index) => {
        const error = part.amountMinor * total - amountMinor * people[index]!.weight;
        expect(error > -total && error < total).toBe(true);
      });
    }),
    { seed },
  );
});

test('over any run of equal splits and refunds, nobody owes more than one unit above another', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 7 }),
      fc.array(fc.bigInt(-999n, 999n), { maxLength: 40 }),
      (size, amounts) => {
        const tally = new Tally('group', [], []);
        const weights = Array.from({ length: size }, (_, index) => ({ memberId: String(index), weight: 1n }));
        const owed = weights.map(() => 0);
        for (const amountMinor of amounts) {
          const total = { amountMinor, currency: 'USD' };
          const owedBy = tally.divide(total, weights);
          tally.postExpense({ ...total, splitMode: 'EQUAL', paidBy: [{ memberId: 'payer', amountMinor }], owedBy }, 1);
          owedBy.forEach((part, index) => (owed[index]! += Number(part.amountMinor)));
        }
        expect(Math.max(...owed) - Math.min(...owed)).toBeLessThanOrEqual(1);
      },
    ),
    { seed },
  );
});

test('settleUp takes as few payments as brute force', () => {
  fc.assert(
    fc.property(balancesOf({ minLength: 4, maxLength: 9 }, 12n), (balances) => {
      const plan = settleUp(positionsOf(balances));

      expectSettles(balances, plan);
      expect(plan).toHaveLength(fewestByBruteForce(balances));
      expect(settleUp(positionsOf(balances).reverse())).toEqual(plan);
    }),
    { seed, numRuns: 300 },
  );
});

test('sixteen people in four hidden circles settle in twelve payments', () => {
  const balances = [1n, 100n, 10_000n, 1_000_000n].flatMap((unit) => [9n, 2n, -5n, -6n].map((step) => step * unit));

  expect(settleUp(positionsOf(balances))).toHaveLength(12);
});

test('above sixteen people, settleUp takes fewer payments than there are people', () => {
  fc.assert(
    fc.property(balancesOf({ minLength: 20, maxLength: 200 }, 10n ** 15n), (balances) => {
      const plan = settleUp(positionsOf(balances));

      expectSettles(balances, plan);
      expect(plan.length).toBeLessThan(balances.filter((balance) => balance !== 0n).length);
    }),
    { seed, numRuns: 30 },
  );
});

test('after any run of changes the balances sum to zero, and the export imports to the same', async ({ world }) => {
  const step = fc.record({
    action: fc.constantFrom('add', 'add', 'edit', 'delete', 'pay', 'unpay'),
    who: fc.nat(2),
    which: fc.nat(),
    currency: fc.constantFrom(['USD', 2] as const, ['JPY', 0] as const, ['KWD', 3] as const),
    paid: fc.tuple(fc.bigInt(1n, 99_999n), fc.bigInt(0n, 999n)),
    sign: fc.constantFrom(1n, 1n, -1n),
    shares: fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(4), fc.nat(4)),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 25 }), async (steps) => {
      const { trip, ann, bob, cat } = await tripOfThree(world);
      const people = [ann, bob, cat];
      const expenses: { id: string }[] = [];
      const payments: { id: string }[] = [];
      for (const {
        action,
        who,
        which,
        currency: [currency, digits],
        paid,
        sign,
        shares,
      } of steps) {
        const [one, other] = [people[who]!, people[(who + 1) % 3]!];
        const decimal = (minor: bigint) => formatScaled(sign * minor, digits);
        const money = {
          currency,
          amount: decimal(paid[0] + paid[1]),
          paidBy: payers([one, decimal(paid[0])], [other, decimal(paid[1])]),
          split: split('SHARES', [ann, `${shares[0]}`], [bob, `${shares[1]}`], [cat, `${shares[2]}`]),
        };
        const take = (entries: { id: string }[]) => entries.splice(which % entries.length, 1)[0]!;
        if (action === 'edit' && expenses.length > 0) expenses.push(await ann.edit(take(expenses), money));
        else if (action === 'delete' && expenses.length > 0) await ann.delete(take(expenses));
        else if (action === 'unpay' && payments.length > 0) await ann.deletePayment(take(payments));
        else if (action === 'pay') payments.push(await one.pay(other, formatScaled(paid[0], digits), { currency }));
        else expenses.push(await one.add(money.amount, money));
      }

      const copy = await soloTrip(world);
      expect(await copy.ann.import(await trip.csv())).toMatchObject({
        added: expenses.length + payments.length,
        problems: [],
      });
      for (const currency of ['USD', 'JPY', 'KWD']) {
        const balances = await trip.balances(currency);
        expect(sum(Object.values(balances).map((amount) => BigInt(amount.replace('.', ''))))).toBe(0n);
        expect(await copy.trip.balances(currency)).toEqual(balances);
      }
      expect((await copy.trip.state()).totalSpent).toEqual((await trip.state()).totalSpent);
    }),
    { seed, numRuns: 8, endOnFailure: true },
  );
});
