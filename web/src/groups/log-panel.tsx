import type { ReactNode } from 'react';
import { EventRow } from '../activity/event-row.js';
import { Panel } from '../ui/panel.js';
import type { PageGroup } from './page-group.js';

/** Someone who has never held a seat can read a purchase group, but not its log. */
export function LogPanel({ group: { events, kind, version } }: { group: PageGroup }): ReactNode {
  if (!events) return null;
  const shown = version > events.nodes.length && `The latest ${events.nodes.length} of ${version}`;
  return (
    <Panel title="Activity" aside={<span className="muted">{shown}</span>}>
      <ul className="rows">
        {events.nodes.map((event) => (
          <EventRow key={event.id} event={event} kind={kind} />
        ))}
      </ul>
    </Panel>
  );
}
