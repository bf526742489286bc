import { useApolloClient, useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { codeOf } from '../../api/refusals.js';
import { useAction } from '../../api/use-action.js';
import {
  AcceptInvitationDocument,
  GroupOfCodeDocument,
  JoinGroupDocument,
  PreviewDocument,
  RequestToJoinDocument,
} from '../../generated/operations.js';
import { go, Link, MY_GROUPS } from '../../shell/navigation.js';
import { Form, Input, type Values } from '../../ui/form.js';
import { Notice, Pending } from '../../ui/notice.js';
import { Operations } from '../../ui/operations.js';
import { Title } from '../../ui/title.js';
import { count } from '../../ui/words.js';
import { KindBadge } from '../badges.js';

// A join code has at most 9 characters, and an invitation token many more.
const LONGEST_CODE = 20;

type Entered = { id: string } | null | undefined;

export function JoinView({ codeOrToken }: { codeOrToken: string }): ReactNode {
  const { data, error } = useQuery(PreviewDocument, { variables: { codeOrToken }, fetchPolicy: 'no-cache' });
  const [joinGroup] = useMutation(JoinGroupDocument, { variables: { code: codeOrToken } });
  const [acceptInvitation] = useMutation(AcceptInvitationDocument, { variables: { token: codeOrToken } });
  const [requestToJoin] = useMutation(RequestToJoinDocument);
  const action = useAction();
  const client = useApolloClient();
  const preview = data?.previewGroup;
  // A purchase group is joined by buying a seat, on its own page.
  const isPurchase = preview?.kind === 'PURCHASE';
  const isToken = codeOrToken.length > LONGEST_CODE;
  const mustAsk = preview?.needsApproval === true && !isToken;

  async function lookUp(): Promise<Entered> {
    const variables = { code: codeOrToken };
    return (await client.query({ query: GroupOfCodeDocument, variables, fetchPolicy: 'no-cache' })).data?.groupByCode;
  }
  async function enter(message: string): Promise<Entered> {
    if (isToken) return (await acceptInvitation()).data?.acceptInvitation;
    if (isPurchase) return lookUp();
    try {
      if (!mustAsk) return (await joinGroup()).data?.joinGroup;
      await requestToJoin({ variables: { code: codeOrToken, message } });
      return null;
    } catch (refusal) {
      if (codeOf(refusal) === 'ALREADY_MEMBER') return lookUp();
      throw refusal;
    }
  }
  async function join({ text }: Values): Promise<undefined> {
    const group = await enter(text('message'));
    go(group ? { group: group.id } : MY_GROUPS);
  }
  return (
    <>
      <section className="card invitation">
        {preview && <KindBadge kind={preview.kind} />}
        <Title>{`Join ${preview?.name ?? 'a group'}`}</Title>
        {preview ? (
          <>
            <p className="muted">
              It has {count(preview.memberCount, 'member')}.{mustAsk && ' An admin approves everyone who joins.'}
            </p>
            <Form action={action} onSubmit={join}>
              {mustAsk && <Input label="Message (optional)" name="message" maxLength={500} />}
              <button>{isPurchase ? 'See its seats' : mustAsk ? 'Ask to join' : 'Join'}</button>
            </Form>
            <Notice outcome={action.outcome} />
          </>
        ) : (
          <Pending error={error} />
        )}
        <p className="muted">To join as someone else, switch person at the top of the page.</p>
        <Link to={MY_GROUPS}>Back to my groups</Link>
      </section>
      <Operations
        documents={[
          PreviewDocument,
          JoinGroupDocument,
          RequestToJoinDocument,
          AcceptInvitationDocument,
          GroupOfCodeDocument,
        ]}
      />
    </>
  );
}
