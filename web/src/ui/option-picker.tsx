import type { ReactNode } from 'react';
import type { OptionGroupFragment } from '../generated/operations.js';
import type { Values } from './form.js';

const PREFIX = 'choices of ';

function hint({ min, max, choices }: OptionGroupFragment): string {
  if (min === max) return `choose ${min}`;
  if (min > 0) return `choose ${min} to ${max}`;
  return max === 1 || max >= choices.length ? 'optional' : `up to ${max}`;
}

function Choices({ group }: { group: OptionGroupFragment }): ReactNode {
  const takesOne = group.min === 1 && group.max === 1;
  return (
    <fieldset className="choices">
      <legend>
        {group.name} ({hint(group)})
      </legend>
      {group.choices.map(({ id, name, isAvailable, extraPrice, stock }) => {
        const isSoldOut = !isAvailable || stock?.available === 0;
        const extra = /[1-9]/.test(extraPrice.amount) && `+${extraPrice.formatted}`;
        return (
          <label key={id}>
            <input type={takesOne ? 'radio' : 'checkbox'} name={PREFIX + group.id} value={id} disabled={isSoldOut} />
            {name}
            {(isSoldOut || extra) && <small className="muted">{isSoldOut ? 'sold out' : extra}</small>}
          </label>
        );
      })}
    </fieldset>
  );
}

/** The options of a product, inside a `Form`. The server says what is wrong with the choices, in words for a shopper. */
export function OptionPicker({ groups }: { groups: readonly OptionGroupFragment[] }): ReactNode {
  return groups.map((group) => <Choices key={group.id} group={group} />);
}

/** What was ticked in the form's `OptionPicker`. */
export function choiceIdsIn({ all }: Values): string[] {
  return [...all].flatMap(([name, value]) => (name.startsWith(PREFIX) ? (value as string) : []));
}

/** Such as "Large, Soft egg". */
export function optionsInWords(options: readonly { name: string }[]): string {
  return options.map(({ name }) => name).join(', ');
}
