import { z } from 'zod';
import { formatScaled } from '../../common/money/money.js';
import { isRate, type ReferenceRate } from '../../common/money/rates.js';
import { SECOND_MS } from '../../platform/clock.js';

/** Its rates against other currencies are inverses cut to a few places, which can be some per cent off. */
export const BASE = 'EUR';
const TIMEOUT_MS = 5 * SECOND_MS;
const UNKNOWN_CURRENCY = 422;
const RATE_AS_NUMBER = /("rate"\s*:\s*)(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,2}))?/gi;

const answerSchema = z.array(
  z.object({ date: z.iso.date(), base: z.literal(BASE), quote: z.string(), rate: z.string().max(40).refine(isRate) }),
);

/** Turns each rate into a string of plain digits, before `JSON.parse` can make a float of it. */
function withRatesAsText(json: string): string {
  return json.replace(RATE_AS_NUMBER, (_, key: string, whole: string, places: string = '', exponent: string = '0') => {
    const shift = places.length - Number(exponent);
    return `${key}"${formatScaled(BigInt(whole + places + '0'.repeat(Math.max(-shift, 0))), Math.max(shift, 0))}"`;
  });
}

/** What one euro bought of each currency that the server has a rate for. Throws if it gives no sound answer. */
export async function fetchRates(
  origin: string,
  currencies: readonly string[],
  day: string,
): Promise<Map<string, ReferenceRate>> {
  const url = `${origin.replace(/\/+$/, '')}/v2/rates?base=${BASE}&quotes=${currencies.join()}&date=${day}`;
  const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
  const body = await response.text();
  if (response.status === UNKNOWN_CURRENCY) return new Map();
  if (!response.ok) throw new Error(`status ${response.status}`);
  const { data: rows } = answerSchema.safeParse(JSON.parse(withRatesAsText(body)));
  if (!rows) throw new Error('the answer is not a list of rates against the euro');
  const wanted = rows.filter(({ quote, date }) => currencies.includes(quote) && date <= day);
  return new Map(wanted.map(({ quote, rate, date }) => [quote, { rate, day: date }]));
}
