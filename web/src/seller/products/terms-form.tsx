import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../../api/use-action.js';
import {
  type EditableProductFragment,
  EditProductDocument,
  type GroupBuyingTermsInput,
  type TierFragment,
} from '../../generated/operations.js';
import { AmountInput } from '../../ui/amount-input.js';
import { Form, Input, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';

type Terms = EditableProductFragment['groupBuying'];

/** The fields of a tier are named after `key`, and start with what is `saved`, unless it is new. */
interface TierPart {
  readonly key: string;
  readonly saved?: TierFragment;
}

/** What a `datetime-local` field shows of an instant. */
function localTime(instant: string | null | undefined): string {
  if (!instant) return '';
  const time = new Date(instant);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

function readTerms({ text, all }: Values, tiers: TierPart[], saved: Terms): GroupBuyingTermsInput {
  const limit = (name: string): number | null => (text(name) === '' ? null : Number(text(name)));
  function instant(name: 'startsAt' | 'endsAt'): string | null | undefined {
    // The field has no seconds, so a time that was left alone is sent as it was saved.
    if (text(name) === localTime(saved?.[name])) return saved?.[name];
    return text(name) === '' ? null : new Date(text(name)).toISOString();
  }
  return {
    groupPrice: text('groupPrice'),
    groupSize: Number(text('groupSize')),
    timeLimitHours: Number(text('timeLimitHours')),
    minimumSize: limit('minimumSize'),
    maxPerCustomer: limit('maxPerCustomer'),
    startsAt: instant('startsAt'),
    endsAt: instant('endsAt'),
    allowsWithdrawal: all.has('allowsWithdrawal'),
    tiers: tiers.map(({ key }) => ({ fromSeats: Number(text(`${key} from`)), price: text(`${key} price`) })),
  };
}

function TermFields({ terms }: { terms: Terms }): ReactNode {
  const seats = (name: 'groupSize' | 'minimumSize' | 'maxPerCustomer'): object => ({
    name,
    type: 'number',
    min: 1,
    defaultValue: terms?.[name] ?? '',
  });
  return (
    <>
      <AmountInput label="Group price" name="groupPrice" defaultValue={terms?.groupPrice.amount} required />
      <Input label="Group size" {...seats('groupSize')} required />
      <AmountInput label="Hours open" name="timeLimitHours" defaultValue={terms?.timeLimitHours ?? 24} required />
      <Input label="Minimum size" {...seats('minimumSize')} placeholder="Full" />
      <Input label="Most for each" {...seats('maxPerCustomer')} placeholder="Any" />
      <Input label="First start" name="startsAt" type="datetime-local" defaultValue={localTime(terms?.startsAt)} />
      <Input label="Last start" name="endsAt" type="datetime-local" defaultValue={localTime(terms?.endsAt)} />
      <fieldset className="choices">
        <label>
          <input type="checkbox" name="allowsWithdrawal" defaultChecked={terms?.allowsWithdrawal} />
          Buyers can give seats back
        </label>
      </fieldset>
    </>
  );
}

function TierFields({ tiers, onChange }: { tiers: TierPart[]; onChange: (tiers: TierPart[]) => void }): ReactNode {
  return (
    <>
      {tiers.map(({ key, saved }, index) => (
        <div key={key} role="group" aria-label={`Tier ${index + 1}`} className="fields whole-row">
          <Input label="From seats" name={`${key} from`} type="number" defaultValue={saved?.fromSeats} required />
          <AmountInput label="Lower price" name={`${key} price`} defaultValue={saved?.price.amount} required />
          <button type="button" className="quiet small" onClick={() => onChange(tiers.toSpliced(index, 1))}>
            Remove
          </button>
        </div>
      ))}
      <button type="button" className="quiet" onClick={() => onChange([...tiers, { key: crypto.randomUUID() }])}>
        Add a tier
      </button>
    </>
  );
}

export function TermsForm({ product: { id, groupBuying: terms } }: { product: EditableProductFragment }): ReactNode {
  const [isOn, setOn] = useState(terms !== null);
  const [tiers, setTiers] = useState<TierPart[]>(
    () => terms?.tiers.map((saved) => ({ key: String(saved.fromSeats), saved })) ?? [],
  );
  const [editProduct] = useMutation(EditProductDocument);
  const action = useAction();
  async function save(values: Values): Promise<string> {
    const groupBuying = isOn ? readTerms(values, tiers, terms) : null;
    await editProduct({ variables: { input: { productId: id, groupBuying } } });
    return isOn ? 'The terms are saved. Open groups keep the ones that they started with.' : 'Group buying is off.';
  }
  return (
    <>
      <Form action={action} onSubmit={save}>
        <fieldset className="choices">
          <label>
            <input type="checkbox" checked={isOn} onChange={({ target }) => setOn(target.checked)} />
            Sold to groups
          </label>
        </fieldset>
        {isOn && <TermFields terms={terms} />}
        {isOn && <TierFields tiers={tiers} onChange={setTiers} />}
        {(isOn || terms) && <button>Save the terms</button>}
      </Form>
      <Notice outcome={action.outcome} />
    </>
  );
}
