import { newId } from '../../../common/ids.js';
import { found, Refusal } from '../../../common/refusal.js';
import type { Database } from '../../../platform/database/database.js';
import { listLoader, type RowLoader, tableLoader } from '../../../platform/database/loaders.js';
import type { KeepObject, ObjectStore } from '../../../platform/object-store.js';
import type { Viewer } from '../../../users/viewer.js';
import { assertMayRemove, assertNotDeleted, type BesideExpenses } from '../book/beside-expenses.js';
import type { ExpenseEntry } from '../book/entries.js';
import { ExpenseEvents } from '../expense-enums.js';
import { newLinkKey } from './attachment-links.js';
import { assertRoomFor, readUpload } from './attachment-rules.js';
import {
  type AttachmentRow,
  attachmentsOfExpenses,
  deleteAttachments,
  insertAttachment,
  spaceInUse,
  storedContent,
} from './attachment-store.js';

export class AttachmentService {
  /** Checks no access. */
  readonly byId: RowLoader<AttachmentRow>;

  /** Checks no access. */
  readonly ofExpense = listLoader(
    (expenseIds) => attachmentsOfExpenses(this.database, expenseIds),
    ({ expenseId }) => expenseId,
  );

  constructor(
    private readonly database: Database,
    private readonly expenses: BesideExpenses,
    private readonly objects: ObjectStore | null,
  ) {
    this.byId = tableLoader(database, 'expense_attachments');
  }

  async add(viewer: Viewer, expenseId: string, typedName: string, base64: string): Promise<AttachmentRow> {
    // No lock is held during an upload. So what can be refused is refused before it, and looked at again after it.
    const seen = await this.expenses.find(viewer, expenseId);
    assertNotDeleted(seen);
    const { groupId } = seen;
    const upload = readUpload(typedName, base64);
    const { fileName, contentType, content } = upload;
    const attachment: AttachmentRow = {
      id: newId(),
      groupId,
      expenseId,
      fileName,
      contentType,
      bytes: content.length,
      linkKey: newLinkKey(),
      isInBucket: this.objects !== null,
      createdById: viewer.id,
    };
    const record = (keep?: KeepObject): Promise<AttachmentRow> =>
      this.expenses.change(viewer, expenseId, async (change, expense) => {
        assertNotDeleted(expense);
        assertRoomFor(upload, await spaceInUse(change.tx, groupId, expenseId));
        await keep?.(change.tx);
        change.record(ExpenseEvents.ATTACHMENT_ADDED, expenseId, { title: expense.description });
        await change.save(...insertAttachment(attachment, content));
        return attachment;
      });

    if (!this.objects) return record();
    assertRoomFor(upload, await spaceInUse(this.database, groupId, expenseId));
    return this.objects.upload({ id: attachment.id, contentType, content }, record);
  }

  async delete(viewer: Viewer, attachmentId: string): Promise<ExpenseEntry> {
    const { expenseId, createdById } = found(await this.byId.find(attachmentId), 'Attachment');
    return this.expenses.change(viewer, expenseId, async (change, expense) => {
      assertMayRemove(change, 'attachment', createdById);
      found((await deleteAttachments(change.tx, [attachmentId]))[0], 'Attachment');
      change.record(ExpenseEvents.ATTACHMENT_DELETED, expenseId, { title: expense.description });
      return expense;
    });
  }

  /** Null if it has been deleted since its row was read. */
  contentOf({ id, isInBucket }: AttachmentRow): Promise<Uint8Array | null> {
    if (!isInBucket) return storedContent(this.database, id);
    if (!this.objects) throw new Refusal('NOT_CONFIGURED', 'This attachment is in a bucket, and S3_URL is not set');
    return this.objects.read(id);
  }
}
