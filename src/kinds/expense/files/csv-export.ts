import { stringify } from 'csv-stringify/sync';
import { groupBy } from '../../../common/collections.js';
import { inTurns } from '../../../common/in-turns.js';
import { cutToLength, MAX_NAME_LENGTH } from '../../../common/input.js';
import { formatAmount } from '../../../common/money/money.js';
import { Refusal } from '../../../common/refusal.js';
import type { Clock } from '../../../platform/clock.js';
import type { Database } from '../../../platform/database/database.js';
import { sql } from '../../../platform/database/sql.js';
import { cleanCell } from '../../../tables/table.js';
import type { Balance } from '../balances/tally.js';
import { type ExpenseEntry, type Nets, netsOfExpense, netsOfTransfer, type PaymentEntry } from '../book/entries.js';
import { balancesOfGroups } from '../book/expense-store.js';
import { type Day, dayOf } from '../days.js';
import { allEntries } from './all-entries.js';
import { FIXED_COLUMNS, guardText, isPaymentCategory, nameKey, PAYMENT_CATEGORY } from './apps/splitwise-layout.js';
import { type NamedMember, namedMembers } from './matching/named-members.js';

const MAX_CELLS = 5_000_000;

interface Line {
  readonly date: Day;
  readonly description: string;
  readonly category: string;
  /** Null in a footer. */
  readonly amountMinor: bigint | null;
  readonly currency: string;
  readonly nets: Nets;
}

/** Text as an import will read it. Zero-width spaces alone would come back as nothing, which an import refuses. */
function readable(text: string): string {
  return cleanCell(text) || '(blank)';
}

/** The heading of each member's column. Namesakes are numbered, or an import would take them for one person. */
function headingsOf(members: readonly NamedMember[]): Map<string, string> {
  const taken = new Set<string>();
  const lastNumbers = new Map<string, number>();
  const headings = new Map<string, string>();
  for (const { memberId, name: written } of members) {
    const name = readable(written);
    let heading = cutToLength(name, MAX_NAME_LENGTH);
    while (taken.has(nameKey(heading))) {
      const number = (lastNumbers.get(name) ?? 1) + 1;
      lastNumbers.set(name, number);
      heading = `${cutToLength(name, MAX_NAME_LENGTH - 8)} (${number})`;
    }
    taken.add(nameKey(heading));
    headings.set(memberId, heading);
  }
  return headings;
}

function expenseLine(expense: ExpenseEntry): Line & { id: string } {
  const category = expense.category ?? '';
  // Otherwise it would come back as a payment.
  const label = isPaymentCategory(category) ? `${category} (expense)` : category;
  return { ...expense, description: readable(expense.description), category: label, nets: netsOfExpense(expense) };
}

function paymentLine(payment: PaymentEntry, headings: Map<string, string>): Line & { id: string } {
  const description = `${headings.get(payment.fromMemberId)} paid ${headings.get(payment.toMemberId)}`;
  return { ...payment, description, category: PAYMENT_CATEGORY, nets: netsOfTransfer(payment) };
}

function footerLines(balances: readonly Balance[], date: Day): Line[] {
  return [...groupBy(balances, ({ currency }) => currency)].map(([currency, inCurrency]) => {
    const nets = new Map(inCurrency.map(({ memberId, balanceMinor }) => [memberId, balanceMinor]));
    return { date, description: 'Total balance', category: '', amountMinor: null, currency, nets };
  });
}

function cellsOf({ date, description, category, amountMinor, currency, nets }: Line, memberIds: string[]): string[] {
  const cost = amountMinor === null ? '' : formatAmount(amountMinor, currency);
  const people = memberIds.map((memberId) => formatAmount(nets.get(memberId) ?? 0n, currency));
  return [date, guardText(description), guardText(category), cost, currency, ...people];
}

function csvRow(cells: string[]): string {
  // Some spreadsheets split at semicolons and tabs, which would let a formula start in the middle of a text.
  return stringify([cells], { quoted_match: /[;\t\r]/ });
}

export class CsvExport {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async of(groupId: string): Promise<string> {
    const live = sql`WHERE "groupId" = ${groupId}::uuid AND "deletedAt" IS NULL`;
    // One snapshot, so that the rows add up to the footer whatever is written meanwhile.
    const { members, balances, expenses, payments } = await this.database.snapshot(async (session) => ({
      members: await namedMembers(session, groupId),
      balances: await balancesOfGroups(session, [groupId]),
      ...(await allEntries(session, live)),
    }));
    const involved = new Set(balances.map(({ memberId }) => memberId));
    const headings = headingsOf(members.filter(({ memberId, isActive }) => isActive || involved.has(memberId)));
    if ((expenses.length + payments.length) * headings.size > MAX_CELLS) {
      throw new Refusal('LIMIT_EXCEEDED', 'An export holds at most 5,000,000 amounts: its rows times its people');
    }

    const memberIds = [...headings.keys()];
    const lines = await inTurns([...expenses, ...payments], (entry) =>
      'description' in entry ? expenseLine(entry) : paymentLine(entry, headings),
    );
    lines.sort((a, b) => ((a.date === b.date ? a.id < b.id : a.date < b.date) ? -1 : 1));
    const footers = footerLines(balances, dayOf(this.clock.now()));
    const rowOf = (line: Line): string => csvRow(cellsOf(line, memberIds));
    const header = csvRow([...FIXED_COLUMNS, ...[...headings.values()].map(guardText)]);
    return [header, (await inTurns(lines, rowOf)).join(''), footers.map(rowOf).join('')].join('\n');
  }
}
