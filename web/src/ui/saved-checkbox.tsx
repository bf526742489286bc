import { type ReactNode, useState } from 'react';
import type { Action } from '../api/use-action.js';

interface Props {
  label: string;
  hint: string;
  isOn: boolean;
  action: Action;
  /** Must leave the new value in the cache. */
  save: (isOn: boolean) => Promise<unknown>;
}

/** A setting that is saved as it is ticked. It shows the wish until the server has answered. */
export function SavedCheckbox({ label, hint, isOn, action, save }: Props): ReactNode {
  const [wish, setWish] = useState<boolean | null>(null);
  function change(wanted: boolean): void {
    action.run(async () => {
      setWish(wanted);
      await save(wanted).finally(() => setWish(null));
      return 'Saved.';
    });
  }
  return (
    <label className="setting">
      <input type="checkbox" checked={wish ?? isOn} onChange={({ target }) => change(target.checked)} />
      <span>
        {label}
        <small className="muted">{hint}</small>
      </span>
    </label>
  );
}
