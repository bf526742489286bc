import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const DAYS_BACK_MS = 14 * 86_400_000;

interface Reply {
  status: number;
  body: string;
}

/** Stands in for a Frankfurter server on loopback. It knows only rates against the euro. */
export class Frankfurter {
  /** The query of each request. */
  readonly requests: string[] = [];
  /** Runs before each answer, and may replace it. */
  intercept: (() => Promise<Reply | undefined> | Reply) | null = null;
  private readonly published: { date: string; quote: string; rate: string }[] = [];
  private readonly server = createServer((request, response) => {
    void this.answer(new URL(request.url!, 'http://localhost')).then(({ status, body }) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(body),
    );
  });

  static async start() {
    const frankfurter = new Frankfurter();
    await once(frankfurter.server.listen(0, '127.0.0.1'), 'listening');
    return frankfurter;
  }

  get origin() {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Each rate goes into the JSON as a number, with exactly these digits. */
  publish(date: string, rates: Record<string, string>) {
    this.published.unshift(...Object.entries(rates).map(([quote, rate]) => ({ date, quote, rate })));
    this.published.sort((a, b) => b.date.localeCompare(a.date));
  }

  async close() {
    this.server.closeAllConnections();
    await once(this.server.close(), 'close');
  }

  private async answer({ pathname, search, searchParams }: URL): Promise<Reply> {
    this.requests.push(search.slice(1));
    const replaced = await this.intercept?.();
    if (replaced) return replaced;
    if (pathname !== '/v2/rates' || searchParams.get('base') !== 'EUR') return { status: 404, body: '{}' };
    const quotes = searchParams.get('quotes')!.split(',');
    if (quotes.some((quote) => !this.published.some((row) => row.quote === quote))) return { status: 422, body: '{}' };
    const ageMs = (date: string) => Date.parse(searchParams.get('date')!) - Date.parse(date);
    const recent = this.published.filter(({ date }) => ageMs(date) >= 0 && ageMs(date) <= DAYS_BACK_MS);
    const rows = quotes
      .flatMap((quote) => recent.find((row) => row.quote === quote) ?? [])
      .map(({ date, quote, rate }) => `{"date":"${date}","base":"EUR","quote":"${quote}","rate":${rate}}`);
    return { status: 200, body: `[${rows.join()}]` };
  }
}
