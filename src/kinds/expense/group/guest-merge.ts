import { inTurns } from '../../../common/in-turns.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { MemberRow } from '../../../groups/rows.js';
import { sql } from '../../../platform/database/sql.js';
import type { Part } from '../book/entries.js';
import type { ExpenseBook } from '../book/expense-book.js';
import { selectExpenses, selectPayments } from '../book/expense-store.js';
import { ExpenseEvents } from '../expense-enums.js';
import { nameKey } from '../files/apps/splitwise-layout.js';
import { namedMembers } from '../files/matching/named-members.js';
import { withOnePartEach } from '../splits/merged-parts.js';

/** Deleted entries move too, since they can still be read. A series copies its newest expense, and so follows. */
async function moveEntries(change: GroupChange, book: ExpenseBook, guestId: string, intoId: string): Promise<void> {
  const { tx } = change;
  const ofGroup = sql`"groupId" = ${book.groupId}::uuid`;
  const partOfGuest = sql`${JSON.stringify([{ memberId: guestId }])}::text::jsonb`;
  const expenses = await selectExpenses(
    tx,
    sql`SELECT * FROM expenses WHERE ${ofGroup} AND ("paidBy" @> ${partOfGuest} OR "owedBy" @> ${partOfGuest})`,
  );
  const payments = await selectPayments(
    tx,
    sql`SELECT * FROM expense_payments WHERE ${ofGroup} AND ${guestId}::uuid IN ("fromMemberId", "toMemberId")`,
  );

  const heirOf = (memberId: string): string => (memberId === guestId ? intoId : memberId);
  const moved = (parts: readonly Part[]): Part[] => parts.map((part) => ({ ...part, memberId: heirOf(part.memberId) }));
  await inTurns(expenses, (expense) =>
    book.changeExpense(
      expense,
      withOnePartEach({
        ...expense,
        paidBy: moved(expense.paidBy),
        owedBy: moved(expense.owedBy),
        lineItems: expense.lineItems.map((item) => ({ ...item, memberIds: item.memberIds.map(heirOf) })),
      }),
    ),
  );
  await inTurns(payments, (payment) => {
    const sides = { fromMemberId: heirOf(payment.fromMemberId), toMemberId: heirOf(payment.toMemberId) };
    if (sides.fromMemberId !== sides.toMemberId) book.changePayment(payment, sides);
    else if (!payment.deletedAt)
      change.record(ExpenseEvents.PAYMENT_DELETED, book.deletePayment(payment).id, { amount: payment });
  });
  const quantity = expenses.length + payments.length;
  if (quantity > 0) change.record(ExpenseEvents.EXPENSES_MOVED, intoId, { quantity });
  await book.save();
  // They are all zero now, and would give the guest a column in the export.
  await tx.write(sql`DELETE FROM expense_balances WHERE "memberId" = ${guestId}::uuid`);
}

/** The group's earlier exports have the guest's name, so it goes on standing for them, unless it is someone else's too. */
export async function rememberName(
  { tx, group }: GroupChange,
  guestId: string,
  intoId: string = guestId,
): Promise<void> {
  const members = await namedMembers(tx, group.id);
  const name = nameKey(members.find(({ memberId }) => memberId === guestId)?.name ?? '');
  const isShared = members.some(
    (other) => other.isActive && ![guestId, intoId].includes(other.memberId) && nameKey(other.name) === name,
  );
  if (!isShared) {
    await tx.write(sql`
      INSERT INTO expense_imported_names ("groupId", name, "memberId")
      VALUES (${group.id}::uuid, ${name}, ${guestId}::uuid) ON CONFLICT DO NOTHING`);
  }
}

async function moveImportedNames({ tx, group }: GroupChange, guestId: string, intoId: string): Promise<void> {
  await tx.write(sql`
    UPDATE expense_imported_names SET "memberId" = ${intoId}::uuid, "isMerged" = true
    WHERE "groupId" = ${group.id}::uuid AND "memberId" = ${guestId}::uuid`);
}

export async function mergeGuest(
  change: GroupChange,
  book: ExpenseBook,
  guest: MemberRow,
  into: MemberRow,
): Promise<void> {
  await moveEntries(change, book, guest.id, into.id);
  await rememberName(change, guest.id, into.id);
  await moveImportedNames(change, guest.id, into.id);
}
