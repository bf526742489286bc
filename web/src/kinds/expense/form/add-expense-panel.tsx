import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../../../api/use-action.js';
import { AddExpenseDocument } from '../../../generated/operations.js';
import { Notice } from '../../../ui/notice.js';
import { Panel } from '../../../ui/panel.js';
import type { PageLedger } from '../page-ledger.js';
import { type Draft, emptyDraft, labelsOf, moneyOf } from './draft.js';
import { ExpenseForm } from './expense-form.js';

export function AddExpensePanel({ group }: { group: PageLedger }): ReactNode {
  const [addExpense] = useMutation(AddExpenseDocument);
  const action = useAction();
  const [draft, setDraft] = useState(() => emptyDraft(group));
  const people = group.members.nodes;

  async function add(idempotencyKey: string): Promise<string> {
    const input = { groupId: group.id, ...labelsOf(draft), ...moneyOf(draft, people) };
    await addExpense({ variables: { input, idempotencyKey } });
    // On a trip, the next one is likely to be in the same currency.
    const { currency, convertBy, rate } = draft;
    setDraft({ ...emptyDraft(group), currency, convertBy, rate });
    return `Added ${draft.description}.`;
  }

  const change = (changes: Partial<Draft>): void => setDraft({ ...draft, ...changes });
  return (
    <Panel title="Add an expense">
      <ExpenseForm draft={draft} people={people} change={change} action={action} onSubmit={add}>
        <button>Add expense</button>
      </ExpenseForm>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
