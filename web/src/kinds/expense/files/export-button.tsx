import { useApolloClient } from '@apollo/client/react';
import type { ReactNode } from 'react';
import type { Action } from '../../../api/use-action.js';
import { ExportExpensesDocument } from '../../../generated/operations.js';
import type { PageLedger } from '../page-ledger.js';

const KEEP_FILE_MS = 60_000;

export function ExportButton({ group, action }: { group: PageLedger; action: Action }): ReactNode {
  const client = useApolloClient();
  async function download(): Promise<undefined> {
    const variables = { groupId: group.id };
    const { data } = await client.query({ query: ExportExpensesDocument, variables, fetchPolicy: 'no-cache' });
    if (!data?.group || !('exportCsv' in data.group)) return;
    // Without the byte-order mark, Excel garbles every letter outside ASCII.
    const href = URL.createObjectURL(new Blob(['\uFEFF', data.group.exportCsv], { type: 'text/csv' }));
    Object.assign(document.createElement('a'), { href, download: `${group.name}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
  }
  return (
    <button className="quiet small" onClick={() => action.run(download)}>
      Export CSV
    </button>
  );
}
