import { found, Refusal } from '../../../common/refusal.js';
import type { Access } from '../../../groups/access.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import { selectByIds } from '../../../platform/database/sql.js';
import type { Viewer } from '../../../users/viewer.js';
import { EXPENSE } from '../expense-enums.js';
import type { ExpenseEntry } from './entries.js';
import type { ExpenseReader } from './expense-reader.js';
import { selectExpenses } from './expense-store.js';

export function assertMayRemove(access: Access, what: string, authorId: string): void {
  if (access.viewer.id !== authorId) access.assertManages(`Only its author or an admin can delete this ${what}`);
}

export function assertNotDeleted({ deletedAt }: ExpenseEntry): void {
  if (deletedAt) throw new Refusal('NOT_FOUND', 'This expense has been deleted');
}

/** The way to an expense for what any member may put beside it: attachments and comments. */
export class BesideExpenses {
  constructor(
    private readonly changes: GroupChanges,
    private readonly groups: GroupReader,
    private readonly reader: ExpenseReader,
  ) {}

  /** Without a lock. */
  async find(viewer: Viewer, expenseId: string): Promise<ExpenseEntry> {
    const expense = found(await this.reader.expenses.find(expenseId), 'Expense');
    await this.groups.find(viewer, expense.groupId);
    return expense;
  }

  /** `work` gets the expense as it is under the lock of its group. It may be a deleted one. */
  async change<Result>(
    viewer: Viewer,
    expenseId: string,
    work: (change: GroupChange, expense: ExpenseEntry) => Promise<Result>,
  ): Promise<Result> {
    const { groupId } = found(await this.reader.expenses.find(expenseId), 'Expense');
    return this.changes.run(viewer, groupId, { kind: EXPENSE }, async (change) => {
      const [expense] = await selectExpenses(change.tx, selectByIds('expenses', [expenseId]));
      return work(change, found(expense, 'Expense'));
    });
  }
}
