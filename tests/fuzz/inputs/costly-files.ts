// Files within the limits on size, shaped so that a careless reader's time or memory would grow far faster than they do.
import { partsOf, sheetOf, workbookFrom, zipOf } from '../../tables/workbook.js';
import { asBase64 } from './tables.js';
import { times } from './text.js';

const MARKS = `a${'\u0301\u0323'.repeat(100_000)}`;
const LONG_NAME = 'é'.repeat(200_000);
const HEADER = sheetOf([['Name', 'Email']]);
const TRICOUNT = 'Date,Title,Currency,Paid by A,Paid for A';
const IHATEMONEY = ['what', 'amount', 'date', 'payer_name', 'owers'];

const lines = (...rows: (string | string[])[]) => ({ text: rows.flat().join('\n') });
const sheet = (xml: string, strings = '') => asBase64(workbookFrom({ sheets: [xml], strings }));
const names = (count: number, start = '') => times(count, (index) => start + index.toString(36));

function workbookWithRelationships(folder: string, relationships: string) {
  const parts = Object.entries(partsOf({ sheets: [HEADER] })).map(([path, xml]) => [
    path.replace('xl/', `${folder}/`),
    xml
      .replaceAll('xl/', `${folder}/`)
      .replace('</Relationships>', path.startsWith('xl/') ? `${relationships}$&` : '$&'),
  ]);
  return asBase64(zipOf(Object.fromEntries(parts)));
}

/** Two texts of one letter, which differ only so far from their end that a search cannot skip ahead. */
const NEAR_MISS = { whole: 'a '.repeat(1_000_000), part: `${'a '.repeat(200_000)}b ${'a '.repeat(300)}` };

type CostlyFile = [title: string, target: string, outcome: 'result' | 'refusal', file: () => object];

export const COSTLY_FILES: CostlyFile[] = [
  [
    'a pile of accents in JSON',
    'expenses',
    'refusal',
    () => lines(JSON.stringify({ currencyCode: 'EUR', participants: [{ id: 'a', name: MARKS }], expenses: [] })),
  ],
  [
    'a list of people that the rows of a workbook share',
    'expenses',
    'refusal',
    () => {
      const row = sheetOf([['Tea', '1', '2031-07-09', 'A']]).replace('</row>', '<c t="s"><v>0</v></c>$&');
      return sheet(sheetOf([IHATEMONEY]) + row.repeat(1500), `<si><t>${names(8000).join()}</t></si>`);
    },
  ],
  [
    'many relationships of a folder with a long name',
    'table',
    'result',
    () => workbookWithRelationships('x'.repeat(60_000), '<a Id="a" Type="a" Target="a"/>'.repeat(20_000)),
  ],
];

/** These take seconds together, so only a run of several rounds has them. */
export const LARGE_COSTLY_FILES: CostlyFile[] = [
  ['a pile of accents in a cell', 'table', 'result', () => lines('Name,Email', MARKS)],
  [
    'a title whose compatible form is a pile of accents',
    'expenses',
    'result',
    () => lines(`${TRICOUNT},${'\u0301\uff9e'.repeat(100_000)}`),
  ],
  [
    'a first name that is nearly in the name',
    'roster',
    'refusal',
    () => lines('Name,First name', `${NEAR_MISS.whole},${NEAR_MISS.part}`),
  ],
  [
    'a payer who is nearly in the next title',
    'expenses',
    'refusal',
    () => lines(`a,b,c,d,(EUR),f,g,By,i,By ${NEAR_MISS.part},${NEAR_MISS.whole}`, 'x'),
  ],
  [
    "a long payer's name that every row refers to",
    'expenses',
    'refusal',
    () =>
      lines(
        `${TRICOUNT},Paid by ${LONG_NAME}`,
        times(3000, () => '20310709,Tea,EUR,,1,1'),
      ),
  ],
  [
    'many people above many short rows',
    'expenses',
    'result',
    () =>
      lines(
        [TRICOUNT, ...names(10_000, 'Paid for B')].join(),
        times(45_000, () => '20310709,,EUR'),
        'tricount',
      ),
  ],
  ['a header of half a million people', 'expenses', 'refusal', () => lines(`a,b,c,d,e${',A'.repeat(500_000)}`)],
  [
    'a far cell in rows within rows',
    'table',
    'result',
    () => sheet(HEADER + `${'<row>'.repeat(58)}<c r="XFD1"><v>1</v></c>${'</row>'.repeat(58)}`.repeat(60)),
  ],
  ['XML with millions of line ends in a row', 'table', 'refusal', () => sheet(HEADER + '\r'.repeat(10_000_000))],
  [
    'XML with millions of tabs in its attributes',
    'table',
    'refusal',
    () => sheet(HEADER + `<a b="${'\t'.repeat(200_000)}">`.repeat(50) + '</a>'.repeat(50)),
  ],
  [
    'a long category that every row refers to',
    'expenses',
    'refusal',
    () =>
      lines(
        `${IHATEMONEY.join()},categoryid`,
        times(1500, () => 'Tea,1,2031-07-09,A,A,4'),
        ['categoryname,categoryid', `${LONG_NAME},4`],
      ),
  ],
  [
    'names with every number of commas',
    'expenses',
    'refusal',
    () =>
      lines(
        IHATEMONEY.join(),
        times(49, (index) => `Tea,0,2031-07-09,"${'a,'.repeat(index + 1)}b",a`),
        times(12, () => `Tea,1,2031-07-09,a,"${'a,'.repeat(9999)}a"`),
      ),
  ],
  ['a cell of many pieces', 'table', 'refusal', () => sheet(`<c>${`<t>${'\r'.repeat(200_000)}</t>`.repeat(50)}</c>`)],
];
