import { randomUUID } from 'node:crypto';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { DemoSite } from '../demo/demo-site.js';
import {
  BuySeatsDocument,
  CreateProductDocument,
  CreateShopDocument,
  CreditWalletDocument,
  DebitWalletDocument,
  UpdateProductDocument,
} from '../generated/operations.js';
import type { Person } from '../support/people.js';
import { expectText, expectLive, expectTexts, Network, panel, press, rows, test } from './browser.js';

/** A new product at 10.00 a seat in groups of 5, and exactly 100.00 in Amara's wallet. */
async function sale({ people: { seller, admin, amara } }: DemoSite, timeLimitHours = 1) {
  const input = (amount: string) => ({ userId: amara.id, currency: 'USD', amount });
  await admin.run(DebitWalletDocument, { input: input(await amara.balance()), idempotencyKey: randomUUID() });
  await admin.run(CreditWalletDocument, { input: input('100'), idempotencyKey: randomUUID() });

  const { createShop } = await seller.run(CreateShopDocument, { input: { name: 'Corner Shop', currency: 'USD' } });
  const groupBuying = { groupPrice: '10', groupSize: 5, timeLimitHours };
  const { createProduct } = await seller.run(CreateProductDocument, {
    input: { shopId: createShop.id, name: 'Kettle', description: 'Boils a litre.', price: '20', groupBuying },
  });
  const productId = createProduct.id;
  const buy = async (buyer: Person, quantity: number, groupId?: string) =>
    (await buyer.run(BuySeatsDocument, { input: { productId, groupId, quantity } })).buySeats.group!.id;
  return { productId, path: `/demo?product=${productId}`, buy };
}

const cards = (page: Page) => page.getByRole('region', { name: /^Group GP-/ });
const wallet = (page: Page) => page.getByLabel('Wallet', { exact: true });

function expectBars(page: Page, seats: number[]) {
  const bars = page.getByRole('progressbar');
  return expect.poll(() => bars.evaluateAll((all) => all.map((bar) => Number(bar.ariaValueNow)))).toEqual(seats);
}

test('when one window buys, the bar of another moves without a reload, until the group completes', async ({
  site,
  open,
}) => {
  const { path, buy } = await sale(site);
  await buy(site.people.ben, 2);
  const [buyer, watcher] = [await open(path), await open(`${path}&as=ben`)];
  await expectBars(watcher, [2]);
  let loads = 0;
  watcher.on('load', () => loads++);

  await press(buyer, 'Buy seats');
  await expectBars(watcher, [3]);
  await cards(buyer).getByLabel('Seats', { exact: true }).fill('2');
  await press(buyer, 'Buy seats');

  await expectBars(watcher, [5]);
  await expectText(cards(watcher), 'Completed 5 of 5 seats 2 buyers $10.00 a seat. Your order for 2 seats is placed.');
  await expectText(cards(buyer), 'Your order for 3 seats is placed.');
  await expectText(wallet(buyer), '$70.00');
  expect(loads).toBe(0);
});

test('a group that opens later appears, and seats move to it', async ({ site, open }) => {
  const { path, buy } = await sale(site);
  await buy(site.people.amara, 3);
  const page = await open(path);
  await expectBars(page, [3]);

  await buy(site.people.ben, 1);
  await page.getByText('Move my seats').click();
  await page.getByLabel('How many').fill('2');
  await press(page, 'Move');

  await expectBars(page, [1, 3]);
  await expectTexts(page.getByText(/You hold/), [
    '$10.00 a seat. You hold 1 seat.',
    '$10.00 a seat. You hold 2 seats.',
  ]);
});

test('a group that runs out of time shows its refund', async ({ site, open }) => {
  const { path } = await sale(site, 0.25);
  const page = await open(path);

  await press(page, 'Start a group');
  await expectText(panel(page, 'A new group'), 'You bought 1 seat for $10.00.');
  await expectBars(page, [1]);
  await site.pass(15 * 60_000);

  await expectText(cards(page), 'Time ran out. Your money is back in your wallet.');
  await expectText(wallet(page), '$100.00');
});

test('a buyer in a blocked group sees why, and withdraws', async ({ site, open }) => {
  const { path, buy, productId } = await sale(site);
  const groupId = await buy(site.people.amara, 3);
  await buy(site.people.ben, 1);
  await site.people.seller.run(UpdateProductDocument, { input: { productId, isAvailable: false } });
  const page = await open(path);

  await expectBars(page, [3]);
  await expectTexts(page.getByRole('note'), [
    'This group cannot fill for now: the product is off sale. You can wait, or take your money back.',
  ]);
  await expectTexts(page.getByRole('main').getByRole('button'), ['Withdraw']);
  await page.getByLabel('Seats', { exact: true }).fill('1');
  await press(page, 'Withdraw');
  await expectText(cards(page), 'You withdrew 1 seat. The money is back in your wallet.');
  await expectBars(page, [2]);
  await expectText(wallet(page), '$80.00');

  const groupPage = await open(`/demo?group=${groupId}`);
  await press(groupPage, 'Withdraw');

  await expectText(cards(groupPage), 'The group was called off.');
  await expectText(wallet(groupPage), '$100.00');
});

test('the home screen shows a group complete, and what it cost', async ({ site, open }) => {
  const { buy } = await sale(site);
  const page = await open('/demo?view=groups');
  const newest = page.getByRole('list', { name: 'My groups' }).getByRole('listitem').first();
  await expectLive(page);

  const groupId = await buy(site.people.amara, 4);
  await expectText(newest, 'Kettle 4 of 5 seats sold');
  await expectTexts(rows(page, 'Wallet history').nth(1), [expect.stringMatching(/^Payment Kettle · .* -\$40.00$/)]);
  await expectText(wallet(page), '$60.00');
  await buy(site.people.ben, 1, groupId);

  await expectText(newest, 'Completed Kettle 2 new 5 of 5 seats sold');
  await expectText(rows(page, 'Activity').first(), 'The group filled with 5 seats, $50.00 Kettle');
});

test('a deal link counts seats for a visitor, who continues as Chloe and buys', async ({ site, open }) => {
  const { path, buy } = await sale(site);
  const groupId = await buy(site.people.ben, 2);
  const link = await (await open(path)).getByRole('link', { name: 'Deal link' }).getAttribute('href');
  const sent: string[] = [];
  const page = await open(link!, {
    prepare(page) {
      page.on('request', (request) => sent.push(JSON.stringify(request.headers())));
      page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => sent.push(String(payload))));
    },
  });
  await expectText(cards(page), 'Kettle Boils a litre. $10.00 $20.00 2 of 5 seats');
  await buy(site.people.ben, 1, groupId);
  await expectBars(page, [3]);
  expect(sent.join()).not.toContain('Bearer');

  await press(page, 'Continue as Chloe');
  await press(page, 'Buy seats');

  await expectText(cards(page), 'You hold 1 seat.');
  await expectText(rows(page, 'Activity').first(), 'Chloe bought 1 seat, $10.00');
  expect(sent.join()).toContain('Bearer');
  await page.goto(`${site.origin}/demo?deal=GP-222222`);
  await expectText(page.getByRole('alert'), 'There is no such group.');
});

test('the shop shows descriptions and the seats left, from one query', async ({ open }) => {
  const sent = new Set<string>();
  const page = await open('/demo', {
    prepare: (page) =>
      page.on('request', (request) => request.method() === 'POST' && sent.add(request.postDataJSON().operationName)),
  });
  const tile = (hasText: string) => page.getByRole('listitem').filter({ hasText });

  await expectText(tile('Smart watch'), 'Tracks runs, swims and sleep');
  await expectText(tile('Smart watch'), '1 open group → 2 seats left');
  await expectText(tile('Pocket speaker'), 'Start a group →');
  expect([...sent].sort()).toEqual(['Deals', 'MyWallet']);
});

test('the keyboard alone reaches a purchase, and its refusal is in words', async ({ site, open }) => {
  const { path, buy } = await sale(site);
  await buy(site.people.ben, 3);
  const page = await open(path);
  await expectBars(page, [3]);

  // The brand, three links, the person, and then the number of seats.
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', '4', 'Enter']) await page.keyboard.press(key);

  await expectTexts(page.getByRole('alert'), ['That group has only 2 seats left.']);
  await expectText(wallet(page), '$100.00');
});

test('a purchase whose answer is lost is sent again, and paid once', async ({ site, open }) => {
  const { path, buy } = await sale(site);
  await buy(site.people.ben, 1);
  const page = await open(path);
  let sent = 0;
  await page.route('**/graphql', async (route) => {
    if (route.request().postDataJSON().operationName !== 'BuySeats' || ++sent > 1) return route.continue();
    await route.fetch();
    return route.abort();
  });

  await press(page, 'Buy seats');

  await expectText(cards(page), 'You bought 1 seat for $10.00.');
  expect([sent, await site.people.amara.balance()]).toEqual([2, '90.00']);
});

test('after a lost answer and then a rate limit, pressing again does not pay twice', async ({ site, open }) => {
  const { path, buy } = await sale(site);
  await buy(site.people.ben, 1);
  const page = await open(path);
  const errors = [{ message: 'Too many requests', extensions: { code: 'RATE_LIMITED' } }];
  let sent = 0;
  await page.route('**/graphql', async (route) => {
    if (route.request().postDataJSON().operationName !== 'BuySeats' || ++sent > 2) return route.continue();
    if (sent === 2) return route.fulfill({ json: { errors } });
    await route.fetch();
    return route.abort();
  });
  await press(page, 'Buy seats');
  await expectTexts(page.getByRole('alert'), ['That was a lot at once. Wait a moment, then try again.']);

  await press(page, 'Buy seats');

  await expectText(cards(page), 'You bought 1 seat for $10.00.');
  expect(await site.people.amara.balance()).toBe('90.00');
});

test('a group that completed while the socket was down is shown so afterwards', async ({ site, open }) => {
  const { path, buy } = await sale(site);
  const groupId = await buy(site.people.amara, 1);
  const network = new Network();
  const page = await open(path, network);
  await expectBars(page, [1]);

  await network.whileDown(page, () => buy(site.people.ben, 4, groupId));

  await expectText(cards(page), 'Your order for 1 seat is placed.');
});

test('the page outlasts a restart of the server', async ({ site, open }) => {
  const { path, buy } = await sale(site);
  const groupId = await buy(site.people.ben, 1);
  const page = await open(path);
  await expectBars(page, [1]);

  await site.restart(async () => {
    await press(page, 'Buy seats');
    await expectTexts(page.getByRole('alert'), ['The server cannot be reached. Try again in a moment.']);
    await expectText(page.getByLabel('Connection'), 'Reconnecting');
    await expectBars(page, [1]);
  });
  await expectText(page.getByLabel('Connection'), 'Live');
  await buy(site.people.ben, 2, groupId);

  await expectBars(page, [3]);
});

test('a buyer must choose a size, and their seat lowers the price in the window of another', async ({ site, open }) => {
  const { amara, admin } = site.people;
  const input = { userId: amara.id, currency: 'USD', amount: '48' };
  await admin.run(CreditWalletDocument, { input, idempotencyKey: randomUUID() });
  const page = await open('/demo');
  await page.getByRole('link', { name: 'Studio hoodie' }).click();
  await expectBars(page, [5]);
  const watcher = await open(`${page.url()}&as=dev`);
  await expectText(cards(watcher), '$45.00 a seat 5 of 12 seats');
  await expectTexts(cards(watcher).getByRole('listitem'), ['✓ Goes ahead from 4', '$39.00 from 6', '$34.00 from 10']);

  await press(page, 'Buy seats');
  await expectText(page.getByRole('alert'), 'Size needs 1 choice');
  await cards(page).getByLabel('XL').check();
  await press(page, 'Buy seats');

  await expectText(cards(page), 'You hold 1 seat (XL).');
  await expectText(cards(page), 'You bought 1 seat for $48.00.');
  await expectText(cards(watcher), '$39.00 a seat 6 of 12 seats');
  await expectText(cards(watcher), '4 more seats to reach $34.00.');
  await cards(page).getByText('Give seats back').click();
  await press(page, 'Withdraw');
  await expectText(cards(watcher), '$45.00 a seat 5 of 12 seats');
});
