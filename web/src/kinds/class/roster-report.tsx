import type { ReactNode } from 'react';
import type { ImportRosterMutation } from '../../generated/operations.js';
import { count } from '../../ui/words.js';

type Report = ImportRosterMutation['importRoster'];

function Rows({ label, rows }: { label: string; rows: Report['problems'] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <ul aria-label={label}>
      {rows.map(({ row, message }, index) => (
        <li key={index}>{row === null ? message : `Row ${row}: ${message}`}</li>
      ))}
    </ul>
  );
}

export function RosterReport({ report }: { report: Report }): ReactNode {
  const { applied, added, unchanged, problems, newPeople, notes } = report;
  if (problems.length > 0) {
    return (
      <div role="alert" className="notice refusal">
        Nobody was added.
        <Rows label="Problems" rows={problems} />
      </div>
    );
  }
  return (
    <div role="status" className="notice">
      {`${applied ? 'Added' : 'Would add'} ${count(added, 'member')}; ${unchanged} already in the class.`}
      {!applied && added > 0 && (
        <p>
          Check the names:{' '}
          {newPeople.map((name, index) => (
            <span key={index}>
              {index > 0 && ' · '}
              <bdi>{name}</bdi>
            </span>
          ))}
          {added > newPeople.length && ` and ${added - newPeople.length} more`}
        </p>
      )}
      <Rows label="Notes" rows={notes} />
    </div>
  );
}
