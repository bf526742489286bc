import type { ExpenseAttachment as AttachmentRow } from '../../../generated/prisma/client.js';
import { insertRows, sql, type Statement } from '../../../platform/database/sql.js';
import type { Session, Transaction } from '../../../platform/database/transaction.js';

export type { AttachmentRow };

export interface SpaceInUse {
  readonly filesOfExpense: number;
  readonly bytesOfGroup: bigint;
}

export async function spaceInUse(session: Session, groupId: string, expenseId: string): Promise<SpaceInUse> {
  const [space = { filesOfExpense: 0, bytesOfGroup: 0n }] = await session.rows<SpaceInUse>(sql`
    SELECT count(*) FILTER (WHERE "expenseId" = ${expenseId}::uuid)::int AS "filesOfExpense", sum(bytes) AS "bytesOfGroup"
    FROM expense_attachments WHERE "groupId" = ${groupId}::uuid GROUP BY "groupId"`);
  return space;
}

export function attachmentsOfExpenses(session: Session, expenseIds: readonly string[]): Promise<AttachmentRow[]> {
  return session.rows(
    sql`SELECT * FROM expense_attachments WHERE "expenseId" = ANY(${expenseIds}::uuid[]) ORDER BY id`,
  );
}

export async function storedContent(session: Session, id: string): Promise<Uint8Array | null> {
  return (await session.prisma.attachmentContent.findUnique({ where: { id } }))?.content ?? null;
}

export function insertAttachment(attachment: AttachmentRow, content: Buffer): Statement[] {
  const { id, isInBucket } = attachment;
  return [
    insertRows('expense_attachments', [attachment]),
    isInBucket ? null : sql`INSERT INTO attachment_contents VALUES (${id}::uuid, ${content}::bytea)`,
  ];
}

/**
 * Deletes attachments with their contents, and returns those that existed. The caller locks their groups and logs the
 * events. A trigger notes the objects that they have in a bucket, which the first sweep after the commit removes.
 */
export function deleteAttachments(tx: Transaction, ids: readonly string[]): Promise<AttachmentRow[]> {
  return tx.rows(sql`DELETE FROM expense_attachments WHERE id = ANY(${ids}::uuid[]) RETURNING *`);
}
