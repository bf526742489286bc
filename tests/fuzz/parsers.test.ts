import { afterAll, expect, test } from 'vitest';
import { Dice } from '../support/dice.js';
import { assertSurvived, fuzz, ROUNDS, TIMEOUT } from './campaign.js';
import { COSTLY_FILES, LARGE_COSTLY_FILES } from './inputs/costly-files.js';
import * as files from './inputs/files.js';
import { EXPENSE_JSON, EXPENSE_TABLES, type Grid, ROSTERS } from './inputs/layouts.js';
import { asBase64, delimited } from './inputs/tables.js';
import { oneOf } from './inputs/text.js';
import { amountColumn, convertedAmount, dateColumn, scalarValue } from './inputs/values.js';
import { workbookOfGrid } from './inputs/workbooks.js';
import { Sandbox } from './sandbox/sandbox.js';

const sandbox = new Sandbox(new URL('targets.mjs', import.meta.url), { cpuMs: 5000, heapMb: 256 });
afterAll(() => sandbox.close());

type Plan = [name: string, target: string, inputsInRound: number, generate: (dice: Dice) => unknown];

const PLANS: Plan[] = [
  ['text decoding', 'text', 30, files.encodedText],
  ['delimited text', 'table', 10, files.delimitedFile],
  ['the XML of a workbook', 'table', 12, files.workbookWithOddXml],
  ['the archive of a workbook', 'table', 12, files.workbookWithOddZip],
  ['rosters', 'roster', 12, files.rosterFile],
  ...Object.entries(files.EXPENSE_FILES).map(([app, file]): Plan => {
    return [app, 'expenses', 12, (dice) => ({ ...file(dice), currency: oneOf(dice, ['EUR', 'JPY', 'KWD']) })];
  }),
  ['date cells', 'dateCell', 50, dateColumn],
  ['amount cells', 'amountCell', 50, amountColumn],
  ['amounts and rates', 'money', 50, convertedAmount],
  ['Decimal', 'Decimal', 60, (dice) => scalarValue(dice, ['5.90', -3, 0.25])],
  ['Date', 'Date', 60, (dice) => scalarValue(dice, ['2031-07-09'])],
  ['DateTime', 'DateTime', 60, (dice) => scalarValue(dice, ['2031-07-09T08:15:00.5+02:00', '0001-01-01T00:00Z'])],
  ['JSON', 'JSON', 60, (dice) => scalarValue(dice, [{ color: 'teal', sizes: [1, 2.5], more: { on: true } }])],
];

test('the files that are mutated are valid to begin with', async () => {
  const forms = (grid: Grid) => [{ text: delimited(grid) }, asBase64(workbookOfGrid(new Dice(1), grid))];
  const inputs = {
    roster: ROSTERS.flatMap(forms),
    expenses: [
      ...Object.values(EXPENSE_TABLES).flatMap((grids) => grids.flatMap(forms)),
      ...Object.values(EXPENSE_JSON).flatMap((values) => values.map((value) => ({ text: JSON.stringify(value) }))),
    ],
  };

  for (const [target, valid] of Object.entries(inputs)) {
    for (const file of valid) {
      expect(await sandbox.run(target, file), JSON.stringify(file)).toMatchObject({ outcome: 'result' });
    }
  }
});

test.for(PLANS)('%s: each input gives a result or a refusal', TIMEOUT, async ([name, target, count, generate]) => {
  assertSurvived(await fuzz(name, count, generate, (input) => sandbox.run(target, input)));
});

const costlyFiles = ROUNDS > 1 ? [...COSTLY_FILES, ...LARGE_COSTLY_FILES] : COSTLY_FILES;

test.for(costlyFiles)('%s stays within the caps', async ([, target, outcome, file]) => {
  expect(await sandbox.run(target, file())).toMatchObject({ outcome, detail: '' });
});
