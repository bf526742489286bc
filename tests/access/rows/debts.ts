import { ANY_USER, MANAGERS, only, READERS, row } from '../row.js';

const AUTHOR_OR_ADMIN = only(['member', ...MANAGERS.EXPENSE]);

export const debtRows = [
  row('myExpenseSummary', ANY_USER),
  row(
    'addAttachment',
    only(READERS.EXPENSE),
    ({ expenseId }) => `expenseId: "${expenseId}", fileName: "bill.pdf", base64: "${btoa('%PDF-1.7')}"`,
  ),
  row('deleteAttachment', AUTHOR_OR_ADMIN, ({ attachmentId }) => `attachmentId: "${attachmentId}"`),
  row('addComment', only(READERS.EXPENSE), ({ expenseId }) => `expenseId: "${expenseId}", text: "Thanks"`),
  row('deleteComment', AUTHOR_OR_ADMIN, ({ commentId }) => `commentId: "${commentId}"`),
];
