import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { needsEncoding } from '../../../api/refusals.js';
import { useAction } from '../../../api/use-action.js';
import { ImportExpensesDocument, type ImportExpensesMutation } from '../../../generated/operations.js';
import { Form, Input, Select, type Values } from '../../../ui/form.js';
import { Notice } from '../../../ui/notice.js';
import { Panel } from '../../../ui/panel.js';
import { count, nameOf } from '../../../ui/words.js';
import { dataUrlOf } from '../../../ui/data-url.js';
import { EncodingSelect } from '../../../ui/encoding-select.js';
import type { PageLedger } from '../page-ledger.js';

type Report = ImportExpensesMutation['importExpenses'];

function Remarks({ label, remarks }: { label: string; remarks: Report['notes'] }): ReactNode {
  const lines = remarks.map(({ row, message }) => (row === null ? '' : `Row ${row}: `) + message);
  return (
    lines.length > 0 && (
      <ul aria-label={label}>
        {lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    )
  );
}

function Findings({ report }: { report: Report }): ReactNode {
  const { applied, added, unchanged, newPeople, notes, problems } = report;
  if (problems.length > 0) {
    return (
      <div role="alert" className="notice refusal">
        The file has {count(problems.length, 'problem')}, so nothing can be imported.
        <Remarks label="Problems" remarks={problems.slice(0, 100)} />
      </div>
    );
  }
  return (
    <div role="status" className="notice">
      <p>{`${applied ? 'Added' : 'Would add'} ${count(added, 'row')}; ${unchanged} already in the group.`}</p>
      {newPeople.length > 0 && <p>New guests: {newPeople.join(' · ')}</p>}
      <Remarks label="Notes" remarks={notes} />
    </div>
  );
}

/** A file is imported only after a dry run has shown how it was read. */
export function ImportPanel({ group }: { group: PageLedger }): ReactNode {
  const [importExpenses] = useMutation(ImportExpensesDocument);
  const action = useAction();
  const [report, setReport] = useState<Report | null>(null);
  const [asksEncoding, setAsksEncoding] = useState(false);
  // They outlast the report, because saying who one of them is calls for another check.
  const [strangers, setStrangers] = useState<string[]>([]);
  const isChecked = report !== null && !report.applied && report.problems.length === 0 && report.added > 0;

  async function send({ all, text }: Values): Promise<undefined> {
    const file = { base64: await dataUrlOf(all.get('file') as File), encoding: text('encoding') || null };
    const people = strangers
      .map((name) => ({ name, memberId: text(`member for ${name}`) }))
      .filter(({ memberId }) => memberId);
    const input = { groupId: group.id, file, people, dryRun: !isChecked };
    try {
      const { data } = await importExpenses({ variables: { input } });
      setReport(data?.importExpenses ?? null);
      setStrangers(isChecked ? [] : [...new Set([...strangers, ...(data?.importExpenses.newPeople ?? [])])]);
    } catch (error) {
      setReport(null);
      if (needsEncoding(error)) setAsksEncoding(true);
      throw error;
    }
  }

  function startOver(): void {
    setAsksEncoding(false);
    setStrangers([]);
  }

  return (
    <Panel title="Import from another app">
      <p className="muted">Splitwise, Spliit (JSON), Settle Up, Tricount, Cospend or IHateMoney.</p>
      <Form action={action} onSubmit={send} onChange={() => setReport(null)}>
        <Input
          label="Exported file"
          name="file"
          type="file"
          accept=".csv,.tsv,.txt,.xlsx,.json"
          required
          onChange={startOver}
        />
        {asksEncoding && <EncodingSelect />}
        {strangers.map((name) => (
          <Select key={name} label={`${name} is`} name={`member for ${name}`}>
            <option value="">A new guest</option>
            {group.members.nodes.map(({ id, user }) => (
              <option key={id} value={id}>
                {nameOf(user)}
              </option>
            ))}
          </Select>
        ))}
        <button className={isChecked ? undefined : 'quiet'}>{isChecked ? 'Import' : 'Check'}</button>
      </Form>
      {report && <Findings report={report} />}
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
