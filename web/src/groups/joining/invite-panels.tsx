import { useMutation } from '@apollo/client/react';
import type { DocumentNode } from 'graphql';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import { InviteDocument } from '../../generated/operations.js';
import { urlOf } from '../../shell/navigation.js';
import { Form, Input, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';

export function ShareLink({ label, url }: { label: string; url: string }): ReactNode {
  return (
    <div>
      <Input label={label} value={url} readOnly onFocus={({ target }) => target.select()} />
      <a href={url} target="_blank" rel="noreferrer">
        Open it in a new tab
      </a>
    </div>
  );
}

export function JoinCodePanel({ code }: { code: string }): ReactNode {
  return (
    <Panel title="Join code" aside={<code>{code}</code>}>
      <ShareLink label="Join link" url={urlOf({ join: code })} />
    </Panel>
  );
}

export function InviteForm({
  groupId,
  refetchQueries,
}: {
  groupId: string;
  refetchQueries?: DocumentNode[];
}): ReactNode {
  const [createInvitation, { data }] = useMutation(InviteDocument, { refetchQueries });
  const action = useAction();
  async function invite({ text }: Values): Promise<undefined> {
    await createInvitation({ variables: { input: { groupId, email: text('email') || null } } });
  }
  const url = data?.createInvitation.url;
  return (
    <>
      <p className="muted">An invitation works once. With an address, it waits in that person’s inbox.</p>
      <Form action={action} onSubmit={invite}>
        <Input label="E-mail address (optional)" name="email" type="email" placeholder="chloe@example.com" />
        <button>Invite</button>
      </Form>
      {url && <ShareLink label="Invitation link" url={url} />}
      <Notice outcome={action.outcome} />
    </>
  );
}

export function InvitePanel({ groupId }: { groupId: string }): ReactNode {
  return (
    <Panel title="Invite someone">
      <InviteForm groupId={groupId} />
    </Panel>
  );
}
