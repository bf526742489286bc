import iconv from 'iconv-lite';
import type { Locator } from 'playwright-core';
import { expect } from 'vitest';
import { expectText, expectTexts, panel, press, test } from './browser.js';

const HEADER = 'Date,Description,Category,Cost,Currency,Amara,Işıl';

function choose(form: Locator, buffer: Buffer) {
  return form.getByLabel('Exported file').setInputFiles({ name: 'trip.csv', mimeType: 'text/csv', buffer });
}

test('a file is checked, gets its encoding after a refusal, and is imported', async ({ open }) => {
  const page = await open('/demo?view=groups');
  await page.getByLabel('Kind').selectOption({ label: 'Shared expenses' });
  await page.getByLabel('Name').fill('Kyoto');
  await press(page, 'Create');
  const form = panel(page, 'Import from another app');

  await choose(form, Buffer.from(`${HEADER}\nsoon,Tea,,101,JPY,0,0`));
  await press(form, 'Check');
  await expectText(form.getByRole('alert'), 'Row 2: "soon" is not a date');

  await choose(form, iconv.encode(`${HEADER}\n2030-04-02,Tea,,101,JPY,50.5,-50.5\n,,,,JPY,50.5,-50.5`, 'windows-1254'));
  await press(form, 'Check');
  await expectText(form.getByRole('alert'), 'encoding');
  await form.getByLabel('Its encoding').selectOption('windows-1254');
  await press(form, 'Check');
  await expectText(form.getByRole('status'), 'Would add 1 row; 0 already in the group. New guests: Işıl Row 2:');
  await expectTexts(panel(page, 'Balances').getByRole('listitem'), ['Amara Admin settled']);

  await press(form, 'Import');

  await expectText(form.getByRole('status'), 'Added 1 row');
  await expectText(panel(page, 'Settle up'), 'Işıl pays Amara ¥51');
});

test('a teacher names the encoding of a refused roster, checks its names and notes, and imports it', async ({
  open,
}) => {
  const page = await open('/demo?view=groups&as=dev');
  await page.getByLabel('Kind').selectOption({ label: 'Class' });
  await page.getByLabel('Name').fill('7b');
  await press(page, 'Create');
  const roster = panel(page, 'Import a roster');
  const chooseRoster = (name: string, buffer: Buffer) =>
    roster.getByLabel('A CSV, TSV or XLSX file').setInputFiles({ name, mimeType: 'text/csv', buffer });
  const text = 'Imię;Nazwisko;Rola\nMichał;Dębski;uczeń\nEwa;Dębska;rodzic\nZofia;Żak;uczeń';

  await chooseRoster('7b.csv', iconv.encode(text, 'windows-1250'));
  expect(await roster.getByLabel('Its encoding').count()).toBe(0);
  await press(roster, 'Import');
  await expectText(roster.getByRole('alert'), 'may be windows-1250');

  await roster.getByLabel('Its encoding').selectOption('windows-1250');
  await press(roster, 'Check first');
  await expectText(roster.getByRole('status'), 'Check the names: Michał Dębski · Zofia Żak Row 3: Skipped: a guardian');

  await press(roster, 'Import');
  await expectText(panel(page, 'Members'), 'Michał Dębski');
  await chooseRoster('7c.csv', Buffer.from('Name\nAnn'));
  await expectTexts(roster.getByLabel('Its encoding'), []);
});
