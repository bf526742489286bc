import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Beside the title. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Panel({ title, aside, children }: Props): ReactNode {
  return (
    <section className="card" aria-label={title}>
      <div className="spread">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}
