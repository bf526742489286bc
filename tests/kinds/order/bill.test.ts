import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAmount, parseAmount, sum } from '../../../src/common/money/money.js';
import { billOf } from '../../../src/kinds/order/placing/bill.js';

const items = fc.array(
  fc.record({
    userId: fc.constantFrom(...'abcdefgh'),
    unitPriceMinor: fc.oneof(fc.bigInt(0n, 3n), fc.bigInt(0n, 10n ** 11n)),
    quantity: fc.integer({ min: 1, max: 50 }),
  }),
  { minLength: 1, maxLength: 30 },
);

test.for(['JPY', 'USD', 'KWD'])(
  'in %s the shares add up to the total, each within a unit of its exact part',
  (currency) => {
    const property = fc.property(
      items,
      fc.bigInt(0n, 100_000n),
      fc.bigInt(0n, 100n),
      (lines, deliveryFeeMinor, percentOff) => {
        const subtotalOf = (some: typeof lines) => sum(some.map((line) => line.unitPriceMinor * BigInt(line.quantity)));
        const subtotal = subtotalOf(lines);
        const discountMinor = (subtotal * percentOff) / 100n;
        const total = subtotal + deliveryFeeMinor - discountMinor;

        const { totalMinor, shares } = billOf(lines, { deliveryFeeMinor, discountMinor, tipMinor: 0n }, null);

        const asShown = shares.map(({ amountMinor }) =>
          parseAmount(formatAmount(amountMinor, currency), currency, 'share'),
        );
        expect([totalMinor, sum(asShown)]).toEqual([total, total]);
        for (const userId of subtotal > 0n ? new Set(lines.map((line) => line.userId)) : []) {
          const share = shares.find((each) => each.userId === userId)?.amountMinor ?? 0n;
          const error = share * subtotal - total * subtotalOf(lines.filter((line) => line.userId === userId));
          expect(error < subtotal && error > -subtotal).toBe(true);
        }
      },
    );
    fc.assert(property, { seed: currency.charCodeAt(0), numRuns: 300 });
  },
);
