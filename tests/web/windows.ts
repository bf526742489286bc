import type { Browser, Page } from 'playwright-core';

/** The windows of one browser. Tests take turns with them, because a new one starts a process and compiles the page. */
export class Windows {
  /** What the pages have thrown, and what they asked of other hosts. */
  readonly faults: string[] = [];
  private readonly spare: Page[] = [];
  private readonly inUse: { page: Page; isAltered: boolean }[] = [];

  constructor(
    private readonly browser: Browser,
    private readonly origin: string,
  ) {}

  /** Opens a path of the demo server in a window of its own. A window that `prepare` alters serves no later test. */
  async open(path: string, prepare?: (page: Page) => Promise<unknown>) {
    const page = this.spare.pop() ?? (await this.create());
    this.inUse.push({ page, isAltered: Boolean(prepare) });
    await prepare?.(page);
    await page.goto(path);
    return page;
  }

  async clear() {
    for (const { page, isAltered } of this.inUse.splice(0)) {
      if (isAltered) {
        await page.close();
        continue;
      }
      await page.unrouteAll();
      // The page keeps its demo person there.
      await page.evaluate('sessionStorage.clear()');
      await page.goto('about:blank');
      this.spare.push(page);
    }
  }

  /** Each has a context of its own. As a tab behind another it would draw once a second, and every click would wait. */
  private async create() {
    const { origin, faults } = this;
    const page = await this.browser.newPage({ baseURL: origin, reducedMotion: 'reduce' });
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('request', (request) => request.url().startsWith(origin) || faults.push(request.url()));
    page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
    return page;
  }
}
