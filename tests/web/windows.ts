import type { BrowserContext, Page } from 'playwright-core';

/** The windows of one browser. Tests take turns with them, because a new one starts a process and compiles the page. */
export class Windows {
  /** What the pages have thrown, and what they asked of other hosts. */
  readonly faults: string[] = [];
  private readonly spare: Page[] = [];
  private readonly inUse: { page: Page; isAltered: boolean }[] = [];

  constructor(
    private readonly context: BrowserContext,
    origin: string,
  ) {
    context.on('weberror', (error) => this.faults.push(String(error.error())));
    context.on('request', (request) => request.url().startsWith(origin) || this.faults.push(request.url()));
    context.on('console', (line) => line.text().includes('Content Security Policy') && this.faults.push(line.text()));
  }

  /** Opens a path of the demo server in a window of its own. A window that `prepare` alters serves no later test. */
  async open(path: string, prepare?: (page: Page) => Promise<unknown>) {
    const page = this.spare.pop() ?? (await this.context.newPage());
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
}
