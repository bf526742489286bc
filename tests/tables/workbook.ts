import { strToU8, zipSync } from 'fflate';

const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

interface Parts {
  /** The XML inside each sheet's `sheetData`. */
  sheets: string[];
  hiddenSheets?: number[];
  strings?: string;
  styles?: string;
  properties?: string;
}

function relationships(targets: [type: string, target: string][]) {
  const list = targets.map(
    ([type, target], index) => `<Relationship Id="r${index}" Type="${RELATIONSHIP}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${list.join('')}</Relationships>`;
}

/** The XML of a workbook, by its path in the archive. */
export function partsOf({ sheets, hiddenSheets = [], strings = '', styles = '', properties = '' }: Parts) {
  const list = sheets.map(
    (_, index) => `<sheet r:id="r${index}"${hiddenSheets.includes(index) ? ' state="hidden"' : ''}/>`,
  );
  return {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIP}">${properties}<sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...sheets.map((_, index): [string, string] => ['worksheet', `worksheets/sheet${index}.xml`]),
      ['sharedStrings', '/xl/sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      sheets.map((rows, index) => [
        `xl/worksheets/sheet${index}.xml`,
        `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export function zipOf(parts: Record<string, string>) {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
      level: 1,
      mtime: '2030-01-31',
    }),
  );
}

export function workbookFrom(parts: Parts) {
  return zipOf(partsOf(parts));
}

export function sheetOf(rows: string[][]) {
  const cell = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  return rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('');
}

export function workbookOf(rows: string[][]) {
  return workbookFrom({ sheets: [sheetOf(rows)] });
}
