import type { ReactNode } from 'react';
import type { SharerFragment } from '../../../generated/operations.js';
import { Input } from '../../../ui/form.js';
import { nameOf } from '../../../ui/words.js';
import { decimalOf, type Figures } from './draft.js';

/** Exact, with as many places as the longest of them. What is not yet a number counts as nothing. */
export function sumOf(typed: readonly string[]): string {
  const halves = typed
    .map(decimalOf)
    .filter((text) => /^-?\d+(\.\d+)?$/.test(text))
    .map((text) => text.split('.'));
  const places = Math.max(0, ...halves.map(([, fraction = '']) => fraction.length));
  const total = halves.reduce((sum, [whole, fraction = '']) => sum + BigInt(whole + fraction.padEnd(places, '0')), 0n);
  const digits = String(total < 0n ? -total : total).padStart(places + 1, '0');
  return (total < 0n ? '-' : '') + (places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`);
}

interface TicksProps {
  legend: string;
  people: readonly SharerFragment[];
  ticked: readonly string[];
  onChange: (ticked: string[]) => void;
}

export function PeopleTicks({ legend, people, ticked, onChange }: TicksProps): ReactNode {
  const toggle = (id: string): void =>
    onChange(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked, id]);
  return (
    <fieldset className="choices">
      <legend>{legend}</legend>
      {people.map(({ id, user }) => (
        <label key={id}>
          <input type="checkbox" checked={ticked.includes(id)} onChange={() => toggle(id)} /> {nameOf(user)}
        </label>
      ))}
    </fieldset>
  );
}

interface FiguresProps {
  legend: string;
  people: readonly SharerFragment[];
  figures: Figures;
  /** What they must add up to, if anything. */
  total: string;
  onChange: (figures: Figures) => void;
}

export function PeopleFigures({ legend, people, figures, total, onChange }: FiguresProps): ReactNode {
  const sum = sumOf(people.map(({ id }) => figures[id] ?? ''));
  return (
    <fieldset className="figures">
      <legend>
        {legend}
        {total && `: ${sum} of ${total}`}
      </legend>
      {people.map(({ id, user }) => (
        <Input
          key={id}
          label={nameOf(user)}
          type="number"
          step="any"
          value={figures[id] ?? ''}
          onChange={({ target }) => onChange({ ...figures, [id]: target.value })}
        />
      ))}
    </fieldset>
  );
}
