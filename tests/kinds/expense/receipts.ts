import { AttachmentAddDocument, AttachmentDeleteDocument, AttachmentListDocument } from '../../generated/operations.js';
import type { Person } from '../../support/people.js';

export const PNG = Buffer.from('\x89PNG\r\n\x1a\n\0\xff a receipt', 'latin1');

export async function attach(person: Person, expense: { id: string }, content: Buffer = PNG, fileName = 'bill.png') {
  const variables = { expenseId: expense.id, fileName, base64: content.toString('base64') };
  return (await person.run(AttachmentAddDocument, variables)).addAttachment;
}

export async function detach(person: Person, { id }: { id: string }) {
  return (await person.run(AttachmentDeleteDocument, { attachmentId: id })).deleteAttachment;
}

export async function attachmentsOf(person: Person, { id }: { id: string }) {
  return (await person.run(AttachmentListDocument, { id })).expense!.attachments;
}

/** Follows a link, with no token. */
export async function open({ origin }: { origin: string }, { url }: { url: string }) {
  const response = await fetch(new URL(url, origin));
  const content = Buffer.from(await response.arrayBuffer());
  return { status: response.status, headers: Object.fromEntries(response.headers), content };
}
