import { Arg, ID, Mutation, Query, Resolver } from 'type-graphql';
import { found } from '../../../common/refusal.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import { IdempotencyKey } from '../../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import type { ExpenseEntry } from '../book/entries.js';
import type { ExpenseReader } from '../book/expense-reader.js';
import { AddExpenseInput, UpdateExpenseInput } from './expense.inputs.js';
import type { ExpenseService } from './expense.service.js';
import { Expense } from './expense.type.js';

@Resolver()
export class ExpenseResolver {
  constructor(
    private readonly expenses: ExpenseService,
    private readonly reader: ExpenseReader,
    private readonly groups: GroupReader,
  ) {}

  @Query(() => Expense, {
    nullable: true,
    description: 'One expense, even a deleted one. For members.',
  })
  async expense(
    @Caller() viewer: Viewer,
    @Arg('id', () => ID, { description: 'The id of the expense.' }) id: string,
  ): Promise<ExpenseEntry> {
    const expense = found(await this.reader.expenses.find(id), 'Expense');
    await this.groups.find(viewer, expense.groupId);
    return expense;
  }

  @Mutation(() => Expense, {
    description:
      'Adds an expense, or starts a series and returns its first. For members. ' +
      'Refusals: `UNSETTLED_BALANCE`, `NOT_CONFIGURED`.',
  })
  addExpense(
    @Caller() viewer: Viewer,
    @Arg('input', () => AddExpenseInput, { description: 'The expense.' }) input: AddExpenseInput,
    @IdempotencyKey() idempotencyKey?: string | null,
  ): Promise<ExpenseEntry> {
    return this.expenses.add(viewer, input, idempotencyKey);
  }

  @Mutation(() => Expense, {
    description:
      'Changes an expense. For its author, its payers and managers. Refusals: `UNSETTLED_BALANCE`, `NOT_CONFIGURED`.',
  })
  updateExpense(
    @Caller() viewer: Viewer,
    @Arg('input', () => UpdateExpenseInput, { description: 'The changes.' }) input: UpdateExpenseInput,
  ): Promise<ExpenseEntry> {
    return this.expenses.update(viewer, input);
  }

  @Mutation(() => Expense, {
    description:
      'Takes an expense out of the balances. For its author, its payers and managers. Refusals: `UNSETTLED_BALANCE`.',
  })
  deleteExpense(
    @Caller() viewer: Viewer,
    @Arg('expenseId', () => ID, { description: 'The expense to delete.' }) expenseId: string,
  ): Promise<ExpenseEntry> {
    return this.expenses.delete(viewer, expenseId);
  }
}
