import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import { AddExpenseDocument, type LedgerFragment, type SharerFragment } from '../../generated/operations.js';
import { Form, Input, Select, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { nameOf } from '../../ui/words.js';

interface Props {
  ledger: LedgerFragment;
  members: SharerFragment[];
  myMemberId: string | undefined;
}

export function ExpenseForm({ ledger, members, myMemberId }: Props): ReactNode {
  const [addExpense] = useMutation(AddExpenseDocument);
  const action = useAction();
  async function add({ text, all, reset }: Values, idempotencyKey: string): Promise<string> {
    const parts = (all.getAll('sharers') as string[]).map((memberId) => ({ memberId }));
    await addExpense({
      variables: {
        input: {
          groupId: ledger.id,
          description: text('description'),
          // The amount stays text all the way, so that no float touches it.
          amount: text('amount'),
          paidBy: [{ memberId: text('payer') }],
          split: { mode: 'EQUAL', parts },
        },
        idempotencyKey,
      },
    });
    reset();
    return `Added ${text('description')}.`;
  }
  return (
    <Panel title="Add an expense">
      <Form action={action} onSubmit={add}>
        <Input label="What for" name="description" required />
        <Input label={`Amount (${ledger.currency})`} name="amount" type="number" step="any" required />
        <Select label="Paid by" name="payer" defaultValue={myMemberId}>
          {members.map(({ id, user }) => (
            <option key={id} value={id}>
              {nameOf(user)}
            </option>
          ))}
        </Select>
        <fieldset>
          <legend>Split equally among</legend>
          {members.map(({ id, user }) => (
            <label key={id}>
              <input type="checkbox" name="sharers" value={id} defaultChecked /> {nameOf(user)}
            </label>
          ))}
        </fieldset>
        <button>Add expense</button>
      </Form>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
