import type { Browser, Page, WebSocketRoute } from 'playwright-core';

export interface Preparation {
  /** Adds listeners and routes before the page loads. */
  readonly prepare?: (page: Page) => unknown;
  /** Stands between the page and its socket. That cannot be undone, so the window serves no later test. */
  readonly routeSocket?: (socket: WebSocketRoute) => void;
}

const DESK = { width: 1280, height: 720 };

const COUNT_REQUESTS = `{
  const send = fetch;
  window.openRequests = 0;
  const whole = (response) => response.clone().blob().then(() => response);
  window.fetch = (...request) => (openRequests++, send(...request).then(whole).finally(() => openRequests--));
}`;

/** The windows of one browser. Tests take turns with them, because a new one starts a process and compiles the page. */
export class Windows {
  /** What the pages have thrown, and what they asked of other hosts. */
  readonly faults: string[] = [];
  private readonly spare: Page[] = [];
  private readonly inUse: { page: Page; isAltered: boolean }[] = [];
  private origin = '';

  constructor(private readonly browser: Browser) {}

  /** Opens a page of the demo server in a window of its own. */
  async open({ href, origin }: URL, { prepare, routeSocket }: Preparation = {}) {
    this.origin = origin;
    const page = this.spare.pop() ?? (await this.create());
    this.inUse.push({ page, isAltered: Boolean(routeSocket) });
    if (routeSocket) await page.routeWebSocket('**/graphql', routeSocket);
    await prepare?.(page);
    await page.goto(href);
    return page;
  }

  async clear() {
    for (const { page, isAltered } of this.inUse.splice(0)) {
      if (isAltered) {
        await page.close();
        continue;
      }
      await page.unrouteAll();
      for (const event of ['request', 'websocket', 'load']) page.removeAllListeners(event);
      // The page keeps its demo person there.
      await page.evaluate('sessionStorage.clear()');
      await page.goto('about:blank');
      await page.setViewportSize(DESK);
      await page.emulateMedia({ colorScheme: 'light' });
      this.spare.push(page);
    }
  }

  /** Each has a context of its own. As a tab behind another it would draw once a second, and every click would wait. */
  private async create() {
    const { faults } = this;
    const page = await this.browser.newPage({ viewport: DESK, reducedMotion: 'reduce' });
    await page.addInitScript(COUNT_REQUESTS);
    page.on('pageerror', (error) => faults.push(String(error)));
    page.context().on('request', (request) => request.url().startsWith(this.origin) || faults.push(request.url()));
    page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
    return page;
  }
}
