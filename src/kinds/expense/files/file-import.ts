import { certain } from '../../../common/certain.js';
import { inTurns } from '../../../common/in-turns.js';
import { describeAmount } from '../../../common/money/money.js';
import { Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import { admitGuest, assertTakesMembers } from '../../../groups/membership/admission.js';
import { insertRows, sql, type Statement } from '../../../platform/database/sql.js';
import { quoted } from '../../../tables/row-problems.js';
import type { UserRow } from '../../../users/user.service.js';
import type { ExpenseDetails, PaymentDetails } from '../book/entries.js';
import type { ExpenseBook } from '../book/expense-book.js';
import { bookAt } from '../conversion/booking.js';
import { ExpenseEvents } from '../expense-enums.js';
import { convertedExpense } from '../expenses/expense-rules.js';
import { withOnePartEach } from '../splits/merged-parts.js';
import { nameKey } from './apps/splitwise-layout.js';
import { type ExpenseFile, type FileConversion, type FileEntry, isPayment } from './expense-file.js';
import { importKeyOf, KnownEntries } from './matching/known-entries.js';
import type { Matching } from './matching/people-matching.js';

/** One file on its way into one locked group. Nothing is written until `save`. */
export class FileImport {
  private readonly guests: UserRow[] = [];

  constructor(
    private readonly change: GroupChange,
    private readonly book: ExpenseBook,
    private readonly file: ExpenseFile,
    private readonly matching: Matching,
  ) {}

  async admitGuests(): Promise<void> {
    const { strangers, memberIds } = this.matching;
    if (strangers[0] === undefined) return;
    this.change.assertManages(
      `No member is called ${quoted(strangers[0])}, and only admins add guests. Name a member in people`,
    );
    await assertTakesMembers(this.change);
    for (const name of strangers) {
      const { user, member } = admitGuest(this.change, { name });
      this.guests.push(user);
      this.book.members.set(member.id, member);
      memberIds.set(nameKey(name), member.id);
    }
  }

  /** Returns how many entries were new. */
  async addEntries(): Promise<number> {
    const { change, book } = this;
    const known = await KnownEntries.read(change.tx, book.groupId);
    const unseen: { entry: FileEntry; importKey: string }[] = [];
    await inTurns(this.file.entries, (entry) => {
      const importKey = importKeyOf(entry.asWritten ?? entry);
      if (!known.claimImported(importKey)) unseen.push({ entry, importKey });
    });

    // A row of zeros names nobody and moves nothing, so it goes to the caller, or else to the first person.
    const people = [...this.matching.memberIds.values()];
    const loner = people.find((memberId) => memberId === change.member?.id) ?? people[0];
    let added = 0;
    await inTurns(unseen, ({ entry, importKey }) => {
      const written = this.detailsOf(entry, certain(loner, 'a person'));
      const details = entry.convert ? this.converted(written, entry.convert) : written;
      // An earlier import knew the row in its own currency, and may have left it there.
      if (known.claimEqual(written) || (details !== written && known.claimEqual(details))) return;
      if ('description' in details) book.addExpense(details, { createdById: change.viewer.id, importKey });
      else book.addPayment(details, change.viewer.id, importKey);
      added += 1;
    });
    this.assertFormerMembersSettled();
    if (added > 0) change.record(ExpenseEvents.EXPENSES_IMPORTED, null, { quantity: added });
    return added;
  }

  save(): Promise<void> {
    return this.book.save(insertRows('users', this.guests), this.rememberNames());
  }

  private detailsOf(entry: FileEntry, loner: string): ExpenseDetails | PaymentDetails {
    const idOf = (person: string): string => certain(this.matching.memberIds.get(person), 'the member');
    const { date, currency, amountMinor } = entry;
    if (isPayment(entry))
      return { date, currency, amountMinor, fromMemberId: idOf(entry.from), toMemberId: idOf(entry.to) };
    const { description, category, splitMode, conversion = null } = entry;
    const basics = { description, category, date, currency, amountMinor, splitMode, conversion, lineItems: [] };
    if (entry.paidBy.length === 0) {
      const alone = [{ memberId: loner, amountMinor }];
      return { ...basics, paidBy: alone, owedBy: alone };
    }
    const paidBy = entry.paidBy.map((part) => ({ memberId: idOf(part.person), amountMinor: part.amountMinor }));
    const weights = entry.weights.map(({ person, weight, value }) => ({ memberId: idOf(person), weight, value }));
    return { ...basics, paidBy, owedBy: this.book.tally.divide(entry, weights) };
  }

  private converted(
    paid: ExpenseDetails | PaymentDetails,
    { currency, rate }: FileConversion,
  ): ExpenseDetails | PaymentDetails {
    const booking = bookAt(rate, paid, currency);
    if ('description' in paid) return convertedExpense(withOnePartEach(paid), booking, this.book.tally);
    // One of several payments in a row may be too small to convert.
    return booking.amountMinor === 0n ? paid : { ...paid, currency, amountMinor: booking.amountMinor };
  }

  /** The book would refuse this too, but only on saving, which a dry run does not reach. */
  private assertFormerMembersSettled(): void {
    const moved = this.book.tally.unsettled.find(({ memberId }) => !this.book.isActive(memberId));
    if (!moved) return;
    const { memberId, balanceMinor, currency } = moved;
    const [person = ''] = [...this.matching.memberIds].find(([, id]) => id === memberId) ?? [];
    const who = `${this.file.people.get(person)} is no longer in the group`;
    const message = `${who}, and the file would give them a balance of ${describeAmount(balanceMinor, currency)}`;
    throw new Refusal('UNSETTLED_BALANCE', message, { memberId });
  }

  private rememberNames(): Statement {
    const rows = [...this.matching.memberIds].map(([name, memberId]) => ({
      groupId: this.book.groupId,
      name,
      memberId,
    }));
    return insertRows(
      'expense_imported_names',
      rows,
      sql`ON CONFLICT ("groupId", name) DO UPDATE SET "memberId" = excluded."memberId"`,
    );
  }
}
