import { raw } from '@prisma/client/runtime/client';
import { chunks } from '../../../common/collections.js';
import { selectByIds, sql, type Sql } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import type { ExpenseEntry, PaymentEntry } from '../book/entries.js';
import { selectExpenses, selectPayments } from '../book/expense-store.js';

const ROWS_PER_STATEMENT = 2000;

async function inParts<Entry>(
  session: Session,
  table: string,
  where: Sql,
  select: (session: Session, query: Sql) => Promise<Entry[]>,
): Promise<Entry[]> {
  const [found] = await session.rows<{ ids: string | null }>(
    sql`SELECT string_agg(id::text, ',') AS ids FROM ${raw(table)} ${where}`,
  );
  const entries: Entry[] = [];
  for (const ids of chunks(found?.ids?.split(',') ?? [], ROWS_PER_STATEMENT)) {
    entries.push(...(await select(session, selectByIds(table, ids))));
  }
  return entries;
}

/**
 * A whole history, in parts: the rows of one statement are converted in one go, while every other request waits. The
 * session must hold the group's lock or a snapshot.
 */
export async function allEntries(
  session: Session,
  where: Sql,
): Promise<{ expenses: ExpenseEntry[]; payments: PaymentEntry[] }> {
  const expenses = await inParts(session, 'expenses', where, selectExpenses);
  return { expenses, payments: await inParts(session, 'expense_payments', where, selectPayments) };
}
