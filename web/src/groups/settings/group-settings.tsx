import { useMutation, useQuery } from '@apollo/client/react';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { reread } from '../../api/live.js';
import { useAction } from '../../api/use-action.js';
import * as operations from '../../generated/operations.js';
import { go, MY_GROUPS } from '../../shell/navigation.js';
import { Form } from '../../ui/form.js';
import { Notice, Pending } from '../../ui/notice.js';
import { Operations } from '../../ui/operations.js';
import { Panel } from '../../ui/panel.js';
import type { PageGroup } from '../page-group.js';
import { hasPlaceIn } from '../place.js';
import { CodePanel, InvitationsPanel, RequestsPanel } from './door-panels.js';
import { RolesPanel } from './roles-panel.js';

/** No update tells of a new request or of a declined invitation. */
const POLL_MS = 5000;

const DOCUMENTS = [
  operations.GroupSettingsDocument,
  operations.DecideJoinRequestDocument,
  operations.SetJoinApprovalDocument,
  operations.RotateJoinCodeDocument,
  operations.DisableJoinCodeDocument,
  operations.InviteDocument,
  operations.RevokeInvitationDocument,
  operations.SetRoleDocument,
  operations.RemoveMemberDocument,
  operations.HandOverClassDocument,
  operations.LeaveGroupDocument,
];

/** Purchases and carts have no roles, invitations or leaving. */
export function hasSettings({ kind, status }: PageGroup): boolean {
  return kind !== 'PURCHASE' && kind !== 'ORDER' && status !== 'DELETED';
}

function LeavePanel({ groupId }: { groupId: string }): ReactNode {
  const [leaveGroup] = useMutation(operations.LeaveGroupDocument, { variables: { groupId } });
  const action = useAction();
  async function leave(): Promise<undefined> {
    await leaveGroup();
    go(MY_GROUPS);
  }
  return (
    <Panel title="Leaving">
      <p className="muted">You lose access at once. What you did here stays in the group.</p>
      <Form action={action} onSubmit={leave}>
        <button className="quiet">Leave this group</button>
      </Form>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}

/** `page` is kept live by the view around it, and each of its versions makes the settings be read again. */
export function GroupSettings({ page, myUserId }: { page: PageGroup; myUserId: string }): ReactNode {
  const query = useQuery(operations.GroupSettingsDocument, {
    variables: { groupId: page.id },
    fetchPolicy: 'network-only',
    pollInterval: POLL_MS,
  });
  const readVersion = useRef(page.version);
  const read = useEffectEvent(() => reread(query));
  useEffect(() => {
    if (page.version !== readVersion.current) read();
    readVersion.current = page.version;
  }, [page.version]);

  const group = query.data?.group;
  if (!group) return <Pending error={query.error} />;
  const { id, joinRequests, openInvitations, needsApproval } = group;
  const isManager = joinRequests !== null;
  return (
    <>
      <div className="columns">
        <div>
          {joinRequests && (needsApproval || joinRequests.totalCount > 0) && <RequestsPanel requests={joinRequests} />}
          <RolesPanel group={group} myUserId={myUserId} isManager={isManager} isOverseer={!hasPlaceIn(page)} />
          {openInvitations && <InvitationsPanel groupId={id} invitations={openInvitations} />}
        </div>
        <div>
          {isManager && <CodePanel group={group} code={page.code} />}
          {hasPlaceIn(page) && <LeavePanel groupId={id} />}
        </div>
      </div>
      <Operations documents={DOCUMENTS} />
    </>
  );
}
