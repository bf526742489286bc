import { expect } from 'vitest';
import { BuySeatsDocument } from '../generated/operations.js';
import { expectLive, expectText, expectTexts, panel, press, rows, test } from './browser.js';

test('an order arrives live, is fulfilled, disputed, refunded in part and confirmed', async ({ site, open }) => {
  const [seller, buyer] = [await open('/demo?view=seller&as=seller'), await open('/demo?view=orders&as=ben')];
  await seller.getByRole('link', { name: 'Clay & Kiln' }).click();
  await expectTexts(seller.getByLabel('Incoming'), ['$68.40']);
  await Promise.all([expectLive(seller), expectLive(buyer)]);
  const { products } = await site.people.ben.run('{ products(search: "Stoneware mug") { nodes { id } } }');

  await site.people.ben.run(BuySeatsDocument, { input: { productId: products.nodes[0].id, quantity: 4 } });

  const [sold, bought] = [rows(seller, 'Orders').first(), rows(buyer, 'What I bought').first()];
  await expectText(sold, '4 × Stoneware mug The money is held, and goes back unless');
  // Midnight may fall between the demo's sales and this one.
  const days = seller.getByLabel('Sales by day').locator('.amount', { hasText: '$' });
  await expect.poll(async () => (await days.allInnerTexts()).join()).toMatch(/^(\$144\.00|\$72\.00,\$72\.00)$/);
  await press(sold, 'Fulfil');
  await expectText(bought, 'goes to the seller on');

  await press(bought, 'Report a problem');
  await bought.getByLabel('What went wrong?').fill('One is cracked');
  await press(bought, 'Dispute the order');
  await expectText(sold, 'The money stays held over “One is cracked”.');

  await press(sold, 'Refund…');
  await sold.getByLabel('Amount').fill('80');
  await press(sold, 'Refund');
  await expectText(sold.getByRole('alert'), 'at most what is left of the order, 72.00 USD');
  await sold.getByLabel('Amount').fill('18');
  await press(sold, 'Refund');
  await expectText(bought, '$18.00 was refunded.');

  await press(bought, 'I have received it');
  await expectText(sold, 'The seller has been paid. $18.00 was refunded. The commission is $2.70.');
  await expectTexts(seller.getByLabel('Wallet', { exact: true }), ['$111.30']);

  await seller.getByLabel('Show', { exact: true }).selectOption('To fulfil');
  await expectText(rows(seller, 'Orders'), 'Ben To fulfil');
  await press(sold, 'Refund…');
  await press(sold, 'Refund all and cancel');
  await expectText(panel(seller, 'Orders'), 'None yet.');
});

test('a system admin decides a dispute', async ({ site, open }) => {
  const page = await open('/demo?view=orders&as=admin');
  const before = Number(await site.people.chloe.balance());

  await page.getByLabel('Refund').fill('6');
  await press(page, 'Refund and release the rest');

  await expectText(rows(page, 'Disputes'), 'The seller has been paid. $6.00 was refunded.');
  expect(Number(await site.people.chloe.balance())).toBe(before + 6);
});

test('the seller sells a dish to groups, with a tier and another picture, and the shop shows it', async ({ open }) => {
  const [seller, buyer] = [await open('/demo?view=seller&as=seller'), await open('/demo')];
  const [products, tile] = [panel(seller, 'Products'), buyer.getByRole('listitem').filter({ hasText: 'Green curry' })];
  await seller.getByRole('link', { name: 'Lantern Noodle Bar' }).click();
  await press(seller, 'Edit Green curry');
  await products.getByLabel('Picture').selectOption('ramen');
  await press(products, 'Save the product');
  await expectText(products.getByRole('status'), 'The product is saved.');

  await products.getByLabel('Sold to groups').check();
  await press(products, 'Add a tier');
  const terms = { 'Group price': '10', 'Group size': '8', 'Minimum size': '3', 'From seats': '6', 'Lower price': '11' };
  for (const [label, value] of Object.entries(terms)) await products.getByLabel(label).fill(value);
  await products.getByLabel('Last start').fill('2090-05-06T07:08');
  await press(products, 'Save the terms');
  await expectTexts(products.getByRole('alert'), ['The price of tier 1 must be below the group price.']);
  await products.getByLabel('Lower price').fill('9');
  await press(products, 'Save the terms');
  await expectText(products, '$10.00 in groups of 8');
  await buyer.evaluate("dispatchEvent(new Event('focus'))");

  await expectText(tile, '$10.00 $12.00 When 3 seats sell within 24 hours.');
  await expectText(tile, 'to $9.00 from 6 seats. No group opens after May 6, 7:08 AM.');
  expect(await tile.locator('img').getAttribute('src')).toBe('./demo/pictures/ramen.svg');

  await products.getByLabel('Sold to groups').uncheck();
  await press(products, 'Save the terms');
  await expectText(products, 'Group buying is off.');
  await buyer.evaluate("dispatchEvent(new Event('focus'))");
  await expectTexts(tile, []);
});
