// Who owes whom and where the money went, as expenses pile up, and over many groups.
import assert from 'node:assert/strict';
import { exportOf } from './support/expense-files.mjs';
import { withMuster } from './support/muster.mjs';
import { median, report, timeMs } from './support/report.mjs';

const LARGE = Number(process.env.EXPENSES ?? 50_000);
const GROUPS = Number(process.env.GROUPS_OF_USER ?? 100);
const ORDINARY = 100;

const CREATE = 'mutation { createExpenseGroup(input: { name: "Bench" }) { id } }';
const IMPORT = `mutation ($groupId: ID!, $text: String!) {
  importExpenses(input: { groupId: $groupId, file: { text: $text } }) { added }
}`;
const ADD = `mutation ($groupId: ID!) {
  addExpense(input: { groupId: $groupId, description: "Tea", amount: "7.01" }) { id }
}`;
const SUMMARY = '{ myExpenseSummary { owedToMe { amount } people { user { name } balance { amount } } } }';
const read = (field) => `query ($id: ID!) { group(id: $id) { ... on ExpenseGroup { rows: ${field} } } }`;
const READS = {
  debts: read('debts { from { id } to { id } amount { amount } }'),
  'spending by category': read('spending(by: CATEGORY) { key total { amount } }'),
  'spending by month': read('spending(by: MONTH) { key total { amount } }'),
  'spending by member': read('spending(by: MEMBER) { member { id } total { amount } }'),
};

async function groupWith(run, rowCount) {
  const { id } = (await run(CREATE)).createExpenseGroup;
  const { importExpenses } = await run(IMPORT, { groupId: id, text: exportOf('Splitwise', rowCount).text });
  assert.equal(importExpenses.added, rowCount);
  return id;
}

/** The median time of `work`, each time after `change`, so that nothing kept from before can answer. */
async function afterChangeMs(change, work) {
  const times = [];
  for (let round = 0; round < 5; round++) {
    await change();
    times.push(await timeMs(work));
  }
  return median(times);
}

await withMuster(async ({ person }) => {
  const { run } = await person();
  const [small, large] = [await groupWith(run, 500), await groupWith(run, LARGE)];
  const size = LARGE.toLocaleString('en');

  for (const [name, query] of Object.entries(READS)) {
    const ms = await afterChangeMs(
      () => run(ADD, { groupId: large }),
      async () => assert.ok((await run(query, { id: large })).group.rows.length > 0),
    );
    report(`Read ${name} after a change, with ${size} expenses`, ms, 'ms', { atMost: 1000 });
  }

  // In turns, so that warming up and other load touch both alike.
  const [smallMs, largeMs] = [[], []];
  for (let round = 0; round < 200; round++) {
    smallMs.push(await timeMs(() => run(ADD, { groupId: small })));
    largeMs.push(await timeMs(() => run(ADD, { groupId: large })));
  }
  report('addExpense with 500 expenses', median(smallMs), 'ms');
  report(`addExpense with ${size} expenses`, median(largeMs), 'ms');
  report('  against 500', median(largeMs) / median(smallMs), 'times', { atMost: 1.5 });

  const traveller = await person();
  const groupIds = [];
  while (groupIds.length < GROUPS) groupIds.push(await groupWith(traveller.run, ORDINARY));
  const summary = async () => assert.ok((await traveller.run(SUMMARY)).myExpenseSummary.people.length >= GROUPS);
  const addTo = async (ids) => {
    for (const groupId of ids) await traveller.run(ADD, { groupId });
  };
  const title = `myExpenseSummary over ${GROUPS} groups of ${ORDINARY} expenses`;
  report(`${title}, all changed`, await afterChangeMs(() => addTo(groupIds), summary), 'ms', { atMost: 200 });
  report(`${title}, one changed`, await afterChangeMs(() => addTo([groupIds[0]]), summary), 'ms', { atMost: 200 });
});
