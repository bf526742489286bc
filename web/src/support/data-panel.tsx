import { useApolloClient, useMutation, useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../api/use-action.js';
import { EraseUserDocument, ExportUserDataDocument, OwnAccountDocument } from '../generated/operations.js';
import { Form, Input } from '../ui/form.js';
import { Notice, Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';

export const DATA_DOCUMENTS = [ExportUserDataDocument, EraseUserDocument];

const FILE_NAME = 'muster-data.json';

function download(data: unknown): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(data, null, 2)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: FILE_NAME }).click();
  URL.revokeObjectURL(href);
}

export function DataPanel({
  title,
  userId,
  onErased,
}: {
  title: string;
  userId: string;
  onErased?: () => void;
}): ReactNode {
  const client = useApolloClient();
  const [eraseUser] = useMutation(EraseUserDocument, { variables: { userId } });
  const action = useAction();

  async function exportData(): Promise<string> {
    const { data } = await client.query({
      query: ExportUserDataDocument,
      variables: { userId },
      fetchPolicy: 'no-cache',
    });
    download(data?.exportUserData);
    return `Saved as ${FILE_NAME}.`;
  }
  async function erase(): Promise<undefined> {
    await eraseUser();
    onErased?.();
  }
  return (
    <Panel title={title}>
      <p className="muted">One file holds all that is stored about this account.</p>
      <Form action={action} onSubmit={exportData}>
        <button className="quiet">Download the data</button>
      </Form>
      <p className="muted">
        Erasing removes names, addresses, comments and receipts for good. Orders and expenses stay, under “Deleted
        user”.
      </p>
      <Form action={action} onSubmit={erase}>
        <Input label="Type “erase” to confirm" pattern="[Ee]rase" title="The word erase" required />
        <button className="quiet">Erase the account</button>
      </Form>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}

export function MyDataPanel(): ReactNode {
  const { data, error } = useQuery(OwnAccountDocument, { fetchPolicy: 'cache-and-network' });
  const [isErased, setErased] = useState(false);
  if (isErased) {
    return (
      <Panel title="My data">
        <p role="status">Your account has been erased.</p>
        <div className="fields">
          {/* The page gets a new token as it loads. */}
          <button onClick={() => location.reload()}>Start a new account</button>
        </div>
      </Panel>
    );
  }
  if (!data) return <Pending error={error} />;
  const { id, isSuspended, suspensionReason } = data.me;
  const suspension = `Your account is suspended${suspensionReason ? `: ${suspensionReason}` : '.'}`;
  return (
    <>
      <Notice outcome={isSuspended ? { text: suspension, isRefusal: true } : null} />
      <DataPanel title="My data" userId={id} onErased={() => setErased(true)} />
    </>
  );
}
