import { certain } from '../../../common/certain.js';
import { indexBy } from '../../../common/collections.js';
import { newId } from '../../../common/ids.js';
import { Refusal } from '../../../common/refusal.js';
import type { Recurrence } from '../../../generated/prisma/client.js';
import { selectByIds } from '../../../platform/database/sql.js';
import type { Deadlines } from '../../../platform/jobs/deadlines.js';
import { type ExpenseDetails, type ExpenseEntry, peopleOf } from '../book/entries.js';
import type { ExpenseBook } from '../book/expense-book.js';
import { midnightOf } from '../days.js';
import { ExpenseEvents } from '../expense-enums.js';
import { eventDetailsOf } from '../expenses/expense-events.js';
import { repeatedOn } from '../expenses/expense-rules.js';
import { assertNotTooFarBack, dayAhead, isDue, type Schedule } from './schedule.js';
import { patternsOf, runningSeriesOf, selectSeries, type Series, writeSeries } from './series-store.js';

export const SERIES_TASK = 'repeat-expenses';

export async function seriesOf({ locked }: ExpenseBook, { seriesId }: ExpenseEntry): Promise<Series | null> {
  if (seriesId === null) return null;
  const [series] = await selectSeries(locked.tx, selectByIds('expense_series', [seriesId]));
  return certain(series, 'the series');
}

function scheduleFor(expense: ExpenseDetails, repeat: Recurrence, earlier: Series | null): Schedule {
  if (!earlier?.lastOccurrence) return { repeat, anchorDate: expense.date, anchorOccurrence: 0, lastOccurrence: 0 };
  if (earlier.repeat === repeat) return earlier;
  // Counting on from the last occurrence, whichever one was edited, covers no period twice.
  const { lastOccurrence } = earlier;
  const anchorDate = certain(dayAhead(earlier, 0), 'the day of the last occurrence');
  return { repeat, anchorDate, anchorOccurrence: lastOccurrence, lastOccurrence };
}

/** The series of an expense that is to repeat: a new one, or its `earlier` one continued. */
export function plannedSeries(
  book: ExpenseBook,
  expense: ExpenseDetails,
  repeat: Recurrence,
  earlier: Series | null,
): Series {
  const people = peopleOf(expense);
  const memberId = earlier?.nextDate ? undefined : people.find((id) => book.members.has(id) && !book.isActive(id));
  if (memberId) throw new Refusal('MEMBER_NOT_FOUND', 'An expense with a former member cannot repeat', { memberId });
  const schedule = scheduleFor(expense, repeat, earlier);
  const itemShares = expense.lineItems.flatMap(({ memberIds }) => memberIds);
  assertNotTooFarBack(schedule, book.today, people.length + itemShares.length);
  return { ...schedule, id: earlier?.id ?? newId(), groupId: book.groupId, nextDate: dayAhead(schedule, 1) };
}

/** Adds the occurrences of series and ends them. It works on a book with nothing unsaved, and saves it. */
export class SeriesKeeper {
  constructor(private readonly deadlines: Deadlines) {}

  /** Saves the book with a series that was started, changed or ended, and adds what is then due. */
  async save(book: ExpenseBook, series: Series): Promise<void> {
    await book.save(writeSeries([series]));
    this.setAlarm(book, series);
    await this.catchUp(book);
  }

  /**
   * Adds every occurrence that is due. Then ends each series that has nothing left to copy, names a former member,
   * or matches `mustEnd`.
   */
  async catchUp(book: ExpenseBook, mustEnd: (pattern: ExpenseEntry) => boolean = () => false): Promise<void> {
    const { tx, draft } = book.locked;
    const running = await runningSeriesOf(tx, book.groupId);
    const patterns = indexBy(await patternsOf(tx, running), ({ seriesId }) => seriesId);
    const changed: Series[] = [];
    for (const earlier of running) {
      const pattern = patterns.get(earlier.id);
      const canGoOn = pattern && peopleOf(pattern).every((memberId) => book.isActive(memberId));
      let series = canGoOn ? this.addDue(book, earlier, pattern) : earlier;
      if (!canGoOn || mustEnd(pattern)) series = { ...series, nextDate: null };
      if (pattern && series.nextDate === null) {
        const changes = [{ field: 'repeat', from: series.repeat, to: null }];
        draft.record(ExpenseEvents.EXPENSE_UPDATED, null, pattern.id, { ...eventDetailsOf(pattern), changes });
      }
      if (series !== earlier) changed.push(series);
    }
    if (changed.length === 0) return;
    await book.save(writeSeries(changed));
    for (const series of changed) this.setAlarm(book, series);
  }

  private addDue(book: ExpenseBook, earlier: Series, pattern: ExpenseEntry): Series {
    let series = earlier;
    while (isDue(series.nextDate, book.today)) {
      const occurrence = series.lastOccurrence + 1;
      const details = repeatedOn(series.nextDate, pattern, book.tally);
      // An occurrence that the database refuses would fail everything that catches up first, leaving included.
      if (!book.tally.hasRoomFor(details)) return { ...series, nextDate: null };
      const { id } = book.addExpense(details, { createdById: pattern.createdById, seriesId: series.id, occurrence });
      book.locked.draft.record(ExpenseEvents.EXPENSE_ADDED, null, id, eventDetailsOf(details));
      series = { ...series, lastOccurrence: occurrence, nextDate: dayAhead(series, 2) };
    }
    return series;
  }

  private setAlarm({ locked, today }: ExpenseBook, { nextDate }: Series): void {
    if (nextDate === null || nextDate <= today) return;
    locked.tx.afterCommit(() => this.deadlines.wakeAt(SERIES_TASK, midnightOf(nextDate)));
  }
}
