import { ANY_USER, groupId, MANAGERS, only, READERS, row, rowsByKind } from '../row.js';

const ANY_MEMBER = { EXPENSE: READERS.EXPENSE };
const AUTHOR_OR_ADMIN = only(['member', ...MANAGERS.EXPENSE]);
/** It names people who are not in the group, and only admins add guests. */
const SPLITWISE_CSV = [
  'Date,Description,Category,Cost,Currency,Ann,Bob',
  '2024-01-31,Tea,General,2.00,USD,1.00,-1.00',
  '2024-02-01,Total balance,,,USD,1.00,-1.00',
].join('\\n');

export const expenseRows = [
  row('createExpenseGroup', ANY_USER, () => 'input: { name: "New" }'),
  row('myExpenseBalances', ANY_USER),
  ...rowsByKind(
    'setExpenseGroupCurrency',
    { EXPENSE: MANAGERS.EXPENSE },
    (group) => `${groupId(group)}, currency: "EUR"`,
  ),
  ...rowsByKind(
    'importExpenses',
    { EXPENSE: MANAGERS.EXPENSE },
    (group) => `input: { ${groupId(group)}, file: { text: "${SPLITWISE_CSV}" } }`,
  ),

  ...rowsByKind(
    'addExpense',
    ANY_MEMBER,
    (group, { lender }) =>
      `input: { ${groupId(group)}, description: "Tea", amount: 5, paidBy: [{ memberId: "${lender}" }] }`,
  ),
  row('expense', only(READERS.EXPENSE), ({ expenseId }) => `id: "${expenseId}"`),
  row(
    'updateExpense',
    AUTHOR_OR_ADMIN,
    ({ expenseId }) => `input: { expenseId: "${expenseId}", description: "Coffee" }`,
  ),
  row('deleteExpense', AUTHOR_OR_ADMIN, ({ expenseId }) => `expenseId: "${expenseId}"`),

  ...rowsByKind(
    'recordPayment',
    ANY_MEMBER,
    (group, { lender, borrower }) =>
      `input: { ${groupId(group)}, fromMemberId: "${borrower}", toMemberId: "${lender}", amount: 1 }`,
  ),
  row('deletePayment', AUTHOR_OR_ADMIN, ({ paymentId }) => `paymentId: "${paymentId}"`),
];
