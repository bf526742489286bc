import { certain } from '../../../common/certain.js';
import { isWithdrawn } from '../../../common/money/currency.js';
import type { ExchangeRates } from '../../../common/money/rates.js';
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
import { AS_PAID, converterOf, type RateFinder } from '../conversion/booking.js';
import { withRates } from '../conversion/with-rates.js';
import { EXPENSE, ExpenseEvents } from '../expense-enums.js';
import { plannedSeries, type SeriesKeeper, seriesOf } from '../series/series-keeper.js';
import { assertNoSplitBeside } from '../splits/line-items.js';
import { eventDetailsOf } from './expense-events.js';
import { comparableFields, type ExpenseForm } from './expense-form.js';
import { editedExpense, newExpense } from './expense-rules.js';
import type { AddExpenseInput, UpdateExpenseInput } from './expense.inputs.js';

function withDefaults(input: AddExpenseInput, change: GroupChange, book: ExpenseBook): ExpenseForm {
  assertNoSplitBeside(input.lineItems, input.split);
  if (input.lineItems?.length === 0 && !input.split)
    throw invalidInput('lineItems', 'lineItems must have at least one item');
  return {
    ...input,
    lineItems: input.lineItems ?? [],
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
    private readonly rates: ExchangeRates,
  ) {}

  add(viewer: Viewer, input: AddExpenseInput, idempotencyKey?: string | null): Promise<ExpenseEntry> {
    const request = keyedRequest(viewer.id, 'addExpense', idempotencyKey, input);
    return withRates(this.rates, (findRate) =>
      this.changes.run(viewer, input.groupId, { kind: EXPENSE }, async (change) => {
        let added: ExpenseEntry | undefined;
        const id = await once(
          change.tx,
          request,
          change.now,
          async () => (added = await this.addTo(change, input, findRate)).id,
        );
        return added ?? storedExpense(change, id);
      }),
    );
  }

  update(viewer: Viewer, input: UpdateExpenseInput): Promise<ExpenseEntry> {
    return withRates(this.rates, (findRate) =>
      this.change(viewer, input.expenseId, (change, earlier) => this.edit(change, earlier, input, findRate)),
    );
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

  private async addTo(change: GroupChange, input: AddExpenseInput, findRate: RateFinder): Promise<ExpenseEntry> {
    const book = await ExpenseBook.open(change);
    const converter = input.convert ? converterOf(input.convert, book.currency, findRate) : AS_PAID;
    const details = newExpense(withDefaults(input, change, book), converter, book.tally);
    const series = input.repeat ? plannedSeries(book, details, input.repeat, null) : null;
    const link = series && { seriesId: series.id, occurrence: 0 };
    const expense = book.addExpense(details, { createdById: change.viewer.id, ...link });
    change.record(ExpenseEvents.EXPENSE_ADDED, expense.id, eventDetailsOf(expense));
    await (series ? this.keeper.save(book, series) : book.save());
    return expense;
  }

  private async edit(
    change: GroupChange,
    earlier: ExpenseEntry,
    input: UpdateExpenseInput,
    findRate: RateFinder,
  ): Promise<ExpenseEntry> {
    if (earlier.deletedAt) throw new Refusal('NOT_FOUND', 'This expense has been deleted');
    const book = await this.openFor(change, earlier);
    const converter = input.convert && converterOf(input.convert, book.currency, findRate, earlier.currency);
    const details = editedExpense(earlier, input, converter === null ? AS_PAID : converter, book.tally);
    const earlierSeries = await seriesOf(book, earlier);
    const earlierRepeat = earlierSeries?.nextDate ? earlierSeries.repeat : null;
    const { repeat = earlierRepeat } = input;
    const changes = changesBetween(
      { ...comparableFields(earlier), repeat: earlierRepeat },
      { ...comparableFields(details), repeat },
    );
    if (changes.length === 0) return earlier;
    if (repeat && isWithdrawn(details.currency)) {
      throw invalidInput('repeat', `An expense in ${details.currency} cannot repeat: the currency has been withdrawn`);
    }

    const ended = earlierSeries && { ...earlierSeries, nextDate: null };
    const series = repeat ? plannedSeries(book, details, repeat, earlierSeries) : ended;
    const link = series && { seriesId: series.id, occurrence: earlier.occurrence ?? 0 };
    const expense = book.changeExpense(earlier, { ...details, ...link });
    change.record(ExpenseEvents.EXPENSE_UPDATED, expense.id, { ...eventDetailsOf(expense), changes });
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
