import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useRereadWhen } from '../../api/live.js';
import { type Action, useAction } from '../../api/use-action.js';
import {
  AnswerInvitationDocument,
  CancelJoinRequestDocument,
  InboxDocument,
  type InboxQuery,
} from '../../generated/operations.js';
import { go } from '../../shell/navigation.js';
import { Form, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { Time } from '../../ui/time.js';
import { count, nameOf } from '../../ui/words.js';

export const INBOX_DOCUMENTS = [InboxDocument, AnswerInvitationDocument, CancelJoinRequestDocument];

type Invitation = InboxQuery['myInvitations']['nodes'][number];
type JoinRequest = InboxQuery['myJoinRequests']['nodes'][number];

function InvitationRow({ invitation, action }: { invitation: Invitation; action: Action }): ReactNode {
  const { id, role, expiresAt, inviter, preview } = invitation;
  const [answerInvitation] = useMutation(AnswerInvitationDocument);
  async function answer({ text }: Values): Promise<undefined> {
    const { data } = await answerInvitation({ variables: { invitationId: id, accept: text('answer') === 'accept' } });
    if (data?.answerInvitation) go({ group: data.answerInvitation.id });
  }
  return (
    <li className="with-buttons">
      <span>
        {nameOf(inviter)} invites you to <strong>{preview.name}</strong>
        {role === 'ADMIN' && ', as an admin'}
        <small>
          {count(preview.memberCount, 'member')} · until <Time instant={expiresAt} />
        </small>
      </span>
      <Form action={action} onSubmit={answer}>
        <button className="small" name="answer" value="accept">
          Accept
        </button>
        <button className="quiet small">Decline</button>
      </Form>
    </li>
  );
}

function RequestRow({ request, action }: { request: JoinRequest; action: Action }): ReactNode {
  const [cancel] = useMutation(CancelJoinRequestDocument, { variables: { requestId: request.id } });
  const isPending = request.status === 'PENDING';
  return (
    <li className="with-buttons">
      <span>
        You asked to join <strong>{request.groupName}</strong>
        <small>{isPending ? 'An admin has yet to answer.' : 'An admin said no.'}</small>
      </span>
      {isPending && (
        <Form action={action} onSubmit={() => cancel().then(() => undefined)}>
          <button className="quiet small">Take it back</button>
        </Form>
      )}
    </li>
  );
}

/** Shows nothing while nothing waits. A change to the invitations comes as an update that reads the whole page again. */
export function InboxPanel(): ReactNode {
  const query = useQuery(InboxDocument, { fetchPolicy: 'network-only' });
  const action = useAction();
  const invitations = query.data?.myInvitations.nodes ?? [];
  const requests = (query.data?.myJoinRequests.nodes ?? [])
    .filter(({ groupId }, index, all) => all.findIndex((newest) => newest.groupId === groupId) === index)
    .filter(({ status }) => status === 'PENDING' || status === 'REJECTED');
  useRereadWhen(query, (update) => requests.some(({ groupId }) => groupId === update.groupId));
  if (invitations.length + requests.length === 0) return <Notice outcome={action.outcome} />;

  const total = query.data?.myInvitations.totalCount ?? 0;
  return (
    <Panel title="Inbox" aside={total > 0 && <span className="badge unread">{count(total, 'invitation')}</span>}>
      <ul className="rows">
        {invitations.map((invitation) => (
          <InvitationRow key={invitation.id} invitation={invitation} action={action} />
        ))}
        {requests.map((request) => (
          <RequestRow key={request.id} request={request} action={action} />
        ))}
      </ul>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
