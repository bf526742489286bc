import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { USERNAMES } from '../../src/demo/cast.js';
import { expectSettled, PHONE, press, test } from './browser.js';

/** Of WCAG 2 up to AA, and of axe's best practices. */
async function violations(page: Page) {
  if (!(await page.evaluate('window.axe !== undefined'))) await page.evaluate(axe.source);
  return page.evaluate(`axe.run({ preload: false, resultTypes: ['violations'] }).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ': ' + html)))`);
}

/** Whatever is wider than the window, or than the header. */
function overflow(page: Page) {
  return page.evaluate(`[...document.querySelectorAll('html, header, header nav')]
    .filter((box) => box.scrollWidth > box.clientWidth).map(({ tagName }) => tagName)`);
}

async function follow(page: Page, name: string | RegExp) {
  await page.getByRole('link', { name }).first().click();
  await expectSettled(page);
}

async function expectSound(page: Page) {
  await expectSettled(page);
  const found = { violations: await violations(page), overflow: await overflow(page) };
  expect.soft(found, await page.title()).toEqual({ violations: [], overflow: [] });
}

async function become(page: Page, username: string) {
  const asked = page.waitForRequest('**/graphql');
  await page.getByLabel('Demo person').selectOption(username);
  await asked;
  await expectSettled(page);
}

test('nobody has an empty list or a refusal on a screen that their header leads to', async ({ open }) => {
  const page = await open('/demo?as=admin');
  await page.setViewportSize(PHONE);
  await expectSettled(page);
  const lists = {
    Shop: ['.tiles'],
    'My groups': ['My groups', 'Activity', 'Shared costs', 'Wallet history'],
    Orders: ['What I bought'],
    Selling: ['Orders', 'Products', 'Payouts'],
    Support: ['People', 'Disputes', 'Payouts'],
  };
  async function look(username: string, screen: keyof typeof lists) {
    for (const list of lists[screen]) {
      const scope = list.startsWith('.') ? list : `[aria-label="${list}"]`;
      const message = `${list}, for ${username}`;
      await expect.poll(() => page.locator(`main ${scope} li`).count(), { message }).toBeGreaterThan(0);
    }
    expect([await page.getByRole('alert').allInnerTexts(), await overflow(page)]).toEqual([[], []]);
  }

  for (const username of USERNAMES) {
    await become(page, username);
    for (const text of (await page.locator('header nav a').allInnerTexts()).reverse()) {
      const screen = text.replace(/\s*\d+$/, '') as keyof typeof lists;
      await follow(page, new RegExp(`^${screen}`));
      await look(username, screen);
      for (const shop of await page.getByLabel('My shops').getByRole('link').allInnerTexts()) {
        await follow(page, shop);
        await look(`${username} at ${shop}`, screen);
      }
    }
  }
});

test('the screens of a buyer pass axe and fit a phone', async ({ open }) => {
  const page = await open('/demo');
  await page.setViewportSize(PHONE);
  await expectSound(page);
  for (const links of [
    ['Studio hoodie'],
    ['Orders'],
    ['My groups'],
    ['My settings'],
    ['My groups', 'Wireless headphones'],
    ['My groups', 'Friday lunch'],
    ['My groups', 'Book club', /^Settings/],
  ]) {
    for (const link of links) await follow(page, link);
    await expectSound(page);
  }

  await follow(page, 'My groups');
  await follow(page, 'Weekend at the lake');
  await page.getByRole('button', { name: /^Groceries/ }).click();
  await page.getByRole('combobox', { name: 'Split' }).selectOption('ITEMS');
  await page.getByText('Show the GraphQL').click();
  await expectSound(page);
});

test('so do those of the teacher, the seller and the admin', async ({ open }) => {
  const page = await open('/demo?view=groups&as=dev');
  await page.setViewportSize(PHONE);
  await follow(page, 'Evening Spanish');
  await expectSound(page);

  await become(page, 'seller');
  await follow(page, 'Selling');
  await follow(page, 'Sound & Circuit');
  await press(page, 'Edit Studio hoodie');
  await expectSound(page);

  await become(page, 'admin');
  for (const link of ['Support', 'Chloe']) {
    await follow(page, link);
    await expectSound(page);
  }
});

test('so do a deal link, a join link and a refusal, at a desk and in the dark', async ({ site, open }) => {
  const { myGroups } = await site.people.amara.run('{ myGroups(search: "Book club") { nodes { code } } }');
  const page = await open(/\S+\?deal=\S+/.exec(site.printed)![0], {
    prepare: (page) => page.emulateMedia({ colorScheme: 'dark' }),
  });
  await expectSound(page);

  await press(page, 'Continue as Chloe');
  await follow(page, 'My groups');
  await expectSound(page);
  await page.getByLabel('Join code').fill(myGroups.nodes[0].code);
  await press(page, 'Look it up');
  await expectSound(page);

  await page.evaluate("history.pushState(null, '', '?group=none'); dispatchEvent(new PopStateEvent('popstate'))");
  await page.getByRole('alert').waitFor();
  await expectSound(page);
});
