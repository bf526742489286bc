import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action.js';
import { AcceptInvitationDocument, JoinGroupDocument, PreviewDocument } from '../generated/operations.js';
import { go, Link, MY_GROUPS } from '../shell/navigation.js';
import { Form } from '../ui/form.js';
import { Notice, Pending } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { count } from '../ui/words.js';
import { KindBadge } from './badges.js';

// A join code has 6 or 8 characters, and an invitation token many more.
const LONGEST_CODE = 20;

export function JoinView({ codeOrToken }: { codeOrToken: string }): ReactNode {
  const { data, error } = useQuery(PreviewDocument, { variables: { codeOrToken }, fetchPolicy: 'no-cache' });
  const [joinGroup] = useMutation(JoinGroupDocument, { variables: { code: codeOrToken } });
  const [acceptInvitation] = useMutation(AcceptInvitationDocument, { variables: { token: codeOrToken } });
  const action = useAction();
  async function join(): Promise<undefined> {
    const isToken = codeOrToken.length > LONGEST_CODE;
    const group = isToken ? (await acceptInvitation()).data?.acceptInvitation : (await joinGroup()).data?.joinGroup;
    if (group) go({ group: group.id });
  }
  const preview = data?.previewGroup;
  return (
    <>
      <section className="card invitation">
        {preview && <KindBadge kind={preview.kind} />}
        <h1>Join {preview?.name ?? 'a group'}</h1>
        {preview ? (
          <>
            <p className="muted">It has {count(preview.memberCount, 'member')}.</p>
            <Form action={action} onSubmit={join}>
              <button>Join</button>
            </Form>
            <Notice outcome={action.outcome} />
          </>
        ) : (
          <Pending error={error} />
        )}
        <p className="muted">To join as someone else, switch person at the top of the page.</p>
        <Link to={MY_GROUPS}>Back to my groups</Link>
      </section>
      <Operations documents={[PreviewDocument, JoinGroupDocument, AcceptInvitationDocument]} />
    </>
  );
}
