import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { EventRow } from '../activity/event-row.js';
import { useRereadWhen } from '../api/live.js';
import { MyActivityDocument } from '../generated/operations.js';
import { Link } from '../shell/navigation.js';
import { Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { titleOf } from '../ui/words.js';
import { useShowMore } from '../ui/show-more.js';

export function ActivityPanel(): ReactNode {
  const { first, showMore } = useShowMore(10);
  const query = useQuery(MyActivityDocument, { variables: { first }, fetchPolicy: 'cache-and-network' });
  const activity = (query.data ?? query.previousData)?.myActivity;
  useRereadWhen(query, ({ groupId, group }) => {
    const isShown = activity?.nodes.some((event) => event.group?.id === groupId && event.version === group?.version);
    return groupId !== null && !isShown;
  });
  return (
    <Panel title="Activity">
      {(!activity || query.error) && <Pending error={query.error} />}
      {activity?.nodes.length === 0 && <p className="muted">Nothing has happened yet.</p>}
      <ul className="rows">
        {activity?.nodes.map((event) => (
          <EventRow key={event.id} event={event} kind={event.group?.kind}>
            {event.group && <Link to={{ group: event.group.id }}>{titleOf(event.group)}</Link>}
          </EventRow>
        ))}
      </ul>
      {activity?.pageInfo.hasNextPage && showMore}
    </Panel>
  );
}
