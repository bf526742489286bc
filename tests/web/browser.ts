import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Locator, type Page, type WebSocketRoute } from 'playwright-core';
import { expect } from 'vitest';
import { test as demoTest } from '../demo/demo-site.js';
import { type Preparation, Windows } from './windows.js';

// The headless shell comes first: it draws no browser around the page, and so does far less work.
const executablePath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

if (!executablePath) {
  if (process.env.MUSTER_NO_SKIP) throw new Error('chromium is not on PATH, and this run allows no skipped test');
  console.warn('The browser tests are SKIPPED, because chromium is not on PATH.');
}

const UNWANTED_FEATURES = [
  // Each window would load the address bar's pop-ups as two pages of their own, which cost more than ours.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // These start processes, or keep old pages alive, for the sake of later navigations.
  'SpareRendererForSitePerProcess',
  'BackForwardCache',
  'ProactivelySwapBrowsingInstance',
  'RenderDocument',
  // This list replaces Playwright's, so it repeats the features that would call other hosts.
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
  'MediaRouter',
  'Translate',
];

/** After each test, no page may have thrown, or have asked another host for anything. */
export const test = demoTest
  .extend<{ windows: Windows; open: (path: string, preparation?: Preparation) => Promise<Page> }>({
    windows: [
      // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
      async ({}, use) => {
        const args = ['--disable-gpu', `--disable-features=${UNWANTED_FEATURES.join()}`];
        const browser = await chromium.launch({ executablePath, args });
        await use(new Windows(browser));
        await browser.close();
      },
      { scope: 'worker' },
    ],
    open: async ({ site, windows }, use) => {
      await use((path, preparation) => windows.open(new URL(path, site.origin), preparation));
      await windows.clear();
      expect(windows.faults.splice(0)).toEqual([]);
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

export function rows(page: Page, name: string) {
  return panel(page, name).getByRole('listitem');
}

export function expectLive(page: Page) {
  return expectTexts(page.getByLabel('Connection'), ['Live']);
}

/** Waits until the page is live and shows the answers to all that it has asked. */
export function expectSettled(page: Page) {
  // The page's policy forbids the `eval` of Playwright's `waitForFunction`.
  const isSettled = `document.querySelector('.connection.live') && document.querySelector('main > *') &&
    openRequests === 0 && !document.querySelector('main').textContent.includes('Loading…')`;
  return expect.poll(() => page.evaluate(isSettled)).toBe(true);
}

export const PHONE = { width: 360, height: 700 };

/** Stands between a page and its socket, as the preparation of `open`. */
export class Network {
  private isUp = true;
  private socket?: WebSocketRoute;

  readonly routeSocket = (socket: WebSocketRoute) => {
    if (this.isUp) (this.socket = socket).connectToServer();
    else void socket.close();
  };

  async whileDown(page: Page, work: () => Promise<unknown>) {
    await expectLive(page);
    this.isUp = false;
    await this.socket!.close({ code: 1001 });
    await expectText(page.getByLabel('Connection'), 'Reconnecting');
    await work();
    this.isUp = true;
  }
}

export function press(scope: Page | Locator, name: string) {
  return scope.getByRole('button', { name, exact: true }).click();
}
