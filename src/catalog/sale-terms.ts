import { formatScaled, scaleDecimal } from '../common/money/money.js';
import { invalidInput } from '../common/refusal.js';
import type { Shop as ShopRow } from '../generated/prisma/client.js';
import { HOUR_MS, SECOND_MS } from '../platform/clock.js';

/** 100%, in parts per million. */
export const WHOLE_PPM = 1_000_000;
const PERCENT_DIGITS = 4;
const MAX_HOLD_HOURS = 10 * 365 * 24;

export interface SaleTerms {
  /** In parts per million: 7.5% is 75,000. */
  readonly commissionPpm: number;
  /** Null: the seller is paid at once. */
  readonly holdHours: number | null;
}

/** Both are null in a shop that follows the server's settings. */
export type OwnSaleTerms = Pick<ShopRow, keyof SaleTerms>;

/** What making an order needs to know of its shop. */
export interface Seller extends OwnSaleTerms, Pick<ShopRow, 'acceptsCash'> {
  /** The owner of the shop. */
  readonly sellerId: string;
}

export function saleTermsOf({ commissionPpm, holdHours }: OwnSaleTerms, defaults: SaleTerms): SaleTerms {
  return commissionPpm === null ? defaults : { commissionPpm, holdHours };
}

export function readSaleTerms(commissionPercent: string, holdHours: number | null = null): SaleTerms {
  const ppm = scaleDecimal(commissionPercent, PERCENT_DIGITS);
  if (ppm === null || ppm < 0n || ppm > WHOLE_PPM) {
    const message = `commissionPercent must be from 0 to 100, with at most ${PERCENT_DIGITS} decimal places`;
    throw invalidInput('commissionPercent', message);
  }
  if (holdHours !== null && (Math.round(holdHours * HOUR_MS) < SECOND_MS || holdHours > MAX_HOLD_HOURS)) {
    throw invalidInput('holdHours', 'holdHours must be from one second to ten years');
  }
  return { commissionPpm: Number(ppm), holdHours };
}

/** 75,000 is "7.5". */
export function formatPercent(ppm: number): string {
  return formatScaled(BigInt(ppm), PERCENT_DIGITS).replace(/\.?0+$/, '');
}
