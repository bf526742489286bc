import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { AddMembersDocument, ExpenseGroupCreateDocument, JoinGroupDocument } from '../generated/operations.js';
import { among, Traveller } from '../kinds/expense/trip.js';
import { expectText, expectTexts, panel, PHONE, press, rows, test } from './browser.js';

test('a bill in euros is itemised, edited, searched for, exported and deleted, on a phone', async ({ site, open }) => {
  const { amara, ben } = site.people;
  const { id: groupId } = (await amara.run(ExpenseGroupCreateDocument, { input: { name: 'Porto' } }))
    .createExpenseGroup;
  await amara.run(AddMembersDocument, { groupId, members: [{ userId: ben.id }] });
  const page = await open(`/demo?group=${groupId}`);
  await page.setViewportSize(PHONE);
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
  await expectTexts(form.getByRole('alert'), ['Tick who had item 2.']);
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

const ONE_PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==';

test('a debt is seen at home, gets a receipt and a comment, and is paid from the wallet', async ({ site, open }) => {
  const { amara, dev } = site.people;
  const { id, code, myMember } = (
    await dev.run(ExpenseGroupCreateDocument, { input: { name: 'Choir', currency: 'USD' } })
  ).createExpenseGroup;
  const { joinGroup } = await amara.run(JoinGroupDocument, { code: code! });
  const page = await open('/demo?view=groups');
  await expectText(panel(page, 'Shared costs'), 'You are owed');

  await new Traveller(dev, id, myMember!.id).add('12.50', {
    description: 'Scores',
    category: 'Music',
    split: among({ memberId: joinGroup.myMember!.id }),
  });
  await expectText(panel(page, 'Shared costs'), 'You owe Dev $12.50');

  await page.getByRole('heading', { name: 'Choir' }).getByRole('link').click();
  await expectTexts(rows(page, 'Spending'), ['Music $12.50']);
  await press(panel(page, 'Spending'), 'Person');
  await expectTexts(rows(page, 'Spending'), ['Amara $12.50']);

  await page.getByRole('button', { name: /^Scores/ }).click();
  const receipts = panel(page, 'Receipts');
  const choose = (buffer: Buffer) =>
    receipts.getByLabel('Add a photo').setInputFiles({ name: 'bill.png', mimeType: 'image/png', buffer });
  await choose(Buffer.from('not a picture'));
  await expectText(receipts.getByRole('alert'), 'must be a JPEG, PNG, WebP, HEIC or PDF file');
  await choose(Buffer.from(ONE_PIXEL, 'base64'));
  await expect.poll(() => receipts.locator('img').evaluate((image) => Reflect.get(image, 'naturalWidth'))).toBe(1);
  await page.getByLabel('Your comment').fill('<b>Thanks</b>');
  await press(page, 'Send');
  await expectText(rows(page, 'Comments'), '<b>Thanks</b> Amara');
  await press(page, 'Remove bill.png');
  await expectTexts(rows(page, 'Receipts'), []);

  const before = Number(await dev.balance());
  await press(page, 'Who owes whom');
  await expectText(rows(page, 'Settle up'), 'Amara owes Dev $12.50');
  await press(page, 'Pay from wallet');
  await expectText(panel(page, 'Settle up'), 'Everyone is settled up. Sent $12.50 from your wallet to Dev.');
  expect(Number(await dev.balance()) - before).toBe(12.5);
});
