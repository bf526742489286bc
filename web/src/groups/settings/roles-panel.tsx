import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { type Action, useAction } from '../../api/use-action.js';
import { HandOverClassDocument, RemoveMemberDocument, SetRoleDocument } from '../../generated/operations.js';
import { Form, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { nameOf } from '../../ui/words.js';
import type { SettingsGroup } from './settings-group.js';

interface Props {
  group: SettingsGroup;
  myUserId: string;
  isManager: boolean;
  /** They manage the group from outside, as a system admin does. */
  isOverseer: boolean;
}

interface RowProps extends Props {
  member: SettingsGroup['listed']['nodes'][number];
  action: Action;
}

function MemberRow({ group, member, myUserId, isManager, isOverseer, action }: RowProps): ReactNode {
  const { user, role, status } = member;
  const variables = { groupId: group.id, userId: user.id };
  const [setRole] = useMutation(SetRoleDocument);
  const [remove] = useMutation(RemoveMemberDocument, { variables });
  const [handOver] = useMutation(HandOverClassDocument, { variables });
  const ownerId = group.__typename === 'ClassGroup' ? group.owner.id : null;
  const [isOwner, isAdmin] = [user.id === ownerId, role === 'ADMIN'];
  const mayHandOver = ownerId !== null && (isOverseer || ownerId === myUserId);

  async function change({ text }: Values): Promise<undefined> {
    if (text('change') === 'remove') await remove();
    else if (text('change') === 'hand over') await handOver();
    else await setRole({ variables: { ...variables, role: isAdmin ? 'MEMBER' : 'ADMIN' } });
  }
  return (
    <li className="with-buttons">
      <span>
        {nameOf(user)} {isAdmin && <span className="badge">{isOwner ? 'Owner' : 'Admin'}</span>}
        {user.isGuest && <span className="badge">Guest</span>}
        {status === 'INACTIVE' && <span className="badge warm">Inactive</span>}
        {'email' in member && member.email && <small>{member.email}</small>}
      </span>
      {isManager && !isOwner && (
        <Form action={action} onSubmit={change}>
          {isAdmin && mayHandOver && !user.isGuest && (
            <button className="quiet small" name="change" value="hand over">
              Make owner
            </button>
          )}
          {(isAdmin || !user.isGuest) && (
            <button className="quiet small">{isAdmin ? 'Make member' : 'Make admin'}</button>
          )}
          {user.id !== myUserId && (
            <button className="quiet small" name="change" value="remove">
              Remove
            </button>
          )}
        </Form>
      )}
    </li>
  );
}

export function RolesPanel(props: Props): ReactNode {
  const action = useAction();
  const { nodes, totalCount } = props.group.listed;
  const total = nodes.length < totalCount ? `${nodes.length} of ${totalCount}` : totalCount;
  return (
    <Panel title="Members and roles" aside={<span className="muted">{total}</span>}>
      <ul className="rows">
        {nodes.map((member) => (
          <MemberRow key={member.id} member={member} action={action} {...props} />
        ))}
      </ul>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
