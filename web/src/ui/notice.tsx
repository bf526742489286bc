import type { ReactNode } from 'react';
import { inWords } from '../api/refusals.js';
import type { Outcome } from '../api/use-action.js';

export function Notice({ outcome }: { outcome: Outcome | null }): ReactNode {
  if (!outcome) return null;
  return (
    <p role={outcome.isRefusal ? 'alert' : 'status'} className={outcome.isRefusal ? 'notice refusal' : 'notice'}>
      {outcome.text}
    </p>
  );
}

/** Stands where the data of a query would be. */
export function Pending({ error }: { error: unknown }): ReactNode {
  if (error) return <Notice outcome={{ text: inWords(error), isRefusal: true }} />;
  return <p className="muted">Loading…</p>;
}
