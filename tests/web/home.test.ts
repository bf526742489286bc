import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { DemoSite } from '../demo/demo-site.js';
import {
  AddMembersDocument,
  CreditWalletDocument,
  ExpenseAddDocument,
  ExpenseDeleteDocument,
  ExpenseGroupCreateDocument,
  ExpenseUpdateDocument,
  RemoveMemberDocument,
} from '../generated/operations.js';
import { expectLive, expectSettled, expectText, expectTexts, Network, panel, press, rows, test } from './browser.js';

const HOME = '/demo?view=groups';

const tiles = (page: Page) => page.getByRole('list', { name: 'My groups' }).getByRole('listitem');
const sentences = (page: Page) => panel(page, 'Activity').locator('.sentence');

function expectLatest(page: Page, latest: string[]) {
  return expect.poll(async () => (await sentences(page).allInnerTexts()).slice(0, latest.length)).toEqual(latest);
}

/** Ben's expense group, to which he adds Amara. */
async function shared({ people: { amara, ben } }: DemoSite, name: string) {
  const { id: groupId } = (await ben.run(ExpenseGroupCreateDocument, { input: { name } })).createExpenseGroup;
  await ben.run(AddMembersDocument, { groupId, members: [{ userId: amara.id }] });
  const spend = async (description: string, amount: string) =>
    (await ben.run(ExpenseAddDocument, { input: { groupId, description, amount } })).addExpense.id;
  return { groupId, spend };
}

test('a group arrives, counts what is unread, is read by opening it, and goes', async ({ site, open }) => {
  const { amara, ben } = site.people;
  const page = await open(HOME);
  const unreadGroups = page.getByRole('navigation').getByTitle('Unread');
  await expectLive(page);
  const before = Number(await unreadGroups.innerText());

  const { groupId, spend } = await shared(site, 'Flat');
  await expectTexts(tiles(page).first(), ['SHARED EXPENSES 2 members Flat']);
  const expenseId = await spend('Rent', '1000');
  await ben.run(ExpenseUpdateDocument, { input: { expenseId, amount: '1100' } });
  const story = ['Ben edited Rent: amount from $1,000.00 to $1,100.00', 'Ben added Rent, $1,000.00', 'Ben added Amara'];
  await expectLatest(page, story);
  await expectText(tiles(page).first(), 'Flat 2 new');
  await expectTexts(unreadGroups, [String(before + 1)]);
  await press(panel(page, 'Activity'), 'Show more');
  await expect.poll(() => sentences(page).count()).toBe(20);

  await tiles(page).first().getByRole('link').click();
  await panel(page, 'Balances').waitFor();
  await expectLatest(page, story);
  await expectTexts(unreadGroups, [String(before)]);
  await page.goBack();
  await expectTexts(tiles(page).first(), ['SHARED EXPENSES 2 members Flat']);

  await ben.run(ExpenseDeleteDocument, { expenseId });
  await ben.run(RemoveMemberDocument, { groupId, userId: amara.id });
  await expectTexts(page.getByRole('link', { name: 'Flat' }), []);
});

test('an update reads only what it concerns', async ({ site, open }) => {
  const { amara, admin } = site.people;
  const [hut, boat] = [await shared(site, 'Hut'), await shared(site, 'Boat')];
  const [sent, subscribed]: [string[], string[]] = [[], []];
  const page = await open(HOME, {
    prepare(page) {
      page.on('request', (request) => request.method() === 'POST' && sent.push(request.postDataJSON().operationName));
      page.on('websocket', (socket) =>
        socket.on('framesent', ({ payload }) => {
          const message = JSON.parse(String(payload));
          if (message.type === 'subscribe') subscribed.push(message.payload.operationName);
        }),
      );
    },
  });
  const credit = (note: string) =>
    admin.run(CreditWalletDocument, {
      input: { userId: amara.id, currency: 'USD', amount: '7', note },
      idempotencyKey: note,
    });
  // How often each is read depends on how the updates and the answers interleave.
  const expectRead = async (names: string[]) => {
    await expect.poll(() => [...new Set(sent)].sort()).toEqual(names);
    await expectSettled(page);
    sent.length = 0;
  };
  await expectSettled(page);
  sent.length = 0;

  await hut.spend('Wood', '30');
  await expectLatest(page, ['Ben added Wood, $30.00']);
  await expectText(tiles(page).first(), 'Hut 1 new');
  await expectRead(['MyActivity', 'Owed']);

  await credit('A gift');
  await expectText(rows(page, 'Wallet history').nth(1), 'Money in A gift');
  await expectRead(['Payouts', 'TopUps', 'WalletHistory']);

  await tiles(page).first().getByRole('link').click();
  const pageReads = ['GroupPage', 'GroupSpending', 'MarkRead'];
  await expectRead(pageReads);
  await boat.spend('Oars', '12');
  await credit('Another gift');
  await hut.spend('Nails', '4');
  await expectLatest(page, ['Ben added Nails, $4.00']);
  await expectRead(pageReads);
  expect(subscribed).toEqual(['MyUpdates']);
});

test('what happened while the socket was down is read afterwards', async ({ site, open }) => {
  const network = new Network();
  const page = await open(HOME, network);

  await network.whileDown(page, async () => (await shared(site, 'Island')).spend('Ferry', '18'));

  await expectText(tiles(page).first(), 'Island 1 new');
  await expectLatest(page, ['Ben added Ferry, $18.00']);
});

test('a payout leaves the wallet, and comes back when the operator rejects it', async ({ open }) => {
  const page = await open(`${HOME}&as=chloe`);
  const [payouts, wallet] = [panel(page, 'Payouts'), page.getByLabel('Wallet', { exact: true })];
  const request = async (amount: string) => {
    await payouts.getByLabel('Amount to pay out').fill(amount);
    await press(payouts, 'Request payout');
  };
  await expectLive(page);
  await expectText(wallet, '$');
  const before = await wallet.innerText();

  await request('9999999');
  await expectText(payouts.getByRole('alert'), 'Your wallet is $9,99');
  await request('12.50');
  await expectTexts(rows(page, 'Payouts'), [expect.stringMatching(/^\$12\.50 .* Pending$/)]);
  await expect.poll(() => wallet.innerText()).not.toBe(before);
  const operator = await open(`${HOME}&as=admin`);
  await press(rows(operator, 'Payouts').filter({ hasText: '$12.50 to Chloe' }), 'Reject');

  await expectText(rows(page, 'Payouts'), 'Rejected');
  await expectTexts(wallet, [before]);
});

test('a top-up that fails moves nothing, and one that is paid fills the wallet', async ({ site, open }) => {
  const { dev, ben } = site.people;
  const page = await open(`${HOME}&as=dev`);
  const before = Number(await dev.balance());
  const topUp = async (amount: string) => {
    await page.getByLabel('Add (USD)').fill(amount);
    await press(page, 'Top up');
  };

  await topUp('0');
  await expectTexts(page.getByRole('alert'), ['The amount must be above zero.']);
  await topUp('5');
  await press(page, 'Let it fail');
  await expectText(rows(page, 'Top-ups'), 'Failed');
  await topUp('20.50');
  await expectText(rows(page, 'Top-ups').first(), 'Pending');
  const { myTopUps } = await dev.run('{ myTopUps { nodes { id } } }');
  const asBen = { method: 'POST', headers: { authorization: `Bearer ${ben.token}` } };
  const refused = await fetch(`${site.origin}/demo/top-ups/${myTopUps.nodes[0].id}/pay`, asBen);
  expect(await refused.json()).toMatchObject({ errors: [{ extensions: { code: 'NOT_FOUND' } }] });
  await press(page, 'Pay with play money');

  await expectTexts(rows(page, 'Top-ups').locator('.badge'), ['Paid', 'Failed']);
  await expectText(rows(page, 'Wallet history').nth(1), '+$20.50');
  expect(Number(await dev.balance())).toBe(before + 20.5);
});

test('under a prefix, every request and link stays under it', async ({ site, open }) => {
  const mount = `${site.origin}/muster/`;
  const urls: string[] = [];
  const page = await open(`${mount}demo?view=groups`, {
    prepare: (page) =>
      page.route('**', (route) => {
        urls.push(route.request().url());
        return route.continue({ url: route.request().url().replace('/muster/', '/') });
      }),
  });
  await tiles(page).first().waitFor();

  urls.push(...(await page.getByRole('link').evaluateAll((links) => links.map((link) => link.href))));

  expect(urls.filter((url) => !url.startsWith(mount))).toEqual([]);
});
