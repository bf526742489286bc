import type { ExpenseSeries as SeriesRow } from '../../../generated/prisma/client.js';
import { insertRows, sql, type Sql, type Statement } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import type { ExpenseEntry } from '../book/entries.js';
import { selectExpenses } from '../book/expense-store.js';
import { type Day, dayOf } from '../days.js';
import type { Schedule } from './schedule.js';

export interface Series extends Schedule {
  readonly id: string;
  readonly groupId: string;
  /** Null once it has ended. */
  readonly nextDate: Day | null;
}

export async function selectSeries(session: Session, query: Sql): Promise<Series[]> {
  return (await session.rows<SeriesRow>(query)).map((row) => ({
    ...row,
    anchorDate: dayOf(row.anchorDate),
    nextDate: row.nextDate && dayOf(row.nextDate),
  }));
}

export function runningSeriesOf(session: Session, groupId: string): Promise<Series[]> {
  return selectSeries(
    session,
    sql`
    SELECT * FROM expense_series WHERE "groupId" = ${groupId}::uuid AND "nextDate" IS NOT NULL ORDER BY id`,
  );
}

/** The newest occurrence of each series that is not deleted. The next one copies it. */
export async function patternsOf(session: Session, series: readonly Series[]): Promise<ExpenseEntry[]> {
  if (series.length === 0) return [];
  return selectExpenses(
    session,
    sql`
    SELECT pattern.* FROM unnest(${series.map(({ id }) => id)}::uuid[]) wanted (id), LATERAL (
      SELECT * FROM expenses WHERE "seriesId" = wanted.id AND "deletedAt" IS NULL ORDER BY occurrence DESC LIMIT 1
    ) pattern`,
  );
}

export async function groupsWithDueSeries(session: Session, today: Day, limit: number): Promise<string[]> {
  const rows = await session.rows<{ groupId: string }>(sql`
    SELECT DISTINCT "groupId" FROM expense_series WHERE "nextDate" <= ${today}::text::date LIMIT ${limit}::int`);
  return rows.map(({ groupId }) => groupId);
}

export function writeSeries(series: readonly Series[]): Statement {
  return insertRows(
    'expense_series',
    series,
    sql`
    ON CONFLICT (id) DO UPDATE SET (repeat, "anchorDate", "anchorOccurrence", "lastOccurrence", "nextDate") =
      (excluded.repeat, excluded."anchorDate", excluded."anchorOccurrence", excluded."lastOccurrence", excluded."nextDate")`,
  );
}
