import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { needsEncoding } from '../../api/refusals.js';
import { useAction } from '../../api/use-action.js';
import { type FileInput, ImportRosterDocument } from '../../generated/operations.js';
import { Form, Input, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { EncodingSelect } from '../../ui/encoding-select.js';
import { RosterReport } from './roster-report.js';

const SAMPLE = `First Name,Last Name,Email Address
Noor,Haddad,noor@example.com
Tomás,Silva,tomas@example.com`;

/** A file goes as bytes, because the server works out its format and encoding. */
async function fileInput({ all, text }: Values): Promise<FileInput> {
  const file = all.get('file') as File;
  if (!file.name) return { text: text('rows') };
  const bytes = new Uint8Array(await file.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return { base64, encoding: text('encoding') || null };
}

export function RosterPanel({ groupId }: { groupId: string }): ReactNode {
  const [importRoster, { data }] = useMutation(ImportRosterDocument);
  const action = useAction();
  const [asksForEncoding, setAsksForEncoding] = useState(false);
  async function send(values: Values): Promise<undefined> {
    const input = { groupId, file: await fileInput(values), dryRun: values.text('dryRun') === 'yes' };
    try {
      await importRoster({ variables: { input } });
    } catch (error) {
      if (needsEncoding(error)) setAsksForEncoding(true);
      throw error;
    }
  }
  return (
    <Panel title="Import a roster">
      <Form action={action} onSubmit={send}>
        <Input
          label="A CSV, TSV or XLSX file"
          name="file"
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          // The encoding that was chosen for one file could garble the next.
          onChange={() => setAsksForEncoding(false)}
        />
        {asksForEncoding && <EncodingSelect />}
        <label className="field whole">
          Or paste its rows
          <textarea name="rows" rows={4} defaultValue={SAMPLE} spellCheck={false} wrap="off" />
        </label>
        <button>Import</button>
        <button className="quiet" name="dryRun" value="yes">
          Check first
        </button>
      </Form>
      {data && <RosterReport report={data.importRoster} />}
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
