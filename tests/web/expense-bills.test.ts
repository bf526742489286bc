import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { AddMembersDocument, ExpenseGroupCreateDocument } from '../generated/operations.js';
import { expectText, expectTexts, panel, press, rows, test } from './browser.js';

test('a bill in euros is itemised, edited, searched for, exported and deleted, on a phone', async ({ site, open }) => {
  const { amara, ben } = site.people;
  const { id: groupId } = (await amara.run(ExpenseGroupCreateDocument, { input: { name: 'Porto' } }))
    .createExpenseGroup;
  await amara.run(AddMembersDocument, { groupId, members: [{ userId: ben.id }] });
  const page = await open(`/demo?group=${groupId}`, (page) => page.setViewportSize({ width: 360, height: 700 }));
  const [form, list] = [panel(page, 'Add an expense'), panel(page, 'Expenses')];

  await form.getByLabel('What for').fill('Lunch');
  await form.getByLabel('Amount').fill('33');
  await form.getByLabel('Currency').fill('eur');
  await form.getByLabel('Charged (USD)').fill('36.30');
  await form.getByRole('combobox', { name: 'Split' }).selectOption('ITEMS');
  await press(form, 'Add an item');
  for (const [line, dish, price] of [
    ['Line 1', 'Cod', '20'],
    ['Line 2', 'Soup', '10'],
  ] as const) {
    await form.getByLabel(line).getByLabel('Item').fill(dish);
    await form.getByLabel(line).getByLabel('Price').fill(price);
  }
  await form.getByLabel('Line 1').getByLabel('Amara').check();
  await press(form, 'Add expense');
  await expectTexts(form.getByRole('alert'), ['Tick who had item 2']);
  await form.getByLabel('Line 2').getByLabel('Ben').check();
  await press(form, 'Add expense');
  await list.getByRole('button', { name: 'Lunch' }).click();
  await expectText(panel(page, 'Details of Lunch'), 'Paid as €33.00, at 1.1 USD for 1 EUR.');
  await expectTexts(rows(page, 'Who owes'), ['Amara €22.00 $24.20', 'Ben €11.00 $12.10']);

  await press(list, 'Edit');
  await list.getByRole('combobox', { name: 'Paid by' }).selectOption('several');
  await list.getByRole('group', { name: 'What each paid' }).getByLabel('Ben').fill('3');
  await press(list, 'Save');
  await expectText(list.getByRole('alert'), 'The payments add up to 36.00 EUR, which is 3.00 EUR more than 33.00 EUR');
  await list.getByRole('group', { name: 'What each paid' }).getByLabel('Amara').fill('30');
  await list.getByRole('combobox', { name: 'Split' }).selectOption('PERCENT');
  await list.getByRole('group', { name: 'Percentages' }).getByLabel('Ben').fill('100');
  expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(360);
  await press(list, 'Save');
  await expectTexts(rows(page, 'Balances'), ['Amara Admin is owed $33.00', 'Ben owes $33.00']);

  await press(page, 'Mark paid');
  await press(panel(page, 'Payments'), 'Delete');
  await press(panel(page, 'Payments'), 'Really delete');
  await expectTexts(panel(page, 'Payments'), []);
  const download = page.waitForEvent('download');
  await press(list, 'Export CSV');
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(
    /^\uFEFFDate,.*,Lunch,,36.30,USD,33.00,-33.00\n/s,
  );

  await list.getByLabel('Search').fill('dinner');
  await expectText(list, 'No expense matches.');
  await list.getByLabel('Search').fill('lun');
  await press(list, 'Delete');
  await press(list, 'Really delete');
  await expectText(list, 'Nothing has been spent yet.');
  await expectTexts(rows(page, 'Balances'), ['Amara Admin settled', 'Ben settled']);
});

test('a name in an imported file is given to a member before anything is booked', async ({ site, open }) => {
  const { id } = (await site.people.amara.run(ExpenseGroupCreateDocument, { input: { name: 'Flat' } }))
    .createExpenseGroup;
  const page = await open(`/demo?group=${id}`);
  const form = panel(page, 'Import from another app');
  const buffer = Buffer.from(
    'Date,Description,Category,Cost,Currency,A. O.,Kim\n2030-04-02,Tea,,8,USD,4,-4\n,,,,USD,4,-4',
  );

  await form.getByLabel('Exported file').setInputFiles({ name: 'flat.csv', mimeType: 'text/csv', buffer });
  await press(form, 'Check');
  await form.getByLabel('A. O. is').selectOption({ label: 'Amara' });
  await press(form, 'Check');
  await press(form, 'Import');

  await expectTexts(rows(page, 'Balances'), ['Amara Admin is owed $4.00', 'Kim Guest owes $4.00']);
});
