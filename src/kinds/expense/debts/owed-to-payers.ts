import { absolute, sum } from '../../../common/money/money.js';
import type { ExpenseMoney, Part, Transfer } from '../book/entries.js';

interface Payer {
  readonly memberId: string;
  readonly paid: bigint;
  /** What the cells do not yet give them. */
  lacks: bigint;
  readonly roundedUp: Set<Row>;
}

/** What one participant owes each payer, rounded down. The largest remainder comes first. */
type Row = { readonly payer: Payer; readonly part: bigint; readonly remainder: bigint }[];

function byId(a: Pick<Part, 'memberId'>, b: Pick<Part, 'memberId'>): number {
  return a.memberId < b.memberId ? -1 : 1;
}

/** Rounds up one more cell of the row. If its payers all have enough, another row passes its unit on to make room. */
function placeOddUnit(row: Row, tried: Set<Payer>): boolean {
  const open = row.filter(({ payer, remainder }) => remainder > 0n && !payer.roundedUp.has(row));
  const short = open.find(({ payer }) => payer.lacks > 0n)?.payer;
  if (short) {
    short.lacks -= 1n;
    short.roundedUp.add(row);
    return true;
  }
  for (const { payer } of open) {
    if (tried.has(payer)) continue;
    tried.add(payer);
    const other = [...payer.roundedUp].find((candidate) => placeOddUnit(candidate, tried));
    if (!other) continue;
    payer.roundedUp.delete(other);
    payer.roundedUp.add(row);
    return true;
  }
  return false;
}

/**
 * What each participant owes each payer, in proportion to what that payer paid. `allocate` would make each participant's
 * part add up, but not each payer's. This rounds every cell up or down so that both do, which is always possible.
 * A refund gives the opposite of its expense.
 */
export function owedToPayers({ paidBy, owedBy }: Pick<ExpenseMoney, 'paidBy' | 'owedBy'>): Transfer[] {
  const signedTotal = sum(paidBy.map(({ amountMinor }) => amountMinor));
  const total = absolute(signedTotal);
  const sign = signedTotal / total;
  const payers = paidBy.toSorted(byId).map(({ memberId, amountMinor }): Payer => {
    const paid = sign * amountMinor;
    return { memberId, paid, lacks: paid, roundedUp: new Set() };
  });

  const participants = owedBy.toSorted(byId).map(({ memberId, amountMinor }) => {
    const owed = sign * amountMinor;
    const row: Row = payers.map((payer) => {
      const remainder = (((owed * payer.paid) % total) + total) % total;
      const part = (owed * payer.paid - remainder) / total;
      payer.lacks -= part;
      return { payer, part, remainder };
    });
    row.sort((a, b) => Number(b.remainder - a.remainder));
    return { memberId, row, oddUnits: owed - sum(row.map(({ part }) => part)) };
  });
  for (const { row, oddUnits } of participants) {
    for (let unit = 0n; unit < oddUnits; unit++) {
      if (!placeOddUnit(row, new Set())) throw new Error('The paid and the owed parts of an expense differ');
    }
  }

  return participants.flatMap(({ memberId, row }) =>
    row.map(({ payer, part }) => ({
      fromMemberId: memberId,
      toMemberId: payer.memberId,
      amountMinor: sign * (payer.roundedUp.has(row) ? part + 1n : part),
    })),
  );
}
