import fc from 'fast-check';
import { expect, test } from 'vitest';
import { absolute, formatAmount, money, sum } from '../../../../src/common/money/money.js';
import { convertAt, crossRate, rateBetween } from '../../../../src/common/money/rates.js';
import { Tally } from '../../../../src/kinds/expense/balances/tally.js';
import type { Part } from '../../../../src/kinds/expense/book/entries.js';
import { AS_PAID, converterOf } from '../../../../src/kinds/expense/conversion/booking.js';
import { comparableFields } from '../../../../src/kinds/expense/expenses/expense-form.js';
import { editedExpense, newExpense, repeatedOn } from '../../../../src/kinds/expense/expenses/expense-rules.js';

const settings = { seed: 20_300_306, numRuns: 300 };
const DIGITS = { JPY: 0n, EUR: 2n, KWD: 3n };
const PEOPLE = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];

const currencies = fc.shuffledSubarray(['JPY', 'EUR', 'KWD'] as const, { minLength: 2, maxLength: 2 });
const amounts = fc.oneof(fc.bigInt(1n, 5000n), fc.bigInt(1n, 10n ** 13n));
const signs = fc.constantFrom(1n, -1n);
const someAmounts = fc.array(amounts, { minLength: 1, maxLength: PEOPLE.length });
const tally = () => new Tally('group', [], []);
const converter = (currency: string, amountMinor: bigint) =>
  converterOf({ amount: formatAmount(amountMinor, currency) }, currency, () => expect.unreachable());

function formOf(amountMinor: bigint, currency: string) {
  const split = { mode: 'EQUAL' as const, parts: [{ memberId: 'a' }] };
  const labels = { description: 'Bill', date: '2030-03-06', currency, amount: formatAmount(amountMinor, currency) };
  return { ...labels, paidBy: [{ memberId: 'a' }], split, lineItems: [] };
}

/** The parts add up to the amount, and each is less than one unit from its share by the weights of `PEOPLE`. */
function expectFair(parts: readonly Part[], amountMinor: bigint, weights: bigint[]) {
  expect(sum(parts.map((part) => part.amountMinor))).toBe(amountMinor);
  weights.forEach((weight, index) => {
    const part = parts.find(({ memberId }) => memberId === PEOPLE[index])?.amountMinor ?? 0n;
    expect(absolute(part * sum(weights) - amountMinor * weight)).toBeLessThan(sum(weights));
  });
}

test('a rate that is worked out from two amounts gives the one from the other', () => {
  const sizes = fc.oneof(amounts, fc.bigInt(1n, 10n ** 15n));
  fc.assert(
    fc.property(currencies, sizes, sizes, ([from, to], paidMinor, bookedMinor) => {
      const rate = rateBetween(money(paidMinor, from!), money(bookedMinor, to!));

      expect(convertAt(rate, money(-paidMinor, from!), to!)).toBe(-bookedMinor);
      expect(rate.length).toBeLessThanOrEqual(60);
    }),
    settings,
  );
});

test('a cross rate converts as the exact fraction does, halves included', () => {
  const quotes = fc.oneof(fc.bigInt(1n, 24n), fc.bigInt(1n, 10n ** 6n));
  fc.assert(
    fc.property(currencies, fc.bigInt(1n, 10n ** 7n), quotes, quotes, ([from, to], paidMinor, fromQuote, toQuote) => {
      const booked = convertAt(crossRate(`${fromQuote}`, `${toQuote}`), money(paidMinor, from!), to!);

      const per = fromQuote * 10n ** DIGITS[from!];
      const twiceTheGap = 2n * (paidMinor * toQuote * 10n ** DIGITS[to!] - booked * per);
      expect(twiceTheGap >= -per && twiceTheGap < per).toBe(true);
    }),
    { ...settings, examples: [[['EUR', 'JPY'], 600n, 12n, 1n]] },
  );
});

test('converted parts add up and are fair, and what was entered survives edits and series', () => {
  fc.assert(
    fc.property(currencies, signs, someAmounts, amounts, ([from, to], sign, owed, size) => {
      const paid = owed.toReversed();
      const entered = (amountMinor: bigint) => formatAmount(sign * amountMinor, from!);
      const form = {
        ...formOf(sign * sum(owed), from!),
        paidBy: paid.map((part, index) => ({ memberId: PEOPLE[index]!, amount: entered(part) })),
        split: {
          mode: 'EXACT' as const,
          parts: owed.map((part, index) => ({ memberId: PEOPLE[index]!, value: entered(part) })),
        },
      };

      const expense = newExpense(form, converter(to!, sign * size), tally());

      expectFair(expense.paidBy, sign * size, paid);
      const renamed = editedExpense(expense, { description: 'Other' }, undefined, tally());
      expect(comparableFields({ ...renamed, description: 'Bill' })).toEqual(comparableFields(expense));
      for (const version of [expense, renamed, repeatedOn('2030-03-13', expense, tally())]) {
        expectFair(version.owedBy, sign * size, owed);
        const undone = editedExpense(version, {}, AS_PAID, tally());
        expect(undone.owedBy.map(({ amountMinor }) => sign * amountMinor)).toEqual(owed);
      }
    }),
    settings,
  );
});

test('itemised parts add up and are fair, converted or not', () => {
  const line = fc.record({ price: amounts, memberIds: fc.shuffledSubarray(PEOPLE, { minLength: 1 }) });
  const lines = fc.array(line, { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(currencies, signs, lines, amounts, fc.option(amounts), ([from, to], sign, items, total, converted) => {
      const lineItems = items.map(({ price, memberIds }) => ({
        description: 'Dish',
        amount: formatAmount(price, from!),
        memberIds,
      }));
      const convert = converted === null ? AS_PAID : converter(to!, sign * converted);

      const { owedBy } = newExpense({ ...formOf(sign * total, from!), lineItems }, convert, tally());

      // Any number of people up to seven divides 420.
      const subtotalOf = (person: string) =>
        sum(
          items.map(({ price, memberIds }) =>
            memberIds.includes(person) ? (price * 420n) / BigInt(memberIds.length) : 0n,
          ),
        );
      expectFair(owedBy, sign * (converted ?? total), PEOPLE.map(subtotalOf));
    }),
    settings,
  );
});
