import { crossRate, type ExchangeRates, type RateQuestion, type ReferenceRate } from '../../common/money/rates.js';
import { Refusal } from '../../common/refusal.js';
import { insertRows, sql } from '../../platform/database/sql.js';
import type { Platform } from '../../platform/platform.js';
import { BASE, fetchRates } from './frankfurter.js';

type Rates = Map<string, ReferenceRate>;

/** The rates of a Frankfurter server. Those of past days are kept, so one day has one rate on every server. */
export class ReferenceRates implements ExchangeRates {
  constructor(
    private readonly origin: string,
    private readonly platform: Pick<Platform, 'database' | 'clock' | 'log'>,
  ) {}

  async lookUp({ from, to, day }: RateQuestion): Promise<ReferenceRate | null> {
    const today = this.platform.clock.now().toISOString().slice(0, 10);
    const currencies = [from, to].filter((currency) => currency !== BASE);
    // Today's rates change as they are published, and later days have none yet.
    const rates = day < today ? await this.ofPastDay(currencies, day) : await this.fetch(currencies, today);
    rates.set(BASE, { rate: '1', day });
    const [paid, booked] = [rates.get(from), rates.get(to)];
    if (!paid || !booked) return null;
    return { rate: crossRate(paid.rate, booked.rate), day: paid.day < booked.day ? paid.day : booked.day };
  }

  private async ofPastDay(currencies: readonly string[], day: string): Promise<Rates> {
    const kept = await this.kept(currencies, day);
    const missing = currencies.filter((currency) => !kept.has(currency));
    if (missing.length === 0) return kept;
    const rows = [...(await this.fetch(missing, day))]
      .map(([currency, { rate, day: publishedOn }]) => ({ day, currency, rate, publishedOn }))
      // In one order, so that two requests cannot wait for each other.
      .sort((a, b) => (a.currency < b.currency ? -1 : 1));
    const insert = insertRows('exchange_rates', rows, sql`ON CONFLICT DO NOTHING`);
    if (insert) await this.platform.database.rows(insert);
    return this.kept(currencies, day);
  }

  private async kept(currencies: readonly string[], day: string): Promise<Rates> {
    const rows = await this.platform.database.rows<ReferenceRate & { currency: string }>(sql`
      SELECT currency, rate::text, to_char("publishedOn", 'YYYY-MM-DD') AS day FROM exchange_rates
      WHERE day = ${day}::text::date AND currency = ANY(${currencies}::text[])`);
    return new Map(rows.map((row) => [row.currency, row]));
  }

  private async fetch(currencies: readonly string[], day: string): Promise<Rates> {
    try {
      return await fetchRates(this.origin, currencies, day);
    } catch (error) {
      this.platform.log.warn({ err: error }, 'Exchange rates could not be fetched');
      const message = 'Exchange rates cannot be looked up just now. Try again, or give the rate or the amount charged';
      throw new Refusal('UNAVAILABLE', message, { retryAfterSeconds: 5 });
    }
  }
}
