import { Arg, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { Caller } from '../../../users/request-context.js';
import type { UserRow, UserService } from '../../../users/user.service.js';
import { User } from '../../../users/user.type.js';
import type { Viewer } from '../../../users/viewer.js';
import type { ExpenseEntry } from '../book/entries.js';
import { Expense } from '../expenses/expense.type.js';
import type { AttachmentLinks } from './attachment-links.js';
import type { AttachmentRow } from './attachment-store.js';
import type { AttachmentService } from './attachment.service.js';
import { Attachment } from './attachment.type.js';

@Resolver(() => Expense)
export class AttachmentResolver {
  constructor(private readonly service: AttachmentService) {}

  @FieldResolver(() => [Attachment], { description: 'Its files, oldest first. Deleting the expense deletes them.' })
  attachments(@Root() expense: ExpenseEntry): Promise<AttachmentRow[]> {
    return this.service.ofExpense.load(expense.id);
  }

  @Mutation(() => Attachment, {
    description: 'Adds a file to an expense, which takes up to 10. For members. Refusals: `INVALID_FILE`.',
  })
  addAttachment(
    @Caller() viewer: Viewer,
    @Arg('expenseId', () => ID, { description: 'The expense.' }) expenseId: string,
    @Arg('fileName', () => String, { description: '1 to 255 characters.' }) fileName: string,
    @Arg('base64', () => String, { description: 'A JPEG, PNG, WebP, HEIC or PDF of up to 5 MB. It may be a data URL.' })
    base64: string,
  ): Promise<AttachmentRow> {
    return this.service.add(viewer, expenseId, fileName, base64);
  }

  @Mutation(() => Expense, {
    description: 'Deletes a file for good, and stops its links. For its author and managers.',
  })
  deleteAttachment(
    @Caller() viewer: Viewer,
    @Arg('attachmentId', () => ID, { description: 'The attachment to delete.' }) attachmentId: string,
  ): Promise<ExpenseEntry> {
    return this.service.delete(viewer, attachmentId);
  }
}

@Resolver(() => Attachment)
export class AttachmentFields {
  constructor(
    private readonly links: AttachmentLinks,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => String, {
    complexity: 5,
    description:
      'Works without a token for 15 minutes, so that an `<img>` can show it. ' +
      'A path, unless the server knows its public address.',
  })
  url(@Root() attachment: AttachmentRow): string {
    return this.links.to(attachment);
  }

  @FieldResolver(() => User, { description: 'Who added it.' })
  createdBy(@Root() attachment: AttachmentRow): Promise<UserRow> {
    return this.users.byId.get(attachment.createdById);
  }
}
