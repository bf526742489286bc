import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { isRefusal } from '../api/refusals.js';
import {
  GroupEventsDocument,
  GroupPageDocument,
  MergeGuestDocument,
  RenameGuestDocument,
} from '../generated/operations.js';
import { Link, MY_GROUPS } from '../shell/navigation.js';
import { Pending } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { Title } from '../ui/title.js';
import { titleOf } from '../ui/words.js';
import { KindBadge, StatusBadge } from './badges.js';
import { hasGuestsToCorrect } from './guest-forms.js';
import { JoinCodePanel } from './invite-panels.js';
import { kindView } from './kind-views.js';
import { MembersPanel } from './members-panel.js';
import type { PageGroup } from './page-group.js';
import { useGroupEvents } from './use-group-events.js';

function FollowEvents({ group }: { group: PageGroup }): ReactNode {
  useGroupEvents(group.id, group.version);
  return null;
}

export function GroupView({ groupId }: { groupId: string }): ReactNode {
  const { data, error } = useQuery(GroupPageDocument, { variables: { groupId }, fetchPolicy: 'network-only' });
  // What was read before stays through an outage, but not once the person has lost access.
  if (!data?.group || isRefusal(error)) {
    return (
      <>
        <Pending error={error} />
        {error && <Link to={MY_GROUPS}>Back to my groups</Link>}
      </>
    );
  }

  const { group, me } = data;
  const { panels, documents } = kindView(group, me.id);
  const isPurchase = group.kind === 'PURCHASE';
  const ofGuests = hasGuestsToCorrect(group) ? [RenameGuestDocument, MergeGuestDocument] : [];
  return (
    <>
      {!isPurchase && <FollowEvents group={group} />}
      <div className="heading">
        <p>
          <KindBadge kind={group.kind} /> <StatusBadge status={group.status} />
        </p>
        <Title>{titleOf(group)}</Title>
        {group.description && <p className="muted">{group.description}</p>}
      </div>
      <div className="columns">
        <div>{panels}</div>
        <div>
          <MembersPanel group={group} />
          {!isPurchase && group.status === 'OPEN' && group.code && <JoinCodePanel code={group.code} />}
        </div>
      </div>
      <Operations
        documents={[...documents, ...ofGuests, ...(isPurchase ? [] : [GroupEventsDocument]), GroupPageDocument]}
      />
    </>
  );
}
