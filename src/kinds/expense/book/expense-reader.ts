import { raw } from '@prisma/client/runtime/client';
import { isId } from '../../../common/ids.js';
import { cleanText, countCharacters } from '../../../common/input.js';
import { type Ordering, type PageArgs, pageRequest } from '../../../common/pages/page-request.js';
import { Page } from '../../../common/pages/page.type.js';
import { isCalendarDay } from '../../../common/scalars.js';
import type { Database } from '../../../platform/database/database.js';
import { questionLoader, RowLoader } from '../../../platform/database/loaders.js';
import { matchesSearch, readSearch, type Search } from '../../../platform/database/search.js';
import { selectByIds, sql, type Sql, sqlIf } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import type { Day } from '../days.js';
import { MAX_DESCRIPTION_LENGTH } from '../expenses/expense-rules.js';
import { selectSeries, type Series } from '../series/series-store.js';
import type { ExpenseEntry, PaymentEntry } from './entries.js';
import { selectExpenses, selectPayments } from './expense-store.js';

export interface EntryFilter<Text = string> {
  readonly search?: Text | null;
  readonly from?: Day | null;
  readonly to?: Day | null;
  // These are for expenses alone.
  readonly category?: string | null;
  readonly paidBy?: string | null;
  readonly owedBy?: string | null;
}

interface PageQuestion extends EntryFilter<Search> {
  readonly afterKey: string | null;
  readonly take: number;
}

type Dated = Pick<ExpenseEntry, 'id' | 'groupId' | 'date'>;

function listWith(part: object): Sql {
  return sql`${JSON.stringify([part])}::text::jsonb`;
}

function matching({ search = null, from, to, category, paidBy, owedBy }: EntryFilter<Search>): Sql {
  return sql`"deletedAt" IS NULL
    ${sqlIf(search, sql`AND ${matchesSearch(search, sql`description`)}`)}
    ${sqlIf(from, sql`AND date >= ${from}::text::date`)}
    ${sqlIf(to, sql`AND date <= ${to}::text::date`)}
    ${sqlIf(category, sql`AND category = ${category}`)}
    ${sqlIf(paidBy, sql`AND "paidBy" @> ${listWith({ memberId: paidBy })}`)}
    ${sqlIf(owedBy, sql`AND "owedBy" @> ${listWith({ memberId: owedBy })}`)}
    ${sqlIf(owedBy, sql`AND NOT "owedBy" @> ${listWith({ memberId: owedBy, amountMinor: '0' })}`)}`;
}

/** The expenses or the payments of groups: by id, and in pages with the newest date first. */
class EntryList<Entry extends Dated> extends RowLoader<Entry> {
  private readonly ordering: Ordering<Entry>;
  private readonly pages: (groupId: string, question: PageQuestion) => Promise<Entry[]>;
  private readonly counts: (groupId: string, filter: EntryFilter<Search>) => Promise<{ count: number }[]>;

  constructor(database: Database, table: string, select: (session: Session, query: Sql) => Promise<Entry[]>) {
    super(
      (ids) => select(database, selectByIds(table, ids)),
      ({ id }) => id,
    );
    this.ordering = {
      name: table,
      keyOf: ({ date, id }) => date + id,
      isKey: (key) => isCalendarDay(key.slice(0, 10)) && isId(key.slice(10)),
    };
    this.pages = questionLoader(
      (groupIds, { afterKey, take, ...filter }: PageQuestion) =>
        select(
          database,
          sql`
          SELECT entry.* FROM unnest(${groupIds}::uuid[]) wanted (id), LATERAL (
            SELECT * FROM ${raw(table)} WHERE "groupId" = wanted.id AND ${matching(filter)}
            ${sqlIf(afterKey, sql`AND (date, id) < (${afterKey?.slice(0, 10)}::text::date, ${afterKey?.slice(10)}::uuid)`)}
            ORDER BY date DESC, id DESC LIMIT ${take}::int
          ) entry`,
        ),
      ({ groupId }) => groupId,
    );
    this.counts = questionLoader(
      (groupIds, filter: EntryFilter<Search>) =>
        database.rows<{ groupId: string; count: number }>(sql`
          SELECT "groupId", count(*)::int FROM ${raw(table)}
          WHERE "groupId" = ANY(${groupIds}::uuid[]) AND ${matching(filter)} GROUP BY "groupId"`),
      ({ groupId }) => groupId,
    );
  }

  async page(groupId: string, args: PageArgs & EntryFilter): Promise<Page<Entry>> {
    const request = pageRequest(args, this.ordering);
    const text = cleanText(args.search ?? '', 'search');
    // This list was released without a limit on its search, so one that no description can hold is not refused.
    if (countCharacters(text) > MAX_DESCRIPTION_LENGTH) return new Page(request, [], () => 0);
    const { from, to, paidBy, owedBy } = args;
    if ([paidBy, owedBy].some((id) => typeof id === 'string' && !isId(id))) return new Page(request, [], () => 0);
    const category = cleanText(args.category ?? '', 'category');
    const filter = { search: readSearch(text, MAX_DESCRIPTION_LENGTH), from, to, category, paidBy, owedBy };
    const entries = await this.pages(groupId, { ...filter, afterKey: request.afterKey, take: request.take });
    return new Page(request, entries, async () => (await this.counts(groupId, filter))[0]?.count ?? 0);
  }
}

/** Checks no access. */
export class ExpenseReader {
  readonly expenses: EntryList<ExpenseEntry>;
  readonly payments: EntryList<PaymentEntry>;
  readonly series: RowLoader<Series>;

  constructor(database: Database) {
    this.expenses = new EntryList(database, 'expenses', selectExpenses);
    this.payments = new EntryList(database, 'expense_payments', selectPayments);
    this.series = new RowLoader(
      (ids) => selectSeries(database, selectByIds('expense_series', ids)),
      ({ id }) => id,
    );
  }
}
