import type { ReactNode } from 'react';
import type { EventFragment, GroupKind } from '../generated/operations.js';
import { Time } from '../ui/time.js';
import { sentenceOf } from './sentences.js';

interface Props {
  event: EventFragment;
  kind: GroupKind | undefined;
  /** Where it happened, in a list that mixes groups. */
  children?: ReactNode;
}

export function EventRow({ event, kind, children }: Props): ReactNode {
  return (
    <li>
      <span>
        <span className="sentence">{sentenceOf(event, kind)}</span>
        <small>
          {children}
          {children && ' · '}
          <Time instant={event.occurredAt} />
        </small>
      </span>
    </li>
  );
}
