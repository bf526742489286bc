import { type ChangeEvent, type ReactNode, useId } from 'react';
import type { Action } from '../../../api/use-action.js';
import { Form, Input, Select } from '../../../ui/form.js';
import { nameOf } from '../../../ui/words.js';
import { type Draft, type FieldsProps, isForeign, SEVERAL_PAYERS } from './draft.js';
import { PeopleFigures } from './people-fields.js';
import { SplitFields } from './split-fields.js';

const MODES: Record<Draft['mode'], string> = {
  EQUAL: 'Equally',
  EXACT: 'By exact sums',
  PERCENT: 'By percentages',
  SHARES: 'By shares',
  ITEMS: 'By the items of a bill',
};
const REPEATS: Record<Draft['repeat'], string> = {
  '': 'Never',
  WEEKLY: 'Every week',
  MONTHLY: 'Every month',
  YEARLY: 'Every year',
};
const CURRENCIES = ['USD', 'EUR', 'GBP', 'CAD', 'AUD', 'CHF', 'JPY', 'INR', 'MXN'];
const CATEGORIES = ['Activities', 'Food', 'Lodging', 'Transport'];

type TextField = { [Field in keyof Draft]: Draft[Field] extends string ? Field : never }[keyof Draft];

interface Binding {
  value: string;
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => void;
}

function bind({ draft, change }: FieldsProps, field: TextField): Binding {
  return { value: draft[field], onChange: ({ target }) => change({ [field]: target.value }) };
}

function options(labels: Record<string, string>): ReactNode {
  return Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

function Suggestions({ id, values }: { id: string; values: string[] }): ReactNode {
  return (
    <datalist id={id}>
      {values.map((value) => (
        <option key={value} value={value} />
      ))}
    </datalist>
  );
}

function ConversionFields(props: FieldsProps): ReactNode {
  const { currency, bookedCurrency, convertBy } = props.draft;
  const ways: Record<Draft['convertBy'], string> = {
    amount: 'By what was charged',
    rate: 'At a rate that I know',
    lookUp: 'At the rate of the day',
    none: `No, keep it in ${currency}`,
  };
  return (
    <div className="whole-row fields">
      <Select label={`Convert to ${bookedCurrency}`} {...bind(props, 'convertBy')}>
        {options(ways)}
      </Select>
      {convertBy === 'amount' && (
        <Input label={`Charged (${bookedCurrency})`} type="number" step="any" required {...bind(props, 'charged')} />
      )}
      {convertBy === 'rate' && (
        <Input
          label={`${bookedCurrency} for 1 ${currency}`}
          inputMode="decimal"
          pattern="\d*\.?\d+"
          title="A number with a point, such as 1.0845"
          required
          {...bind(props, 'rate')}
        />
      )}
    </div>
  );
}

interface Props extends FieldsProps {
  action: Action;
  onSubmit: (idempotencyKey: string) => Promise<string | undefined>;
  /** Its buttons. */
  children: ReactNode;
}

/** For a new expense and for an edit alike. */
export function ExpenseForm({ action, onSubmit, children, ...props }: Props): ReactNode {
  const { draft, people, change } = props;
  const [currencyList, categoryList] = [useId(), useId()];
  const payers = Object.fromEntries(people.map(({ id, user }) => [id, nameOf(user)]));
  return (
    <Form action={action} onSubmit={(_, idempotencyKey) => onSubmit(idempotencyKey)} className="fields expense-form">
      <Input label="What for" required {...bind(props, 'description')} />
      <div className="fields">
        <Input label="Amount" type="number" step="any" required {...bind(props, 'amount')} />
        <Input
          label="Currency"
          list={currencyList}
          required
          minLength={3}
          maxLength={3}
          value={draft.currency}
          onChange={({ target }) => change({ currency: target.value.toUpperCase(), rate: '', charged: '' })}
        />
      </div>
      {isForeign(draft) && <ConversionFields {...props} />}
      <div className="whole-row fields">
        <Select label="Paid by" {...bind(props, 'payer')}>
          {options({ ...payers, [SEVERAL_PAYERS]: 'Several people' })}
        </Select>
        <Select
          label="Split"
          value={draft.mode}
          onChange={({ target }) => change({ mode: target.value as Draft['mode'], values: {} })}
        >
          {options(MODES)}
        </Select>
      </div>
      {draft.payer === SEVERAL_PAYERS && (
        <PeopleFigures
          legend={`What each paid, in ${draft.currency}`}
          people={people}
          figures={draft.paid}
          total={draft.amount}
          onChange={(paid) => change({ paid })}
        />
      )}
      <SplitFields {...props} />
      <div className="whole-row fields labels">
        <Input label="Day" type="date" required {...bind(props, 'date')} />
        <Input label="Category" list={categoryList} maxLength={100} {...bind(props, 'category')} />
        <Select label="Repeats" {...bind(props, 'repeat')}>
          {options(REPEATS)}
        </Select>
      </div>
      <div className="whole-row">{children}</div>
      <Suggestions id={currencyList} values={CURRENCIES} />
      <Suggestions id={categoryList} values={CATEGORIES} />
    </Form>
  );
}
