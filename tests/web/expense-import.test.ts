import iconv from 'iconv-lite';
import type { Locator } from 'playwright-core';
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
