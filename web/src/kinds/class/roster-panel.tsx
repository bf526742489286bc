import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import { type FileInput, ImportRosterDocument, type ImportRosterMutation } from '../../generated/operations.js';
import { Form, Input, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { count } from '../../ui/words.js';

const SAMPLE = `First Name,Last Name,Email Address
Noor,Haddad,noor@example.com
Tomás,Silva,tomas@example.com`;

/** A file goes as bytes, because the server works out its format and encoding. */
async function fileInput({ all, text }: Values): Promise<FileInput> {
  const file = all.get('file') as File;
  if (!file.name) return { text: text('rows') };
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

function Report({ report }: { report: ImportRosterMutation['importRoster'] }): ReactNode {
  const { applied, added, unchanged, problems } = report;
  if (problems.length === 0) {
    const text = `${applied ? 'Added' : 'Would add'} ${count(added, 'member')}; ${unchanged} already in the class.`;
    return <Notice outcome={{ text, isRefusal: false }} />;
  }
  return (
    <div role="alert" className="notice refusal">
      Nobody was added.
      <ul>
        {problems.map(({ row, message }, index) => (
          <li key={index}>{row === null ? message : `Row ${row}: ${message}`}</li>
        ))}
      </ul>
    </div>
  );
}

export function RosterPanel({ groupId }: { groupId: string }): ReactNode {
  const [importRoster, { data }] = useMutation(ImportRosterDocument);
  const action = useAction();
  async function send(values: Values): Promise<undefined> {
    const input = { groupId, file: await fileInput(values), dryRun: values.text('dryRun') === 'yes' };
    await importRoster({ variables: { input } });
  }
  return (
    <Panel title="Import a roster">
      <Form action={action} onSubmit={send}>
        <Input label="A CSV, TSV or XLSX file" name="file" type="file" accept=".csv,.tsv,.txt,.xlsx" />
        <label className="field whole">
          Or paste its rows
          <textarea name="rows" rows={4} defaultValue={SAMPLE} spellCheck={false} wrap="off" />
        </label>
        <button>Import</button>
        <button className="quiet" name="dryRun" value="yes">
          Check first
        </button>
      </Form>
      {data && <Report report={data.importRoster} />}
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
