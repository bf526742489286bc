import { Arg, Args, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { PageArgs } from '../../../common/pages/page-request.js';
import type { Page } from '../../../common/pages/page.type.js';
import { IdempotencyKey } from '../../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../../users/request-context.js';
import type { UserRow, UserService } from '../../../users/user.service.js';
import { User } from '../../../users/user.type.js';
import type { Viewer } from '../../../users/viewer.js';
import type { ExpenseEntry } from '../book/entries.js';
import { Expense } from '../expenses/expense.type.js';
import type { CommentRow, CommentService } from './comment.service.js';
import { Comment, CommentConnection } from './comment.type.js';

@Resolver(() => Expense)
export class CommentResolver {
  constructor(private readonly service: CommentService) {}

  @FieldResolver(() => CommentConnection, { description: 'What members wrote about it, oldest first.' })
  comments(@Root() expense: ExpenseEntry, @Args(() => PageArgs) args: PageArgs): Promise<Page<CommentRow>> {
    return this.service.page(expense.id, args);
  }

  @Mutation(() => Comment, { description: 'Comments on an expense. For members.' })
  addComment(
    @Caller() viewer: Viewer,
    @Arg('expenseId', () => ID, { description: 'The expense.' }) expenseId: string,
    @Arg('text', () => String, { description: '1 to 1,000 characters.' }) text: string,
    @IdempotencyKey() idempotencyKey?: string | null,
  ): Promise<CommentRow> {
    return this.service.add(viewer, expenseId, text, idempotencyKey);
  }

  @Mutation(() => Expense, { description: 'Deletes a comment for good. For its author and managers.' })
  deleteComment(
    @Caller() viewer: Viewer,
    @Arg('commentId', () => ID, { description: 'The comment to delete.' }) commentId: string,
  ): Promise<ExpenseEntry> {
    return this.service.delete(viewer, commentId);
  }
}

@Resolver(() => Comment)
export class CommentFields {
  constructor(private readonly users: UserService) {}

  @FieldResolver(() => User, { description: 'Who wrote it.' })
  author(@Root() comment: CommentRow): Promise<UserRow> {
    return this.users.byId.get(comment.authorId);
  }
}
