import currencyCodes from 'currency-codes';
import { certain } from './certain.js';
import { invalidInput } from './refusal.js';

// ISO 4217 digits. `Intl` differs for some currencies (0 for IQD, where ISO has 3), so it only formats.
const DIGITS = new Map<string, number>(currencyCodes.data.map(({ code, digits }) => [code, digits]));
// The Caribbean guilder is newer than the library's list. XXX means "no currency".
DIGITS.set('XCG', 2);
DIGITS.delete('XXX');

export function isCurrency(code: string): boolean {
  return DIGITS.has(code);
}

export function parseCurrency(value: string, field: string = 'currency'): string {
  const code = value.trim().toUpperCase();
  if (!isCurrency(code)) throw invalidInput(field, `${field} must be an ISO 4217 code, such as USD`);
  return code;
}

export function currencyDigits(currency: string): number {
  return certain(DIGITS.get(currency), `the currency ${currency}`);
}
