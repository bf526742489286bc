import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../../../api/use-action.js';
import { type BillFragment, type SharerFragment, UpdateExpenseDocument } from '../../../generated/operations.js';
import { Notice } from '../../../ui/notice.js';
import type { PageLedger } from '../page-ledger.js';
import { type Draft, draftOf, labelsOf, moneyOf } from './draft.js';
import { ExpenseForm } from './expense-form.js';

/** The members, and those in the expense who have left since. */
function peopleOf({ paidBy, owedBy }: BillFragment, group: PageLedger): SharerFragment[] {
  const everyone = [...group.members.nodes, ...[...paidBy, ...owedBy].map(({ member }) => member)];
  return [...new Map(everyone.map((member) => [member.id, member])).values()];
}

interface Props {
  expense: BillFragment;
  group: PageLedger;
  onClose: () => void;
}

export function EditExpense({ expense, group, onClose }: Props): ReactNode {
  const [updateExpense] = useMutation(UpdateExpenseDocument);
  const action = useAction();
  const [people] = useState(() => peopleOf(expense, group));
  const [opened] = useState(() => draftOf(expense, group, people));
  const [draft, setDraft] = useState(opened);

  /** Sends only what was changed, so that a rate that was looked up stays, and so do other people's edits. */
  async function save(): Promise<undefined> {
    const earlier: Record<string, unknown> = labelsOf(opened);
    const labels = Object.entries(labelsOf(draft)).filter(([field, value]) => value !== earlier[field]);
    const money = moneyOf(draft, people);
    const isSameMoney = JSON.stringify(money) === JSON.stringify(moneyOf(opened, people));
    const input = { expenseId: expense.id, ...Object.fromEntries(labels), ...(isSameMoney ? {} : money) };
    await updateExpense({ variables: { input } });
    onClose();
  }

  const change = (changes: Partial<Draft>): void => setDraft({ ...draft, ...changes });
  return (
    <>
      <ExpenseForm draft={draft} people={people} change={change} action={action} onSubmit={save}>
        <button>Save</button>
        <button type="button" className="quiet" onClick={onClose}>
          Cancel
        </button>
      </ExpenseForm>
      <Notice outcome={action.outcome} />
    </>
  );
}
