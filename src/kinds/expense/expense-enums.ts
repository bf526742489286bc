import { describedEnum, namesOf } from '../../common/described-enum.js';

export const EXPENSE = 'EXPENSE';

export const EXPENSE_EVENTS = {
  EXPENSE_ADDED: 'An expense was added, by a member or by its series.',
  EXPENSE_UPDATED: 'An expense was edited, or its series ended.',
  EXPENSE_DELETED: 'An expense was deleted.',
  PAYMENT_RECORDED: 'A payment between two members was recorded.',
  PAYMENT_DELETED: 'A payment was deleted.',
  ATTACHMENT_ADDED: 'A file was added to the expense that is the subject.',
  ATTACHMENT_DELETED: 'A file of the expense that is the subject was deleted.',
  COMMENT_ADDED: 'Someone commented on the expense that is the subject.',
  COMMENT_DELETED: 'A comment on the expense that is the subject was deleted.',
  EXPENSES_IMPORTED: 'Expenses and payments were added from a file.',
  EXPENSES_MOVED: 'A guest was merged, and their expenses and payments passed to the member who is the subject.',
};
export const ExpenseEvents = namesOf(EXPENSE_EVENTS);

export const SplitModes = describedEnum('SplitMode', 'How an expense is divided.', {
  EQUAL: 'In equal parts.',
  EXACT: 'By amounts that add up to the expense.',
  PERCENT: 'By percentages that add up to 100.',
  SHARES: 'In proportion to numbers of shares.',
});

export const Recurrences = describedEnum('Recurrence', 'How often an expense repeats.', {
  WEEKLY: 'Every seven days.',
  MONTHLY: 'On the same day of each month, or on the last day of a shorter one.',
  YEARLY: 'On the same day of each year. 29 February falls on the 28th in other years.',
});
