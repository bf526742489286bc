import type { ReactNode } from 'react';
import type { GroupSummaryFragment } from '../generated/operations.js';
import { KindBadge, StatusBadge, UnreadBadge } from '../groups/badges.js';
import { Link } from '../shell/navigation.js';
import { count, titleOf } from '../ui/words.js';

function summaryOf(group: GroupSummaryFragment): string | null {
  if (group.__typename === 'OrderGroup') return `From ${group.shop.name}.`;
  if (group.__typename !== 'PurchaseGroup') return group.description;
  return `${group.progress.seatsOccupied} of ${group.progress.totalSeats} seats sold in ${group.code}.`;
}

export function GroupTile({ group }: { group: GroupSummaryFragment }): ReactNode {
  return (
    <li className="card tile">
      <p className="spread">
        <KindBadge kind={group.kind} />
        {group.status === 'OPEN' ? (
          <span className="badge">{count(group.memberCount, 'member')}</span>
        ) : (
          <StatusBadge status={group.status} />
        )}
      </p>
      <div className="spread">
        <h2>
          <Link to={{ group: group.id }}>{titleOf(group)}</Link>
        </h2>
        <UnreadBadge count={group.unreadCount} suffix=" new" />
      </div>
      <p className="muted">{summaryOf(group)}</p>
    </li>
  );
}
