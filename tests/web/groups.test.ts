import type { Page, WebSocketRoute } from 'playwright-core';
import { expect } from 'vitest';
import {
  AddGuestDocument,
  AddMembersDocument,
  CreateTeamGroupDocument,
  ExpenseAddDocument,
  ExpenseGroupCreateDocument,
  RemoveMemberDocument,
  UpdateGroupDocument,
} from '../generated/operations.js';
import type { Person } from '../support/people.js';
import { expectText, expectTexts, panel, PHONE, press, rows, test } from './browser.js';

const MY_GROUPS = '/demo?view=groups';

const title = (page: Page) => page.getByRole('heading', { level: 1 });

async function createGroup(page: Page, kind: string, name: string) {
  await page.getByLabel('Kind').selectOption({ label: kind });
  await page.getByLabel('Name').fill(name);
  await press(page, 'Create');
}

async function createTeam(admin: Person, name: string) {
  return (await admin.run(CreateTeamGroupDocument, { input: { name } })).createTeamGroup.id;
}

test('"My groups" lists all five kinds, fits a phone, and shows its GraphQL', async ({ open }) => {
  const page = await open(MY_GROUPS);
  await page.setViewportSize(PHONE);

  await page.getByText('Show the GraphQL').click();

  await page.getByRole('heading', { name: 'Design team' }).waitFor();
  const kinds = new Set(await page.getByRole('list', { name: 'My groups' }).locator('.kind').allTextContents());
  expect([...kinds].sort()).toEqual(['Class', 'Food order', 'Group buy', 'Shared expenses', 'Team']);
  expect(await page.title()).toBe('My groups · Muster demo');
  await expectText(page.locator('pre').first(), 'query MyGroups { myGroups');
  expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(360);
});

test('a member adds to the cart as the host orders, who is told, sees it and orders again', async ({ open }) => {
  const [host, member] = [await open(MY_GROUPS), await open(`${MY_GROUPS}&as=ben`)];
  for (const page of [host, member])
    await page.getByRole('heading', { name: 'Friday lunch' }).getByRole('link').click();

  await host.route('**/graphql', async (route) => {
    if (route.request().postDataJSON().operationName === 'PlaceOrder') {
      await press(member, 'Add Jasmine iced tea');
      await expectText(panel(member, 'Cart'), 'Subtotal $39.50');
    }
    await route.continue();
  });
  await press(host, 'Place the order');
  await expectTexts(host.getByRole('alert'), [
    'Someone has just changed the cart. Look it over, then place the order again.',
  ]);
  await host.unrouteAll({ behavior: 'wait' });
  await expectText(panel(host, 'Cart'), '1 × Jasmine iced tea Ben $3.00 Subtotal $39.50');
  await host.getByLabel('Pick-up or delivery').selectOption({ label: 'Deliver to 1 Orchard Lane (+$4.00)' });
  await press(host, 'Place the order');

  await expectText(panel(member, 'Cart'), 'Ordered for delivery: $43.50 in all.');
  await expectTexts(rows(member, 'Members'), ['Amara Host $13.76', 'Ben $15.42', 'Chloe $14.32']);
});

test('someone joins by the link of a code, shares an expense and settles up', async ({ open }) => {
  const amara = await open(MY_GROUPS);
  await createGroup(amara, 'Shared expenses', 'Flat');
  const ben = await open(`${await amara.getByLabel('Join link').inputValue()}&as=ben`);
  await press(ben, 'Join');
  await expectTexts(rows(amara, 'Balances'), ['Amara Admin settled', 'Ben settled']);

  await amara.getByLabel('What for').fill('Electricity');
  await amara.getByLabel('Amount').fill('60.50');
  await press(amara, 'Add expense');
  await expectTexts(rows(ben, 'Balances'), ['Amara Admin is owed $30.25', 'Ben owes $30.25']);
  await press(ben, 'Mark paid');

  await expectText(panel(amara, 'Settle up'), 'Everyone is settled up.');
  await expectTexts(rows(amara, 'Balances'), ['Amara Admin settled', 'Ben settled']);
});

test("the code of a purchase group, or of one's own group, leads to that group", async ({ site, open }) => {
  const page = await open(MY_GROUPS);
  const purchaseCode = /GP-\w+/.exec(await page.getByText('of 10 seats sold in').innerText())![0];
  await page.getByRole('heading', { name: 'Weekend at the lake' }).getByRole('link').click();

  await page.goto(await page.getByLabel('Join link').inputValue());
  await press(page, 'Join');
  await expectTexts(title(page), ['Weekend at the lake']);
  await page.goto(`${site.origin}/demo?join=${purchaseCode}&as=chloe`);
  await press(page, 'See its seats');

  await expectTexts(title(page), ['Wireless headphones']);
  await expectText(panel(page, `Group ${purchaseCode}`), '4 of 10 seats');
});

test('an invitation is refused to the wrong person, and lets the right one into the team', async ({ open }) => {
  const amara = await open(MY_GROUPS);
  await createGroup(amara, 'Team', 'Launch crew');
  await amara.getByLabel('E-mail address').fill('chloe@example.com');
  await press(amara, 'Invite');

  const guest = await open(`${await amara.getByLabel('Invitation link').inputValue()}&as=ben`);
  await expectText(guest.getByRole('alert'), 'invitation');
  await guest.getByLabel('Demo person').selectOption('chloe');
  await expectText(title(guest), 'Join Launch crew');
  await press(guest, 'Join');

  await expectTexts(title(guest), ['Launch crew']);
  await expectTexts(rows(amara, 'Members'), ['Amara Admin', 'Chloe']);
});

test('a teacher is told the faulty row of a roster, and then imports a file', async ({ open }) => {
  const page = await open(`${MY_GROUPS}&as=dev`);
  await createGroup(page, 'Class', 'Biology');

  await page.getByLabel('Or paste its rows').fill('name,email\nNoor,not an address');
  await press(page, 'Import');
  await expectText(page.getByRole('alert'), 'Nobody was added. Row 2:');
  const buffer = Buffer.from('First Name;Last Name\nRenée;Müller\n', 'latin1');
  await page.getByLabel('A CSV, TSV or XLSX file').setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
  await press(page, 'Import');

  await expectTexts(rows(page, 'Members'), ['Dev Admin', 'Renée Müller Guest']);
});

test('an admin renames a guest and merges them into a member, who sees it and has no such forms', async ({
  site,
  open,
}) => {
  const { amara, ben } = site.people;
  const { id: groupId } = (await amara.run(ExpenseGroupCreateDocument, { input: { name: 'Hut' } })).createExpenseGroup;
  await amara.run(AddMembersDocument, { groupId, members: [{ userId: ben.id }] });
  await amara.run(AddGuestDocument, { input: { groupId, name: 'Beñ' } });
  await amara.run(ExpenseAddDocument, { input: { groupId, description: 'Wood', amount: '30' } });
  const [admin, member] = [await open(`/demo?group=${groupId}`), await open(`/demo?group=${groupId}&as=ben`)];

  await admin.getByText('Rename or merge a guest').click();
  await admin.getByLabel('Right name').fill('Ben');
  await press(admin, 'Rename');
  await expectTexts(rows(member, 'Balances'), [
    'Amara Admin is owed $20.00',
    'Ben owes $10.00',
    'Ben Guest owes $10.00',
  ]);
  expect(await member.getByText('Rename or merge a guest').count()).toBe(0);
  await admin.getByLabel('Is the same person as').selectOption({ label: 'Ben (user, row 2)' });
  await press(admin, 'Merge');

  await expectText(panel(admin, 'Balances'), 'Ben was merged into Ben.');
  await expectTexts(rows(member, 'Balances'), ['Amara Admin is owed $20.00', 'Ben owes $20.00']);
});

test('markup in a name stays text', async ({ open }) => {
  const markup = '<img src=x onerror=alert(1)><b>Hi</b>';
  const page = await open(`${MY_GROUPS}&as=dev`);

  await createGroup(page, 'Class', markup);
  await page.getByLabel('Or paste its rows').fill(`name\n${markup}`);
  await press(page, 'Import');

  await expectTexts(title(page), [markup]);
  await expectTexts(rows(page, 'Members'), ['Dev Admin', `${markup} Guest`]);
  expect(await page.locator('main img, main b').count()).toBe(0);
});

test('a private group leaves the screen of someone who is removed, or on a switch to an outsider', async ({
  site,
  open,
}) => {
  const { amara, ben } = site.people;
  const groupId = await createTeam(amara, 'Secret plans');
  await amara.run(AddMembersDocument, { groupId, members: [{ userId: ben.id }] });
  const pages = [await open(`/demo?group=${groupId}`), await open(`/demo?group=${groupId}&as=ben`)];
  for (const page of pages) await expectTexts(title(page), ['Secret plans']);

  await pages[0]!.getByLabel('Demo person').selectOption('chloe');
  await amara.run(RemoveMemberDocument, { groupId, userId: ben.id });

  for (const page of pages)
    await expectTexts(page.locator('main'), [expect.stringMatching(/member.* Back to my groups$/)]);
});

test('a system admin with no place follows the events, which resume after a lost socket', async ({ site, open }) => {
  const { amara } = site.people;
  const groupId = await createTeam(amara, 'First');
  const sockets: WebSocketRoute[] = [];
  const afterVersions: number[] = [];
  const page = await open(`/demo?group=${groupId}&as=admin`, {
    routeSocket(socket) {
      sockets.push(socket);
      const server = socket.connectToServer();
      socket.onMessage((message) => {
        const { type, payload } = JSON.parse(String(message));
        if (type === 'subscribe' && payload.operationName === 'GroupEvents')
          afterVersions.push(payload.variables.afterVersion);
        server.send(message);
      });
    },
  });
  await expect.poll(() => afterVersions.length).toBe(1);
  await amara.run(UpdateGroupDocument, { input: { groupId, name: 'Second' } });
  await expectTexts(title(page), ['Second']);

  await sockets[0]!.close({ code: 1001 });
  await amara.run(UpdateGroupDocument, { input: { groupId, name: 'Third' } });

  await expectTexts(title(page), ['Third']);
  await expect.poll(() => afterVersions).toEqual([1, 2]);
});

test('GraphiQL runs its opening operation, and a subscription that needs its token', async ({ site, open }) => {
  const { amara } = site.people;
  const groupId = await createTeam(amara, 'Explorers');
  const page = await open('/graphiql');
  const result = page.getByRole('region', { name: 'Result Window' });
  const execute = page.getByRole('button', { name: /^Execute query/ });

  await page.getByRole('region', { name: 'Query Editor' }).getByText('MyGroups', { exact: true }).click();
  await execute.click();
  await expectText(result, '"name": "Explorers"');
  await page.getByRole('region', { name: 'Query Editor' }).getByText('MyGroups', { exact: true }).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(`subscription { groupEvents(groupId: "${groupId}", afterVersion: 0) { type } }`);
  await expectText(page.getByRole('region', { name: 'Query Editor' }), 'groupEvents');
  await page.getByRole('tab', { name: 'untitled' }).waitFor();
  await execute.click();
  await expectText(result, 'GROUP_CREATED');
  await amara.run(UpdateGroupDocument, { input: { groupId, name: 'Renamed' } });

  await expectText(result, 'GROUP_UPDATED');
});
