import type { ReactNode } from 'react';

interface Props<Key> {
  readonly label: string;
  readonly options: Record<Key & string, string>;
  readonly value: Key;
  readonly onChange: (key: Key) => void;
}

/** A row of buttons of which one is pressed. */
export function Choice<Key extends string>({ label, options, value, onChange }: Props<Key>): ReactNode {
  return (
    <div role="group" aria-label={label} className="view-choice">
      {(Object.keys(options) as Key[]).map((key) => (
        <button key={key} className="small" aria-pressed={key === value} onClick={() => onChange(key)}>
          {options[key]}
        </button>
      ))}
    </div>
  );
}
