import { certain } from '../../../../common/certain.js';
import { allocate } from '../../../../common/money/allocate.js';
import { absolute, sum } from '../../../../common/money/money.js';
import type { Day } from '../../days.js';
import type { FileEntry, FileExpense } from '../expense-file.js';
import { describeFine, minorUnitOf, roundFine } from '../reading/fine-amounts.js';
import type { Nets } from '../reading/round-nets.js';

/** A row that has been checked. Its cost and nets are fine amounts. */
export interface NetRow {
  readonly number: number;
  readonly date: Day;
  readonly currency: string;
  readonly cost: bigint;
  readonly nets: Nets;
  /** Null for a payment. */
  readonly labels: Pick<FileExpense, 'description' | 'category'> | null;
}

/** What changes hands between the people of a row. */
export function movedBy(nets: Nets): bigint {
  return sum([...nets.values()].filter((net) => net > 0n));
}

/**
 * A row shows only what each person paid minus what they owe. Those who come out ahead are taken to be the payers, and
 * to owe what the others do not, in equal parts. That keeps the cost and every balance.
 */
function partsOf(costMinor: bigint, nets: Nets): Pick<FileExpense, 'paidBy' | 'weights'> {
  if (nets.size === 0) return { paidBy: [], weights: [] };
  const payers = [...nets].filter(([, net]) => net * costMinor > 0n);
  const lent = sum(payers.map(([, net]) => net));
  const ownParts = allocate(
    costMinor - lent,
    payers.map(() => 1n),
  );
  const owned = new Map(payers.map(([person], index) => [person, certain(ownParts[index], 'the part')]));
  return {
    paidBy: payers.map(([person, net]) => ({ person, amountMinor: net + (owned.get(person) ?? 0n) })),
    weights: [...nets]
      .map(([person, net]) => ({ person, weight: absolute(owned.get(person) ?? net) }))
      .filter(({ weight }) => weight > 0n),
  };
}

function entryOf({ date, currency, labels }: NetRow, amountMinor: bigint, nets: Nets): FileEntry {
  if (labels) return { date, currency, amountMinor, ...labels, splitMode: 'EXACT', ...partsOf(amountMinor, nets) };
  const [from, to] = [...nets].sort(([, a], [, b]) => (a > b ? -1 : 1)).map(([person]) => person);
  return { date, currency, amountMinor, from: certain(from, 'the sender'), to: certain(to, 'the recipient') };
}

/** The entries of a row whose nets have been brought to minor units, and a note if that changed anything. */
export function entriesOf(row: NetRow, netsMinor: Nets): { entries: FileEntry[]; note: string | null } {
  const { cost, currency, nets, labels } = row;
  const unit = minorUnitOf(currency);
  // A payment is what it moves, and no expense can cost less than that.
  const [moved, nearest] = [movedBy(netsMinor), absolute(roundFine(cost, currency))];
  const size = labels && nearest > moved ? nearest : moved;
  const costMinor = labels && cost < 0n ? -size : size;
  const entries = size === 0n ? [] : [entryOf(row, costMinor, netsMinor)];

  const rounded = [
    ...(size * unit === absolute(cost) ? [] : [[absolute(cost), size] as const]),
    ...[...nets].flatMap(([person, net]) => (net % unit === 0n ? [] : [[net, netsMinor.get(person) ?? 0n] as const])),
  ];
  if (!rounded[0]) return { entries, note: null };
  const example = `${describeFine(rounded[0][0], currency)} became ${describeFine(rounded[0][1] * unit, currency)}`;
  // A later export may round this row the other way, and it must still be known then.
  const asWritten = entryOf(row, labels ? cost : absolute(cost), nets);
  return {
    entries: entries.map((entry) => ({ ...entry, asWritten })),
    note: `The row has more decimal places than ${currency} and was rounded: ${example}`,
  };
}
