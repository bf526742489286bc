import type { ReactNode } from 'react';
import { isRefusal } from '../api/refusals.js';
import {
  GroupEventsDocument,
  GroupPageDocument,
  MarkReadDocument,
  MergeGuestDocument,
  MyUpdatesDocument,
  RenameGuestDocument,
} from '../generated/operations.js';
import { Link, MY_GROUPS, usePlace } from '../shell/navigation.js';
import { PendingView } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { Title } from '../ui/title.js';
import { count, titleOf } from '../ui/words.js';
import { KindBadge, StatusBadge } from './badges.js';
import { hasGuestsToCorrect } from './guest-forms.js';
import { JoinCodePanel } from './joining/invite-panels.js';
import { kindView } from './kind-views.js';
import { LogPanel } from './log-panel.js';
import { MembersPanel } from './members-panel.js';
import type { PageGroup } from './page-group.js';
import { hasPlaceIn } from './place.js';
import { GroupSettings, hasSettings } from './settings/group-settings.js';
import { useGroupEvents } from './use-group-events.js';
import { useGroupPage } from './use-group-page.js';
import { useMarkRead } from './use-mark-read.js';

function FollowEvents({ group, onVersion }: { group: PageGroup; onVersion: (version: number) => void }): ReactNode {
  useGroupEvents(group.id, group.version, onVersion);
  return null;
}

function MarkRead({ group }: { group: PageGroup }): ReactNode {
  useMarkRead(group);
  return null;
}

function SettingsLink({ group, isInSettings }: { group: PageGroup; isInSettings: boolean }): ReactNode {
  if (isInSettings) return <Link to={{ group: group.id }}>Back to the group</Link>;
  const waiting = group.waiting?.totalCount ?? 0;
  return (
    <Link to={{ group: group.id, view: 'settings' }}>
      Settings{waiting > 0 && ` · ${count(waiting, 'request')} to join`}
    </Link>
  );
}

export function GroupView({ groupId }: { groupId: string }): ReactNode {
  const { data, error, onVersion } = useGroupPage(groupId);
  const { view } = usePlace();
  // What was read before stays through an outage, but not once the person has lost access.
  if (!data?.group || isRefusal(error)) {
    return (
      <>
        <PendingView error={error} />
        {Boolean(error) && <Link to={MY_GROUPS}>Back to my groups</Link>}
      </>
    );
  }

  const { group, me } = data;
  const { panels, documents } = kindView(group, me.id, onVersion);
  const isInSettings = view === 'settings' && hasSettings(group);
  const isPurchase = group.kind === 'PURCHASE';
  const needsEvents = !isPurchase && !hasPlaceIn(group);
  const following = needsEvents ? GroupEventsDocument : MyUpdatesDocument;
  const ofGuests = hasGuestsToCorrect(group) ? [RenameGuestDocument, MergeGuestDocument] : [];
  return (
    <>
      {needsEvents && <FollowEvents group={group} onVersion={onVersion} />}
      <MarkRead group={group} />
      <div className="heading">
        <p>
          <KindBadge kind={group.kind} /> <StatusBadge status={group.status} />
        </p>
        <Title>{titleOf(group)}</Title>
        {group.description && <p className="muted">{group.description}</p>}
        {hasSettings(group) && (
          <p>
            <SettingsLink group={group} isInSettings={isInSettings} />
          </p>
        )}
      </div>
      {isInSettings ? (
        <GroupSettings page={group} myUserId={me.id} />
      ) : (
        <>
          <div className="columns">
            <div>{panels}</div>
            <div>
              <MembersPanel group={group} />
              {!isPurchase && group.status === 'OPEN' && group.code && <JoinCodePanel code={group.code} />}
              <LogPanel group={group} />
            </div>
          </div>
          <Operations documents={[...documents, ...ofGuests, following, MarkReadDocument, GroupPageDocument]} />
        </>
      )}
    </>
  );
}
