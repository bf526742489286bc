import { ExpenseFileImportDocument, type FileInput } from '../../generated/operations.js';
import type { Traveller } from './trip.js';

const inLines = (remarks: { row: number | null; message: string }[]) =>
  remarks.map(({ row, message }) => (row === null ? message : `${row}: ${message}`));

/** The whole report of an import, with its notes and problems as lines such as "3: The date is missing". */
export async function importFile({ person, groupId }: Traveller, contents: string | FileInput, dryRun = false) {
  const file = typeof contents === 'string' ? { text: contents } : contents;
  const { importExpenses: report } = await person.run(ExpenseFileImportDocument, { input: { groupId, file, dryRun } });
  return { ...report, notes: inLines(report.notes), problems: inLines(report.problems) };
}
