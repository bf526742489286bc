import { readFile } from 'node:fs/promises';
import { expect } from 'vitest';
import { expectText, panel, press, rows, test } from './browser.js';

test('the system admin finds a person, suspends them and erases them, and a buyer gets their own data', async ({
  site,
  open,
}) => {
  const page = await open('/demo?view=support&as=admin');
  await page.getByLabel('Name, username or address').fill('zoe l');
  await expect.poll(() => rows(page, 'People').count()).toBe(1);
  await page.getByRole('link', { name: 'Zoë Laurent' }).click();

  await page.getByLabel('Reason, which they can read').fill('Spam');
  await press(page, 'Suspend');
  await expectText(panel(page, 'Suspension').locator('.badge'), 'Suspended');
  await page.getByLabel('Type “erase” to confirm').fill('erase');
  await press(page, 'Erase the account');
  await expectText(page.getByRole('heading', { level: 1 }), 'Deleted user');

  await page.goto(`${site.origin}/demo?view=settings&as=amara`);
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download the data')]);
  expect(JSON.parse(await readFile(await download.path(), 'utf8')).tables.users).toMatchObject([{ name: 'Amara' }]);
  await page.getByLabel('Type “erase” to confirm').fill('erase');
  await press(page, 'Erase the account');
  await expect
    .poll(() => page.getByRole('alert').innerText())
    .toMatch(/^This account cannot be erased yet: .*a wallet holds money/);
});
