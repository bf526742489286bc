import { isId, newId } from '../../../common/ids.js';
import { requiredText } from '../../../common/input.js';
import { orderedById, type PageArgs, type PageRequest, pageRequest } from '../../../common/pages/page-request.js';
import { Page } from '../../../common/pages/page.type.js';
import { found } from '../../../common/refusal.js';
import type { ExpenseComment as CommentRow } from '../../../generated/prisma/client.js';
import type { Database } from '../../../platform/database/database.js';
import { listLoader, questionLoader } from '../../../platform/database/loaders.js';
import { insertRows, sql, sqlIf } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import { keyedRequest, once } from '../../../platform/idempotency/idempotency.js';
import type { Viewer } from '../../../users/viewer.js';
import { assertMayRemove, assertNotDeleted, type BesideExpenses } from '../book/beside-expenses.js';
import type { ExpenseEntry } from '../book/entries.js';
import { ExpenseEvents } from '../expense-enums.js';

export type { CommentRow };

const MAX_COMMENT_LENGTH = 1000;
const OLDEST_FIRST = orderedById('comments');

async function storedComment({ prisma }: Session, id: string): Promise<CommentRow> {
  return found(isId(id) ? await prisma.expenseComment.findUnique({ where: { id } }) : null, 'Comment');
}

/** The log is never edited, so its events name the expense and keep nothing of what a comment said. */
export class CommentService {
  private readonly pages = questionLoader(
    (expenseIds, { afterKey, take }: Pick<PageRequest<CommentRow>, 'afterKey' | 'take'>) =>
      this.database.rows<CommentRow>(sql`
        SELECT comment.* FROM unnest(${expenseIds}::uuid[]) wanted (id), LATERAL (
          SELECT * FROM expense_comments WHERE "expenseId" = wanted.id ${sqlIf(afterKey, sql`AND id > ${afterKey}::uuid`)}
          ORDER BY id LIMIT ${take}::int
        ) comment`),
    ({ expenseId }) => expenseId,
  );

  private readonly counts = listLoader(
    (expenseIds) =>
      this.database.rows<{ expenseId: string; count: number }>(sql`
        SELECT "expenseId", count(*)::int FROM expense_comments
        WHERE "expenseId" = ANY(${expenseIds}::uuid[]) GROUP BY "expenseId"`),
    ({ expenseId }) => expenseId,
  );

  constructor(
    private readonly database: Database,
    private readonly expenses: BesideExpenses,
  ) {}

  /** Checks no access. */
  async page(expenseId: string, args: PageArgs): Promise<Page<CommentRow>> {
    const request = pageRequest<CommentRow>(args, OLDEST_FIRST);
    const comments = await this.pages(expenseId, { afterKey: request.afterKey, take: request.take });
    return new Page(request, comments, async () => (await this.counts.load(expenseId))[0]?.count ?? 0);
  }

  add(viewer: Viewer, expenseId: string, typed: string, idempotencyKey?: string | null): Promise<CommentRow> {
    const request = keyedRequest(viewer.id, 'addComment', idempotencyKey, { expenseId, text: typed });
    return this.expenses.change(viewer, expenseId, async (change, expense) => {
      const commentId = await once(change.tx, request, change.now, async () => {
        assertNotDeleted(expense);
        const text = requiredText(typed, 'text', MAX_COMMENT_LENGTH);
        const comment: CommentRow = { id: newId(), expenseId, authorId: viewer.id, text, createdAt: change.now };
        change.record(ExpenseEvents.COMMENT_ADDED, expenseId, { title: expense.description });
        await change.save(insertRows('expense_comments', [comment]));
        return comment.id;
      });
      return storedComment(change.tx, commentId);
    });
  }

  async delete(viewer: Viewer, commentId: string): Promise<ExpenseEntry> {
    const { expenseId } = await storedComment(this.database, commentId);
    return this.expenses.change(viewer, expenseId, async (change, expense) => {
      // Read it again: it may have been deleted while we waited for the lock.
      assertMayRemove(change, 'comment', (await storedComment(change.tx, commentId)).authorId);
      change.record(ExpenseEvents.COMMENT_DELETED, expenseId, { title: expense.description });
      await change.save(sql`DELETE FROM expense_comments WHERE id = ${commentId}::uuid`);
      return expense;
    });
  }
}
