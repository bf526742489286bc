import type { ReactNode } from 'react';
import { AmountInput } from '../../../ui/amount-input.js';
import { Input } from '../../../ui/form.js';
import { type FieldsProps, type ItemDraft, newItem } from './draft.js';
import { PeopleFigures, PeopleTicks, sumOf } from './people-fields.js';

function ItemFields({ draft: { items, currency }, people, change }: FieldsProps): ReactNode {
  const edit = (edited: ItemDraft, changes: Partial<ItemDraft>): void =>
    change({ items: items.map((item) => (item === edited ? { ...item, ...changes } : item)) });
  return (
    <>
      {items.map((item, index) => (
        <div key={item.key} role="group" aria-label={`Line ${index + 1}`} className="fields bill-item">
          <Input
            label="Item"
            required
            maxLength={200}
            value={item.description}
            onChange={({ target }) => edit(item, { description: target.value })}
          />
          <AmountInput
            label="Price"
            required
            value={item.amount}
            onChange={({ target }) => edit(item, { amount: target.value })}
          />
          <PeopleTicks
            legend="Who had it"
            people={people}
            ticked={item.memberIds}
            onChange={(memberIds) => edit(item, { memberIds })}
          />
          {items.length > 1 && (
            <button
              type="button"
              className="quiet small"
              onClick={() => change({ items: items.filter((other) => other !== item) })}
            >
              Remove
            </button>
          )}
        </div>
      ))}
      <div className="whole-row">
        <button type="button" className="quiet small" onClick={() => change({ items: [...items, newItem()] })}>
          Add an item
        </button>
        <span className="muted">
          The items come to {sumOf(items.map(({ amount }) => amount))} {currency}. Tax, tip and discounts are spread
          over them.
        </span>
      </div>
    </>
  );
}

/** What the chosen kind of split needs to know. */
export function SplitFields(props: FieldsProps): ReactNode {
  const { draft, people, change } = props;
  if (draft.mode === 'ITEMS') return <ItemFields {...props} />;
  if (draft.mode === 'EQUAL') {
    const allBut = (ids: readonly string[]): string[] => people.map(({ id }) => id).filter((id) => !ids.includes(id));
    return (
      <PeopleTicks
        legend="Split equally among"
        people={people}
        ticked={allBut(draft.leftOut)}
        onChange={(ticked) => change({ leftOut: allBut(ticked) })}
      />
    );
  }
  const { legend, total } = {
    EXACT: { legend: `What each owes, in ${draft.currency}`, total: draft.amount },
    PERCENT: { legend: 'Percentages', total: '100' },
    SHARES: { legend: 'Shares, such as nights stayed', total: '' },
  }[draft.mode];
  return (
    <PeopleFigures
      legend={legend}
      people={people}
      figures={draft.values}
      total={total}
      onChange={(values) => change({ values })}
    />
  );
}
