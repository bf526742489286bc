import { expect } from 'vitest';
import { expectText, expectTexts, panel, PHONE, press, rows, test } from './browser.js';

const MY_GROUPS = '/demo?view=groups';

test('an admin decides requests and invites, and the others answer from their inboxes', async ({ open }) => {
  const amara = await open(MY_GROUPS);
  await amara.setViewportSize(PHONE);
  await expectText(rows(amara, 'Inbox'), 'Chloe invites you to Sunday choir');
  await press(amara, 'Decline');
  await expectTexts(panel(amara, 'Inbox'), []);
  await amara.getByRole('heading', { name: 'Book club' }).getByRole('link').click();
  await amara.getByRole('link', { name: 'Settings · 1 request to join' }).click();
  await press(panel(amara, 'Requests to join'), 'Approve');
  await press(amara, 'Make admin');
  await expectTexts(rows(amara, 'Members and roles'), ['Amara Admin Make member', 'Ben Admin Make member Remove']);
  expect(await amara.locator('html').evaluate((html) => html.scrollWidth)).toBe(360);

  const chloe = await open(`${await amara.getByLabel('Join link').inputValue()}&as=chloe`);
  await press(chloe, 'Ask to join');
  await expectText(rows(chloe, 'Inbox'), 'You asked to join Book club');
  await amara.getByLabel('E-mail address').fill('chloe@example.com');
  await press(amara, 'Invite');
  await press(chloe, 'Accept');

  await expectTexts(rows(chloe, 'Members'), ['Amara Admin', 'Ben Admin', 'Chloe']);
  await press(amara, 'Leave this group');
  await expectTexts(rows(chloe, 'Members'), ['Ben Admin', 'Chloe']);

  await amara.getByRole('link', { name: 'My settings' }).click();
  await amara.getByLabel('Join groups only by invitation').check();
  await expectText(panel(amara, 'Preferences'), 'Saved.');
  await amara.reload();
  expect(await amara.getByLabel('Join groups only by invitation').isChecked()).toBe(true);
});
