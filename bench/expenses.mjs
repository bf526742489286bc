// Imports, reading balances as expenses pile up, and the search for the fewest payments.
import assert from 'node:assert/strict';
import { APPS, exportOf, splitwiseOf } from './support/expense-files.mjs';
import { withMuster } from './support/muster.mjs';
import { median, medianMs, report, timeMs } from './support/report.mjs';

const CREATE = 'mutation { createExpenseGroup(input: { name: "Bench" }) { id } }';
const IMPORT = `mutation ($groupId: ID!, $text: String!) {
  importExpenses(input: { groupId: $groupId, file: { text: $text } }) { added unchanged problems { row message } }
}`;
const read = (fields) => `query ($id: ID!) { group(id: $id) { ... on ExpenseGroup { ${fields} } } }`;
const BALANCES = read('totalSpent { amount } members { nodes { ... on ExpenseMember { balance { amount } } } }');
const SETTLE_UP = read('settleUp { from { id } to { id } amount { amount } }');

const history = (rowCount) => exportOf('Splitwise', rowCount).text;

await withMuster(async ({ person }) => {
  const { run } = await person();
  async function imported(text, rowCount) {
    const { id } = (await run(CREATE)).createExpenseGroup;
    const expected = { importExpenses: { added: rowCount, unchanged: 0, problems: [] } };
    const ms = await timeMs(async () => assert.deepEqual(await run(IMPORT, { groupId: id, text }), expected));
    return { id, ms };
  }

  const small = await imported(history(500), 500);
  const mediumMs = [];
  for (let round = 0; round < 3; round++) mediumMs.push((await imported(history(5000), 5000)).ms);
  const text = history(50_000);
  const large = await imported(text, 50_000);
  report('Import 5,000 rows of six people', median(mediumMs) / 1000, 's');
  report('Import 50,000 rows', large.ms / 1000, 's', { atMost: 20 });
  report('  against 5,000', large.ms / median(mediumMs), 'times', { atMost: 12 });

  const againMs = await timeMs(async () => {
    assert.equal((await run(IMPORT, { groupId: large.id, text })).importExpenses.unchanged, 50_000);
  });
  report('Import the same 50,000 rows again', againMs / 1000, 's');
  report('Export 50,000 rows', (await timeMs(() => run(read('exportCsv'), { id: large.id }))) / 1000, 's');

  // In turns, so that warming up and other load touch both alike.
  const [smallMs, largeMs] = [[], []];
  for (let round = 0; round < 500; round++) {
    smallMs.push(await timeMs(() => run(BALANCES, { id: small.id })));
    largeMs.push(await timeMs(() => run(BALANCES, { id: large.id })));
  }
  report('Read balances with 500 expenses', median(smallMs), 'ms');
  report('Read balances with 50,000 expenses', median(largeMs), 'ms');
  report('  against 500', median(largeMs) / median(smallMs), 'times', { atMost: 1.5 });

  // No two balances are opposite, so all sixteen go into the search. They form four circles.
  const nets = [1, 100, 10_000, 1_000_000].flatMap((unit) => [9, 2, -5, -6].map((step) => step * unit));
  const sixteen = await imported(splitwiseOf([[11_111_111, ...nets]]), 1);
  const settleMs = await medianMs(100, async () => {
    assert.equal((await run(SETTLE_UP, { id: sixteen.id })).group.settleUp.length, 12);
  });
  report('settleUp for 16 people', settleMs, 'ms', { atMost: 50 });

  for (const app of APPS.filter((name) => name !== 'Splitwise')) {
    const file = exportOf(app, 50_000);
    const { ms } = await imported(file.text, file.rowCount);
    report(`Import ${file.rowCount.toLocaleString('en')} rows of ${app}`, ms / 1000, 's', { atMost: 20 });
  }
});
