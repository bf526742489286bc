import { expect } from 'vitest';
import { type Client, outcome } from '../support/client.js';
import { testWith } from '../support/world.js';

// As a server runs unless told otherwise: the fourth run of a text is the first that may be compiled.
const test = testWith({ COMPILE_AFTER_RUNS: '' });
const RUNS = 6;

/** The value of the first root field, for each run. */
async function repeat(client: Client, query: string, variables: Record<string, unknown> = {}, runs = RUNS) {
  const values = [];
  for (let run = 0; run < runs; run++) values.push(Object.values((await client.run(query, variables)) as object)[0]);
  return values;
}

const always = (value: unknown) => Array(RUNS).fill(value);
const make = async (client: Client, field: string) =>
  (await repeat(client, `mutation { ${field} { id } }`, {}, 1))[0].id;

test('a variable that is left out changes nothing', async ({ world }) => {
  const { seller, product } = await world.shop();
  const { id: productId } = await product({ groupBuying: { groupPrice: '8', groupSize: 5, timeLimitHours: 1 } });
  const groupId = await make(seller, 'createExpenseGroup(input: { name: "Hut", description: "By the lake" })');
  const rent = `groupId: "${groupId}", description: "Rent", amount: "9", repeat: MONTHLY`;
  const expenseId = await make(seller, `addExpense(input: { ${rent} })`);

  const renameGroup = `mutation ($id: ID!, $n: String, $d: String) {
    updateGroup(input: { groupId: $id, name: $n, description: $d }) { description } }`;
  const renameProduct = `mutation ($id: ID!, $n: String, $g: GroupBuyingTermsInput) {
    updateProduct(input: { productId: $id, name: $n, groupBuying: $g }) { groupBuying { groupSize } } }`;
  const renameExpense = `mutation ($id: ID!, $n: String, $r: Recurrence) {
    updateExpense(input: { expenseId: $id, description: $n, repeat: $r }) { repeat } }`;

  expect(await repeat(seller, renameGroup, { id: groupId, n: 'New' })).toEqual(always({ description: 'By the lake' }));
  expect(await repeat(seller, renameProduct, { id: productId, n: 'New' })).toEqual(
    always({ groupBuying: { groupSize: 5 } }),
  );
  expect(await repeat(seller, renameExpense, { id: expenseId, n: 'New' })).toEqual(always({ repeat: 'MONTHLY' }));
});

test('a variable that is left out gives the default of its field', async ({ world }) => {
  const create = 'mutation ($c: String) { createExpenseGroup(input: { name: "Hut", currency: $c }) { currency } }';

  expect(await repeat(await world.person(), create)).toEqual(always({ currency: 'USD' }));
});

test('after a refused purchase, the next one in the same mutation does not run', async ({ world }) => {
  const { id } = await (
    await world.shop()
  ).product({ groupBuying: { groupPrice: '8', groupSize: 5, timeLimitHours: 1 } });
  const ann = await world.person({ balance: '100' });
  const buyTwice = `mutation ($id: ID!) {
    a: buySeats(input: { productId: $id, quantity: 0 }) { id }
    b: buySeats(input: { productId: $id, quantity: 1 }) { id } }`;

  for (let run = 0; run < RUNS; run++) expect(await outcome(ann.run(buyTwice, { id }))).toBe('INVALID_INPUT');
  expect(await ann.balance()).toBe('100.00');
});

test('a purchase whose answer fails half way is still made only once', async ({ world }) => {
  const { id } = await (
    await world.shop()
  ).product({ groupBuying: { groupPrice: '8', groupSize: 5, timeLimitHours: 1 } });
  const ann = await world.person({ balance: '100' });
  const buy = `mutation ($id: ID!) { buySeats(input: { productId: $id, quantity: 1 }) { total { formatted(locale: "?") } } }`;

  for (let run = 0; run < RUNS; run++) expect(await outcome(ann.run(buy, { id }))).toBe('INVALID_INPUT');
  expect(await ann.balance()).toBe('52.00');
});

test('a fragment counts if any of its spreads is included', async ({ world }) => {
  const ann = await world.person();
  const query = 'query ($x: Boolean!) { me { ...U @include(if: $x) ...U } } fragment U on User { id }';

  expect(await repeat(ann, query, { x: false })).toEqual(always({ id: ann.id }));
});
