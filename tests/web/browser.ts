import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { expect } from 'vitest';
import { test as demoTest } from '../demo/demo-site.js';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

if (!executablePath) {
  if (process.env.MUSTER_NO_SKIP) throw new Error('chromium is not on PATH, and this run allows no skipped test');
  console.warn('The browser tests are SKIPPED, because chromium is not on PATH.');
}

/** Opens a path of the demo server in a window of its own. */
type Open = (path: string, prepare?: (page: Page) => Promise<unknown>) => Promise<Page>;

/** After each test, no page may have thrown, or have asked another host for anything. */
export const test = demoTest
  .extend<{ browser: Browser; open: Open }>({
    browser: [
      // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
      async ({}, use) => {
        const browser = await chromium.launch({ executablePath });
        await use(browser);
        await browser.close();
      },
      { scope: 'file' },
    ],
    open: async ({ browser, site }, use) => {
      const faults: string[] = [];
      const context = await browser.newContext({ baseURL: site.origin });
      context.on('weberror', (error) => faults.push(String(error.error())));
      context.on('request', (request) => request.url().startsWith(site.origin) || faults.push(request.url()));
      context.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
      await use(async (path, prepare) => {
        const page = await context.newPage();
        await prepare?.(page);
        await page.goto(path);
        return page;
      });
      await context.close();
      expect(faults).toEqual([]);
    },
  })
  .skipIf(!executablePath);

/** Waits until the text of each match, with its spaces and line ends made single spaces, is as expected. */
export function expectTexts(locator: Locator, expected: unknown[]) {
  const texts = async () => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
  return expect.poll(texts).toEqual(expected);
}

export function expectText(locator: Locator, part: string) {
  return expectTexts(locator, [expect.stringContaining(part)]);
}

export function panel(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

export function press(scope: Page | Locator, name: string) {
  return scope.getByRole('button', { name, exact: true }).click();
}
