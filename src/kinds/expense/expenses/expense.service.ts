import { certain } from '../../../common/certain.js';
import { isWithdrawn } from '../../../common/money/currency.js';
import { found, invalidInput, Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import { changesBetween } from '../../../groups/events/event-details.js';
import { selectByIds } from '../../../platform/database/sql.js';
import { keyedRequest, once } from '../../../platform/idempotency/idempotency.js';
import type { Viewer } from '../../../users/viewer.js';
import type { ExpenseEntry } from '../book/entries.js';
import { assertMayChange } from '../book/entry-access.js';
import { ExpenseBook } from '../book/expense-book.js';
import type { ExpenseReader } from '../book/expense-reader.js';
import { selectExpenses } from '../book/expense-store.js';
import { EXPENSE, ExpenseEvents } from '../expense-enums.js';
import { plannedSeries, type SeriesKeeper, seriesOf } from '../series/series-keeper.js';
import { eventDetailsOf } from './expense-events.js';
import { editedForm, type ExpenseForm, formOf, readExpense } from './expense-rules.js';
import type { AddExpenseInput, UpdateExpenseInput } from './expense.inputs.js';

function withDefaults(input: AddExpenseInput, change: GroupChange, book: ExpenseBook): ExpenseForm {
  return {
    ...input,
    currency: input.currency ?? book.currency,
    date: input.date ?? book.today,
    paidBy: input.paidBy ?? [{ memberId: change.activeMember().id }],
    split: input.split ?? { mode: 'EQUAL', parts: book.activeMembers.map(({ id }) => ({ memberId: id })) },
  };
}

async function storedExpense({ tx }: GroupChange, id: string): Promise<ExpenseEntry> {
  const [expense] = await selectExpenses(tx, selectByIds('expenses', [id]));
  return certain(expense, 'the expense');
}

export class ExpenseService {
  constructor(
    private readonly changes: GroupChanges,
    private readonly reader: ExpenseReader,
    private readonly keeper: SeriesKeeper,
  ) {}

  add(viewer: Viewer, input: AddExpenseInput, idempotencyKey?: string | null): Promise<ExpenseEntry> {
    const request = keyedRequest(viewer.id, 'addExpense', idempotencyKey, input);
    return this.changes.run(viewer, input.groupId, { kind: EXPENSE }, async (change) => {
      let added: ExpenseEntry | undefined;
      const id = await once(change.tx, request, change.now, async () => (added = await this.addTo(change, input)).id);
      return added ?? storedExpense(change, id);
    });
  }

  update(viewer: Viewer, input: UpdateExpenseInput): Promise<ExpenseEntry> {
    return this.change(viewer, input.expenseId, async (change, earlier) => {
      if (earlier.deletedAt) throw new Refusal('NOT_FOUND', 'This expense has been deleted');
      const book = await this.openFor(change, earlier);
      const details = readExpense(editedForm(earlier, input), book.tally, earlier);
      const earlierSeries = await seriesOf(book, earlier);
      const earlierRepeat = earlierSeries?.nextDate ? earlierSeries.repeat : null;
      const { repeat = earlierRepeat } = input;
      const changes = changesBetween({ ...formOf(earlier), repeat: earlierRepeat }, { ...formOf(details), repeat });
      if (changes.length === 0) return earlier;
      if (repeat && isWithdrawn(details.currency)) {
        throw invalidInput(
          'repeat',
          `An expense in ${details.currency} cannot repeat: the currency has been withdrawn`,
        );
      }

      const ended = earlierSeries && { ...earlierSeries, nextDate: null };
      const series = repeat ? plannedSeries(book, details, repeat, earlierSeries) : ended;
      const link = series && { seriesId: series.id, occurrence: earlier.occurrence ?? 0 };
      const expense = book.changeExpense(earlier, { ...details, ...link });
      change.record(ExpenseEvents.EXPENSE_UPDATED, expense.id, { ...eventDetailsOf(expense), changes });
      await (series ? this.keeper.save(book, series) : book.save());
      return expense;
    });
  }

  delete(viewer: Viewer, expenseId: string): Promise<ExpenseEntry> {
    return this.change(viewer, expenseId, async (change, earlier) => {
      if (earlier.deletedAt) return earlier;
      const book = await this.openFor(change, earlier);
      const expense = book.changeExpense(earlier, { deletedAt: change.now });
      change.record(ExpenseEvents.EXPENSE_DELETED, expense.id, eventDetailsOf(expense));
      await book.save();
      // Its series may have nothing left to copy.
      if (expense.seriesId) await this.keeper.catchUp(book);
      return expense;
    });
  }

  private async addTo(change: GroupChange, input: AddExpenseInput): Promise<ExpenseEntry> {
    const book = await ExpenseBook.open(change);
    const details = readExpense(withDefaults(input, change, book), book.tally);
    const series = input.repeat ? plannedSeries(book, details, input.repeat, null) : null;
    const link = series && { seriesId: series.id, occurrence: 0 };
    const expense = book.addExpense(details, { createdById: change.viewer.id, ...link });
    change.record(ExpenseEvents.EXPENSE_ADDED, expense.id, eventDetailsOf(expense));
    await (series ? this.keeper.save(book, series) : book.save());
    return expense;
  }

  /** What fell due before a change to a series is added first, whether or not its job has run. */
  private async openFor(change: GroupChange, expense: ExpenseEntry): Promise<ExpenseBook> {
    const book = await ExpenseBook.open(change);
    if (expense.seriesId) await this.keeper.catchUp(book);
    return book;
  }

  private async change(
    viewer: Viewer,
    expenseId: string,
    work: (change: GroupChange, expense: ExpenseEntry) => Promise<ExpenseEntry>,
  ): Promise<ExpenseEntry> {
    const { groupId } = found(await this.reader.expenses.find(expenseId), 'Expense');
    return this.changes.run(viewer, groupId, { kind: EXPENSE }, async (change) => {
      // Read it again: it may have changed while we waited for the lock.
      const expense = await storedExpense(change, expenseId);
      assertMayChange(
        change,
        'expense',
        expense.createdById,
        expense.paidBy.map(({ memberId }) => memberId),
      );
      return work(change, expense);
    });
  }
}
