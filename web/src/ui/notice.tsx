import type { ReactNode } from 'react';
import { inWords } from '../api/refusals.js';
import type { Outcome } from '../api/use-action.js';
import { Title } from './title.js';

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

/** Stands where a whole view would be, with its heading. */
export function PendingView({ error }: { error: unknown }): ReactNode {
  return (
    <>
      {Boolean(error) && <Title>This page cannot be shown</Title>}
      <Pending error={error} />
    </>
  );
}
