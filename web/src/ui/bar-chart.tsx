import type { ReactNode } from 'react';
import './bar-chart.css';

export interface Bar {
  readonly key: string;
  readonly label: string;
  /** Only for its length. Below zero it has none. */
  readonly size: number;
  /** The exact figure. */
  readonly text: string;
}

/** A list of figures, each with a bar beside it. A screen reader gets the list alone. */
export function BarChart({ label, bars }: { label: string; bars: readonly Bar[] }): ReactNode {
  const largest = Math.max(...bars.map(({ size }) => size));
  return (
    <ul className="bar-chart" aria-label={label}>
      {bars.map(({ key, label, size, text }) => (
        <li key={key}>
          <span>{label}</span>
          <span aria-hidden>
            {size > 0 && <span className="bar" style={{ width: `${(100 * size) / largest}%` }} />}
          </span>
          <span className="amount">{text}</span>
        </li>
      ))}
    </ul>
  );
}
