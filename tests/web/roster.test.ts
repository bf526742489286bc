import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { expectText, expectTexts, panel, press, test } from './browser.js';

test('a teacher names the encoding of a refused roster, checks its names and notes, and imports it', async ({
  open,
}) => {
  const page = await open('/demo?view=groups&as=dev');
  await page.getByLabel('Kind').selectOption({ label: 'Class' });
  await page.getByLabel('Name').fill('7b');
  await press(page, 'Create');
  const roster = panel(page, 'Import a roster');
  const choose = (name: string, buffer: Buffer) =>
    roster.getByLabel('A CSV, TSV or XLSX file').setInputFiles({ name, mimeType: 'text/csv', buffer });
  const text = 'Imię;Nazwisko;Rola\nMichał;Dębski;uczeń\nEwa;Dębska;rodzic\nZofia;Żak;uczeń';

  await choose('7b.csv', iconv.encode(text, 'windows-1250'));
  expect(await roster.getByLabel('Its encoding').count()).toBe(0);
  await press(roster, 'Import');
  await expectText(roster.getByRole('alert'), 'may be windows-1250');

  await roster.getByLabel('Its encoding').selectOption('windows-1250');
  await press(roster, 'Check first');
  await expectText(roster.getByRole('status'), 'Check the names: Michał Dębski · Zofia Żak Row 3: Skipped: a guardian');

  await press(roster, 'Import');
  await expectText(panel(page, 'Members'), 'Michał Dębski');
  await choose('7c.csv', Buffer.from('Name\nAnn'));
  await expectTexts(roster.getByLabel('Its encoding'), []);
});
