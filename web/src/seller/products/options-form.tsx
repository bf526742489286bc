import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../../api/use-action.js';
import {
  type EditableProductFragment,
  type OptionGroupFragment,
  type OptionGroupInput,
  SetOptionsDocument,
} from '../../generated/operations.js';
import { AmountInput } from '../../ui/amount-input.js';
import { Form, Input, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';

/** A part of the form. Its fields are named after `key`, and start with what is `saved`, unless it is new. */
interface Part<Saved> {
  readonly key: string;
  readonly saved?: Saved;
}

type ChoicePart = Part<OptionGroupFragment['choices'][number]>;

interface GroupPart extends Part<OptionGroupFragment> {
  readonly choices: ChoicePart[];
}

function newPart(): { key: string } {
  return { key: crypto.randomUUID() };
}

function partsOf(groups: OptionGroupFragment[]): GroupPart[] {
  return groups.map((saved) => ({
    key: saved.id,
    saved,
    choices: saved.choices.map((choice) => ({ key: choice.id, saved: choice })),
  }));
}

function readGroup({ text, all }: Values, group: GroupPart): OptionGroupInput {
  return {
    id: group.saved?.id,
    name: text(`${group.key} name`),
    min: Number(text(`${group.key} min`)),
    max: Number(text(`${group.key} max`)),
    choices: group.choices.map(({ key, saved }) => ({
      id: saved?.id,
      name: text(`${key} name`),
      extraPrice: text(`${key} extra`) || null,
      isAvailable: all.has(`${key} on`),
      stock: text(`${key} stock`) === '' ? null : Number(text(`${key} stock`)),
    })),
  };
}

function ChoiceFields({ part: { key, saved }, onRemove }: { part: ChoicePart; onRemove: () => void }): ReactNode {
  return (
    <div className="fields">
      <Input label="Choice" name={`${key} name`} defaultValue={saved?.name} required />
      <AmountInput label="Extra price" name={`${key} extra`} defaultValue={saved?.extraPrice.amount} />
      {!saved && <Input label="Stock" name={`${key} stock`} type="number" min={0} placeholder="Any" />}
      <label>
        <input type="checkbox" name={`${key} on`} defaultChecked={saved?.isAvailable ?? true} />
        On
      </label>
      <button
        type="button"
        className="quiet small"
        aria-label={`Remove ${saved?.name ?? 'this choice'}`}
        onClick={onRemove}
      >
        Remove
      </button>
    </div>
  );
}

/** `onChange` gets what takes the place of the group: nothing, if it is removed. */
function GroupFields({ part, onChange }: { part: GroupPart; onChange: (parts: GroupPart[]) => void }): ReactNode {
  const { key, saved, choices } = part;
  const setChoices = (next: ChoicePart[]): void => onChange([{ ...part, choices: next }]);
  return (
    <fieldset className="option-group" aria-label={saved?.name ?? 'New option'}>
      <div className="fields">
        <Input label="Option" name={`${key} name`} defaultValue={saved?.name} placeholder="Size" required />
        <Input label="At least" name={`${key} min`} type="number" min={0} defaultValue={saved?.min ?? 0} required />
        <Input label="At most" name={`${key} max`} type="number" min={1} defaultValue={saved?.max ?? 1} required />
      </div>
      {choices.map((choice) => (
        <ChoiceFields
          key={choice.key}
          part={choice}
          onRemove={() => setChoices(choices.filter((other) => other !== choice))}
        />
      ))}
      <div className="fields">
        <button type="button" className="quiet small" onClick={() => setChoices([...choices, newPart()])}>
          Add a choice
        </button>
        <button type="button" className="quiet small" onClick={() => onChange([])}>
          Remove this option
        </button>
      </div>
    </fieldset>
  );
}

export function OptionsForm({ product }: { product: EditableProductFragment }): ReactNode {
  const [parts, setParts] = useState(() => partsOf(product.optionGroups));
  const [setOptions] = useMutation(SetOptionsDocument);
  const action = useAction();
  async function save(values: Values): Promise<string> {
    const groups = parts.map((part) => readGroup(values, part));
    const { data } = await setOptions({ variables: { productId: product.id, groups } });
    if (data) setParts(partsOf(data.setProductOptions.optionGroups));
    return 'The options are saved.';
  }
  return (
    <>
      <Form action={action} onSubmit={save}>
        {parts.map((part) => (
          <GroupFields
            key={part.key}
            part={part}
            onChange={(next) => setParts(parts.flatMap((each) => (each === part ? next : each)))}
          />
        ))}
        <button
          type="button"
          className="quiet"
          onClick={() => setParts([...parts, { ...newPart(), choices: [newPart()] }])}
        >
          Add an option
        </button>
        <button>Save the options</button>
      </Form>
      <Notice outcome={action.outcome} />
    </>
  );
}
