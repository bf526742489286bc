import { certain } from '../../../common/certain.js';
import { absolute, sum } from '../../../common/money/money.js';
import type { ExpenseMoney, Transfer } from '../book/entries.js';

/**
 * What each participant owes each payer, in proportion to what that payer paid. `allocate` would make each person's
 * part add up, but not each payer's. So every cell is rounded down, and a participant's odd units go to the payers who
 * still lack the most, which by the Gale-Ryser theorem leaves nobody short. A refund gives the opposite of its expense.
 */
export function owedToPayers({ paidBy, owedBy }: Pick<ExpenseMoney, 'paidBy' | 'owedBy'>): Transfer[] {
  const signedTotal = sum(paidBy.map(({ amountMinor }) => amountMinor));
  const total = absolute(signedTotal);
  const sign = signedTotal / total;
  const payers = paidBy.map(({ memberId, amountMinor }) => ({
    memberId,
    paid: sign * amountMinor,
    lacks: sign * amountMinor,
  }));

  const rows = owedBy.map(({ memberId, amountMinor }) => {
    const owed = sign * amountMinor;
    const cells = payers.map((payer) => {
      const remainder = (((owed * payer.paid) % total) + total) % total;
      const part = (owed * payer.paid - remainder) / total;
      payer.lacks -= part;
      return { payer, part, remainder };
    });
    return { memberId, cells, oddUnits: Number(owed - sum(cells.map(({ part }) => part))) };
  });

  return rows.flatMap(({ memberId, cells, oddUnits }) => {
    const byClaim = cells.toSorted(
      (a, b) =>
        Number(b.payer.lacks - a.payer.lacks) ||
        Number(b.remainder - a.remainder) ||
        (a.payer.memberId < b.payer.memberId ? -1 : 1),
    );
    for (let unit = 0; unit < oddUnits; unit++) {
      const cell = certain(byClaim[unit], 'a payer for the odd unit');
      cell.part += 1n;
      cell.payer.lacks -= 1n;
    }
    return cells.map(({ payer, part }) => ({
      fromMemberId: memberId,
      toMemberId: payer.memberId,
      amountMinor: sign * part,
    }));
  });
}
