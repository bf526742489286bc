import { createHash } from 'node:crypto';
import { groupBy } from '../../../../common/collections.js';
import { sql } from '../../../../platform/database/sql.js';
import type { Session } from '../../../../platform/database/transaction.js';
import { cleanCell } from '../../../../tables/table.js';
import {
  type ExpenseDetails,
  type ExpenseEntry,
  netsOfExpense,
  netsOfTransfer,
  type PaymentDetails,
  type PaymentEntry,
} from '../../book/entries.js';
import { withOnePartEach } from '../../splits/merged-parts.js';
import { allEntries } from '../all-entries.js';
import { type FileEntry, isPayment } from '../expense-file.js';
import { EarlierReadings } from './earlier-readings.js';

type Entry = ExpenseEntry | PaymentEntry;

/** The same for a row however its file was saved. It leaves out categories and the text of payments, which are translated. */
export function importKeyOf(entry: FileEntry): string {
  const rest = isPayment(entry)
    ? [entry.from, entry.to]
    : [
        entry.description,
        entry.paidBy.map(({ person, amountMinor }) => `${amountMinor} ${person}`).sort(),
        entry.weights.map(({ person, weight }) => `${weight} ${person}`).sort(),
      ];
  const text = JSON.stringify([entry.date, entry.currency, String(entry.amountMinor), ...rest]);
  return createHash('sha256').update(text).digest().toString('base64url', 0, 18);
}

function contentOf(entry: ExpenseDetails | PaymentDetails): string {
  const [description, nets] =
    'description' in entry ? [entry.description, netsOfExpense(withOnePartEach(entry))] : ['', netsOfTransfer(entry)];
  // Reading a file changes line ends and drops zero-width spaces.
  const asCell = cleanCell(description).replace(/\s+/g, ' ');
  const moves = [...nets].filter(([, net]) => net !== 0n).map(([memberId, net]) => memberId + net);
  return [entry.date, entry.currency, entry.amountMinor, moves.sort().join(), asCell].join(' ');
}

/** What a group already has. Each entry stands for one row at most, so that two equal rows of a file both count. */
export class KnownEntries {
  private readonly claimed = new Set<Entry>();
  private readonly byImportKey: Map<string | null, Entry[]>;
  private unclaimedImports: number;
  private byContent: Map<string, Entry[]> | undefined;

  private constructor(
    private readonly entries: readonly Entry[],
    private readonly earlierReadings: EarlierReadings,
  ) {
    this.byImportKey = groupBy(entries, ({ importKey }) => importKey);
    this.unclaimedImports = entries.length - (this.byImportKey.get(null)?.length ?? 0);
  }

  static async read(session: Session, groupId: string): Promise<KnownEntries> {
    const where = sql`WHERE "groupId" = ${groupId}::uuid AND ("deletedAt" IS NULL OR "importKey" IS NOT NULL)`;
    const { expenses, payments } = await allEntries(session, where);
    const names = await session.prisma.expenseImportedName.findMany({ where: { groupId } });
    return new KnownEntries([...expenses, ...payments], new EarlierReadings(names));
  }

  /** Whether the row was imported before, even if its entry has been edited or deleted since. */
  claimImported(importKey: string): boolean {
    return this.claimOneOf(this.byImportKey.get(importKey));
  }

  /**
   * Whether the row was imported before under other names or garbled, or an entry says the same, as in the group's own
   * export. Ask only after every `claimImported`.
   */
  claimEqual(details: ExpenseDetails | PaymentDetails): boolean {
    const claimReading = (reading: FileEntry): boolean => this.claimImported(importKeyOf(reading));
    if (this.unclaimedImports > 0 && this.earlierReadings.some(details, claimReading)) return true;
    // Between two people who have been merged, a payment moves nothing.
    if ('fromMemberId' in details && details.fromMemberId === details.toMemberId) return true;
    this.byContent ??= groupBy(
      this.entries.filter((entry) => !entry.deletedAt && !this.claimed.has(entry)),
      contentOf,
    );
    return this.byContent.size > 0 && this.claimOneOf(this.byContent.get(contentOf(details)));
  }

  private claimOneOf(candidates: Entry[] = []): boolean {
    let entry = candidates.pop();
    while (entry && this.claimed.has(entry)) entry = candidates.pop();
    if (!entry) return false;
    this.claimed.add(entry);
    if (entry.importKey !== null) this.unclaimedImports -= 1;
    return true;
  }
}
