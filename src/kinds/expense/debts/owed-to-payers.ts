import { Turns } from '../../../common/in-turns.js';
import { absolute, sum } from '../../../common/money/money.js';
import type { ExpenseMoney, Part, Transfer } from '../book/entries.js';

interface Payer {
  readonly memberId: string;
  readonly paid: bigint;
  /** What the cells do not yet give them. */
  lacks: bigint;
  readonly roundedUp: Set<Cell>;
}

/** What one participant owes one payer. `part` is rounded down. */
interface Cell {
  readonly row: Row;
  readonly payer: Payer;
  readonly part: bigint;
  readonly remainder: bigint;
  isRoundedUp: boolean;
}

interface Row {
  readonly memberId: string;
  /** The largest remainder comes first. */
  readonly cells: Cell[];
  /** A payer who has enough never lacks again, so the cells before this one need no second look. */
  next: number;
}

function byId(a: Pick<Part, 'memberId'>, b: Pick<Part, 'memberId'>): number {
  return a.memberId < b.memberId ? -1 : 1;
}

function canRoundUp({ isRoundedUp, remainder }: Cell): boolean {
  return !isRoundedUp && remainder > 0n;
}

/** The first cell that can take a unit for a payer who lacks one. */
function shortCellOf(row: Row): Cell | undefined {
  let cell = row.cells[row.next];
  while (cell && !(canRoundUp(cell) && cell.payer.lacks > 0n)) cell = row.cells[++row.next];
  return cell;
}

/** The cells to flip for one more unit in a row. If its payers all have enough, other rows pass a unit on to make room. */
function wayForOddUnit(start: Row): Cell[] {
  const own = shortCellOf(start);
  if (own) return [own];
  const ways = new Map<Row, Cell[]>([[start, []]]);
  const tried = new Set<Payer>();
  // A loop over a map also visits what is added on the way.
  for (const [row, way] of ways) {
    for (const cell of row.cells) {
      if (!canRoundUp(cell) || tried.has(cell.payer)) continue;
      tried.add(cell.payer);
      for (const rival of cell.payer.roundedUp) {
        if (ways.has(rival.row)) continue;
        const short = shortCellOf(rival.row);
        if (short) return [...way, cell, rival, short];
        ways.set(rival.row, [...way, cell, rival]);
      }
    }
  }
  throw new Error('The paid and the owed parts of an expense differ');
}

function flip(cell: Cell): void {
  const { payer } = cell;
  cell.isRoundedUp = !cell.isRoundedUp;
  payer.lacks += cell.isRoundedUp ? -1n : 1n;
  if (cell.isRoundedUp) payer.roundedUp.add(cell);
  else payer.roundedUp.delete(cell);
}

/**
 * What each participant owes each payer, in proportion to what that payer paid. `allocate` would make each participant's
 * part add up, but not each payer's. This rounds every cell up or down so that both do, which is always possible.
 * A refund gives the opposite of its expense.
 */
export async function owedToPayers(
  { paidBy, owedBy }: Pick<ExpenseMoney, 'paidBy' | 'owedBy'>,
  turns: Turns = new Turns(),
): Promise<Transfer[]> {
  const signedTotal = sum(paidBy.map(({ amountMinor }) => amountMinor));
  const total = absolute(signedTotal);
  const sign = signedTotal / total;
  const payers = paidBy.toSorted(byId).map(({ memberId, amountMinor }): Payer => {
    const paid = sign * amountMinor;
    return { memberId, paid, lacks: paid, roundedUp: new Set() };
  });

  const participants = owedBy.toSorted(byId).map(({ memberId, amountMinor }) => {
    const owed = sign * amountMinor;
    const row: Row = { memberId, cells: [], next: 0 };
    for (const payer of payers) {
      const remainder = (((owed * payer.paid) % total) + total) % total;
      const part = (owed * payer.paid - remainder) / total;
      payer.lacks -= part;
      row.cells.push({ row, payer, part, remainder, isRoundedUp: false });
    }
    row.cells.sort((a, b) => Number(b.remainder - a.remainder));
    return { row, oddUnits: owed - sum(row.cells.map(({ part }) => part)) };
  });
  for (const { row, oddUnits } of participants) {
    for (let unit = 0n; unit < oddUnits; unit++) {
      wayForOddUnit(row).forEach(flip);
      if (turns.isOver) await turns.next();
    }
  }

  return participants.flatMap(({ row }) =>
    row.cells.map(({ payer, part, isRoundedUp }) => ({
      fromMemberId: row.memberId,
      toMemberId: payer.memberId,
      amountMinor: sign * (isRoundedUp ? part + 1n : part),
    })),
  );
}
