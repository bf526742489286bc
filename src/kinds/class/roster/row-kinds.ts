import type { MemberRow } from '../../../groups/rows.js';
import type { Table, TableRow } from '../../../tables/table.js';
import { cellIn, type Column, type Columns } from './columns.js';
import { plainWord, plainWords } from './titles.js';

const ADMIN_ROLES = plainWords(`teacher, professor, instructor, admin, administrator, Lehrer, Lehrerin, Lehrer/in,
  Lehrkraft, enseignant, enseignante, professeur, professeure, profesor, profesora, professora, docente, insegnante,
  docent, leraar, leerkracht, nauczyciel, nauczycielka`);
const FAMILY_ROLES = plainWords(`guardian, parent, relative, parent/guardian, Eltern, Elternteil, Erziehungsberechtigte,
  Erziehungsberechtigter, padre, madre, encarregado de educação, genitore, ouder, rodzic`);
const DELETED = plainWords('tobedeleted, deleted');
const DISABLED = plainWords('false, no, 0, falsch, faux, falso, onwaar, fałsz');

const POINTS_ROW = plainWords(`Points Possible, Mögliche Punkte, Points possibles, Puntos posibles, Pontos possíveis,
  Punti possibili, Mogelijke punten`);
const POSTING_CELL = /^(?:(?:manual|automatic) posting|muted)$/i;
const TEST_STUDENT = /^(?:student, test|test student)$/i;
/** Canvas makes up the login of its test student. */
const TEST_LOGIN = /^[\da-f]{40}$/;
/** Canvas writes the posting and points rows straight below the header. */
const CANVAS_TOP_ROWS = 3;
const LONGEST_WORD = 40;

function isAmong(words: readonly string[], cell: string | null | undefined): boolean {
  return Boolean(cell && cell.length <= LONGEST_WORD && words.includes(plainWord(cell)));
}

export function roleOf(cell: string | null): MemberRow['role'] {
  return isAmong(ADMIN_ROLES, cell) ? 'ADMIN' : 'MEMBER';
}

/** Tells the rows that school systems export among pupils and staff, but that are neither. */
export class OtherRows {
  private readonly pointsRow: TableRow | undefined;
  private readonly isFromCanvas: boolean;

  constructor(
    { header, rows }: Table,
    private readonly columns: Columns,
  ) {
    const hasCanvasLogins = header.cells.includes('SIS Login ID');
    const section = hasCanvasLogins ? header.cells.indexOf('Section') : -1;
    // In any language, it has a label and points, and none of the ids and the section that every student has.
    const looksLikePoints = (cells: readonly string[]): boolean =>
      section > 0 && cells[0] !== '' && cells.findIndex((cell, index) => index > 0 && cell !== '') > section;
    this.pointsRow = rows
      .slice(0, CANVAS_TOP_ROWS)
      .find(({ cells }) => isAmong(POINTS_ROW, cells[0]) || looksLikePoints(cells));
    this.isFromCanvas = this.pointsRow !== undefined || hasCanvasLogins;
  }

  /** The note for a row that is to be skipped, or null. */
  whySkip(row: TableRow, name: string | null): string | null {
    const cell = (column: Column): string | null => cellIn(row, this.columns[column]);
    if (isAmong(DELETED, cell('status'))) return 'Skipped: the user is marked as deleted';
    if (isAmong(DISABLED, cell('enabled'))) return 'Skipped: the user is disabled';
    if (isAmong(FAMILY_ROLES, cell('role'))) return 'Skipped: a guardian, parent or relative is no pupil or staff';
    if (row === this.pointsRow || name === 'Points Possible') return 'Skipped: the row gives the points possible';

    const isNobody = Object.values(this.columns).every((index) => !row.cells[index]);
    const isAbovePoints = row.number < (this.pointsRow?.number ?? 0);
    if (isNobody && (isAbovePoints || row.cells.some((text) => POSTING_CELL.test(text)))) {
      return 'Skipped: the row says how grades are posted';
    }
    const isTest = TEST_STUDENT.test(name ?? '') || TEST_LOGIN.test(cell('username') ?? '');
    return this.isFromCanvas && isTest && cell('sourceId') === null ? "Skipped: this is Canvas's test student" : null;
  }
}
