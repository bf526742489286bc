import { expect } from 'vitest';
import { expectText, panel, press, test } from './browser.js';

test('the seller adds a topping, a guest orders it, and the host has the cart place itself', async ({ open }) => {
  const seller = await open('/demo?view=seller&as=seller');
  await seller.getByRole('link', { name: 'Lantern Noodle Bar' }).first().click();
  await press(seller, 'Edit Pad thai');
  await press(seller, 'Add an option');
  await seller.getByLabel('Option', { exact: true }).fill('Protein');
  await seller.getByLabel('At least').fill('1');
  await seller.getByLabel('Choice', { exact: true }).fill('Prawns');
  await seller.getByLabel('Extra price').fill('2.25');
  await press(seller, 'Save the options');
  await expectText(panel(seller, 'Products').getByRole('status'), 'The options are saved.');

  const [host, guest] = [await open('/demo?view=groups&as=dev'), await open('/demo?view=groups')];
  for (const page of [host, guest])
    await page.getByRole('heading', { name: 'Ramen after class' }).getByRole('link').click();
  await press(guest, 'Choose Pad thai');
  await press(guest, 'Add Pad thai');
  await expectText(guest.getByRole('alert'), 'Protein needs 1 choice');
  await guest.getByLabel('Prawns').check();
  await press(guest, 'Add Pad thai');
  await expectText(panel(host, 'Cart'), '1 × Pad thai Amara · Prawns $13.25 Subtotal $45.25');

  await press(host, 'Do not place it by itself');
  await expectText(panel(guest, 'Cart'), 'It closes on');
  await press(host, 'Place it at closing time');
  await expectText(panel(guest, 'Cart'), 'It places itself on');
  const widths = () =>
    panel(guest, 'Menu')
      .locator('img')
      .evaluateAll((images) => images.map((image) => image.naturalWidth > 0));
  await expect.poll(widths).toEqual(Array(6).fill(true));
  await host.getByLabel('Tip').fill('4');
  await press(host, 'Place the order');
  await expectText(panel(guest, 'Cart'), 'Ordered for pick-up: $49.25 in all, with a tip of $4.00.');
});
