import type { ExchangeRates } from '../../common/money/rates.js';
import { Refusal } from '../../common/refusal.js';
import type { Platform } from '../../platform/platform.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { ReferenceRates } from './reference-rates.js';

const NO_RATES: ExchangeRates = {
  lookUp() {
    const message = 'This server does not look up exchange rates. Give the rate or the amount charged';
    return Promise.reject(new Refusal('NOT_CONFIGURED', message));
  },
};

/** Looks up rates at EXCHANGE_RATES_URL. Without that it refuses to. */
export function ratesPlugin(platform: Platform): BuiltInPlugin & { readonly rates: ExchangeRates } {
  const origin = platform.settings.EXCHANGE_RATES_URL;
  return { name: 'exchange-rates', rates: origin ? new ReferenceRates(origin, platform) : NO_RATES };
}
