import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../../../api/use-action.js';
import { type BillFragment, DeleteExpenseDocument } from '../../../generated/operations.js';
import { Notice } from '../../../ui/notice.js';
import { nameOf } from '../../../ui/words.js';
import { DeleteButton } from '../delete-button.js';
import { EditExpense } from '../form/edit-expense.js';
import type { PageLedger } from '../page-ledger.js';
import { mayDelete } from '../receipts/may-delete.js';

interface Line {
  readonly label: string;
  readonly note: string | null | undefined;
  readonly amount: string;
}

function Lines({ title, lines }: { title: string; lines: Line[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <section className="bill-lines" aria-label={title}>
      <h3 className="eyebrow">{title}</h3>
      <ul className="rows">
        {lines.map(({ label, note, amount }, index) => (
          <li key={index}>
            <span>
              {label} <span className="muted">{note}</span>
            </span>
            <span className="amount">{amount}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}

function partLines(parts: BillFragment['owedBy'], { splitMode }: BillFragment): Line[] {
  const valueInWords = (value: string): string =>
    value + (splitMode === 'PERCENT' ? '%' : value === '1' ? ' share' : ' shares');
  return parts.map(({ member, value, original, amount }) => ({
    label: nameOf(member.user),
    note: value === null ? original?.formatted : valueInWords(value),
    amount: amount.formatted,
  }));
}

function remarksOn({ conversion, amount, repeat, createdBy }: BillFragment): string {
  const remarks = [`Added by ${nameOf(createdBy)}.`];
  if (conversion) {
    const { original, rateDate } = conversion;
    const rate = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 }).format(conversion.rate as `${number}`);
    const day = rateDate ? `, the rate of ${rateDate}` : '';
    remarks.push(`Paid as ${original.formatted}, at ${rate} ${amount.currency} for 1 ${original.currency}${day}.`);
  }
  if (repeat) remarks.push(`Repeats ${repeat.toLowerCase()}.`);
  return remarks.join(' ');
}

export function ExpenseBill({ expense, group }: { expense: BillFragment; group: PageLedger }): ReactNode {
  const [deleteExpense] = useMutation(DeleteExpenseDocument, { variables: { expenseId: expense.id } });
  const action = useAction();
  const [isEditing, setEditing] = useState(false);
  if (isEditing) return <EditExpense expense={expense} group={group} onClose={() => setEditing(false)} />;

  const isPayer = expense.paidBy.some(({ member }) => member.id === group.myMember?.id);
  const items = expense.lineItems.map(({ description, members, amount }) => ({
    label: description,
    note: members.map(({ user }) => nameOf(user)).join(', '),
    amount: amount.formatted,
  }));
  return (
    <>
      <p className="muted">{remarksOn(expense)}</p>
      <Lines title="Items" lines={items} />
      <Lines title="Who paid" lines={expense.paidBy.length > 1 ? partLines(expense.paidBy, expense) : []} />
      <Lines title="Who owes" lines={partLines(expense.owedBy, expense)} />
      {(isPayer || mayDelete(group, expense.createdBy.id)) && (
        <div className="whole-row">
          <button className="quiet small" onClick={() => setEditing(true)}>
            Edit
          </button>
          <DeleteButton onConfirm={() => action.run(() => deleteExpense().then(() => undefined))} />
        </div>
      )}
      <Notice outcome={action.outcome} />
    </>
  );
}
