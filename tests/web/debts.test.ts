import { expect } from 'vitest';
import { ExpenseGroupCreateDocument, JoinGroupDocument } from '../generated/operations.js';
import { among, Traveller } from '../kinds/expense/trip.js';
import { expectText, expectTexts, panel, press, rows, test } from './browser.js';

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
