import type { ReactNode } from 'react';
import type { GroupKind, GroupStatus } from '../generated/operations.js';
import { enumInWords } from '../ui/words.js';

// Both enums may gain values, so each table is partial and has a fallback.
const KIND_NAMES: Partial<Record<GroupKind, string>> = {
  PURCHASE: 'Group buy',
  ORDER: 'Food order',
  EXPENSE: 'Shared expenses',
};
const STATUS_TONES: Partial<Record<GroupStatus, string>> = { COMPLETED: 'good', FAILED: 'bad', DELETED: 'bad' };

export function kindName(kind: GroupKind): string {
  return KIND_NAMES[kind] ?? enumInWords(kind);
}

export function KindBadge({ kind }: { kind: GroupKind }): ReactNode {
  return (
    <span className="eyebrow kind" data-kind={kind}>
      {kindName(kind)}
    </span>
  );
}

/** Being open is the usual state, and goes without saying. */
export function StatusBadge({ status }: { status: GroupStatus }): ReactNode {
  return status !== 'OPEN' && <span className={`badge ${STATUS_TONES[status] ?? ''}`}>{enumInWords(status)}</span>;
}

/** The server stops counting at 100. */
export function UnreadBadge({ count, suffix }: { count: number; suffix?: string }): ReactNode {
  return (
    count > 0 && (
      <span className="badge unread" title="Unread">
        {count > 99 ? '99+' : count}
        {suffix}
      </span>
    )
  );
}
