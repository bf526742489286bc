import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import {
  DecideJoinRequestDocument,
  DisableJoinCodeDocument,
  GroupSettingsDocument,
  RevokeInvitationDocument,
  RotateJoinCodeDocument,
  SetJoinApprovalDocument,
} from '../../generated/operations.js';
import { urlOf } from '../../shell/navigation.js';
import { Form, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { SavedCheckbox } from '../../ui/saved-checkbox.js';
import { Time } from '../../ui/time.js';
import { nameOf } from '../../ui/words.js';
import { InviteForm, ShareLink } from '../joining/invite-panels.js';
import type { SettingsGroup } from './settings-group.js';

/** Requests and invitations log no event, so no update tells of them. */
const THEN_REREAD = { refetchQueries: [GroupSettingsDocument] };

export function RequestsPanel({ requests }: { requests: NonNullable<SettingsGroup['joinRequests']> }): ReactNode {
  const [decideRequest] = useMutation(DecideJoinRequestDocument, THEN_REREAD);
  const action = useAction();
  async function decide(requestId: string, { text }: Values): Promise<undefined> {
    await decideRequest({ variables: { requestId, approve: text('answer') === 'approve' } });
  }
  return (
    <Panel title="Requests to join" aside={<span className="muted">{requests.totalCount}</span>}>
      {requests.totalCount === 0 && <p className="muted">Nobody is waiting.</p>}
      <ul className="rows">
        {requests.nodes.map(({ id, user, message, createdAt }) => (
          <li key={id} className="with-buttons">
            <span>
              <strong>{nameOf(user)}</strong> {message && <q>{message}</q>}
              <small>
                <Time instant={createdAt} />
              </small>
            </span>
            <Form action={action} onSubmit={(values) => decide(id, values)}>
              <button className="small" name="answer" value="approve">
                Approve
              </button>
              <button className="quiet small">Reject</button>
            </Form>
          </li>
        ))}
      </ul>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}

export function CodePanel({ group, code }: { group: SettingsGroup; code: string | null }): ReactNode {
  const variables = { groupId: group.id };
  const [rotate] = useMutation(RotateJoinCodeDocument, { variables });
  const [disable] = useMutation(DisableJoinCodeDocument, { variables });
  const [setApproval] = useMutation(SetJoinApprovalDocument);
  const action = useAction();
  async function change({ text }: Values): Promise<undefined> {
    await (text('change') === 'disable' ? disable() : rotate());
  }
  return (
    <Panel title="Join code" aside={code ? <code>{code}</code> : <span className="muted">Off</span>}>
      {code && <ShareLink label="Join link" url={urlOf({ join: code })} />}
      <Form action={action} onSubmit={change}>
        <button className="quiet small">{code ? 'Replace the code' : 'Make a code'}</button>
        {code && (
          <button className="quiet small" name="change" value="disable">
            Turn it off
          </button>
        )}
      </Form>
      <SavedCheckbox
        label="Approve new members"
        hint="The code only lets people ask. Invitations work as before."
        isOn={group.needsApproval}
        action={action}
        save={(needsApproval) => setApproval({ variables: { ...variables, needsApproval } })}
      />
      <Notice outcome={action.outcome} />
    </Panel>
  );
}

interface InvitationsProps {
  groupId: string;
  invitations: NonNullable<SettingsGroup['openInvitations']>;
}

export function InvitationsPanel({ groupId, invitations }: InvitationsProps): ReactNode {
  const [revoke] = useMutation(RevokeInvitationDocument, THEN_REREAD);
  const action = useAction();
  return (
    <Panel title="Invitations" aside={<span className="muted">{invitations.totalCount} open</span>}>
      <InviteForm groupId={groupId} {...THEN_REREAD} />
      <ul className="rows">
        {invitations.nodes.map(({ id, invitee, inviteeEmail, isMailed, expiresAt }) => (
          <li key={id} className="with-buttons">
            <span>
              {invitee ? nameOf(invitee) : (inviteeEmail ?? 'Anyone with its link')}
              <small>
                {isMailed ? 'Mailed, and open' : 'Open'} until <Time instant={expiresAt} />
              </small>
            </span>
            <Form action={action} onSubmit={() => revoke({ variables: { invitationId: id } }).then(() => undefined)}>
              <button className="quiet small">Revoke</button>
            </Form>
          </li>
        ))}
      </ul>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
