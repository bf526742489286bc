import currencyCodes from 'currency-codes';
import { certain } from '../certain.js';
import { invalidInput } from '../refusal.js';

// ISO 4217 digits. `Intl` differs for some currencies (0 for IQD, where ISO has 3), so it only formats.
const DIGITS = new Map<string, number>(currencyCodes.data.map(({ code, digits }) => [code, digits]));
// The Caribbean guilder is newer than the library's list. XXX means "no currency".
DIGITS.set('XCG', 2);
DIGITS.delete('XXX');

// ISO's list of withdrawn codes gives no digits. Stored amounts depend on these, so they must never change.
const WITHDRAWN_WHOLE = 'ADP BEF BYB BYR ESP GRD ITL LUF MGF PTE ROL TPE TRL';
const WITHDRAWN_HUNDREDTHS = `
  AFA ALK AOK AON AOR ARA ARP ARY ATS AYM AZM BAD BGJ BGK BGL BOP BRB BRC BRE BRN BRR BUK CSD CSJ CSK CYP DDM DEM
  ECS EEK FIM FRF GEK GHC GHP GNE GNS GQE GWE GWP HRD HRK IEP ILP ILR ISJ LAJ LSM LTL LTT LVL LVR MLF MRO MTL MTP
  MVQ MXP MZE MZM NIC NLG PEH PEI PES PLZ RHD ROK RUR SDD SDP SIT SKK SLL SRG STD SUR TJR TMM UAK UGS UGW UYN UYP
  VEB VEF VNC XEU YDD YUD YUM YUN ZMK ZRN ZRZ ZWC ZWD ZWL ZWN ZWR`;
const WITHDRAWN_DIGITS = new Map<string, number>([
  ...WITHDRAWN_WHOLE.split(' ').map((code) => [code, 0] as const),
  ...WITHDRAWN_HUNDREDTHS.trim()
    .split(/\s+/)
    .map((code) => [code, 2] as const),
]);

/** In use or withdrawn. */
export function isCurrency(code: string): boolean {
  return DIGITS.has(code) || WITHDRAWN_DIGITS.has(code);
}

export function isWithdrawn(code: string): boolean {
  return !DIGITS.has(code) && WITHDRAWN_DIGITS.has(code);
}

/** Takes a withdrawn currency too, which imported history may be in. */
export function parseAnyCurrency(value: string, field: string = 'currency'): string {
  const code = value.trim().toUpperCase();
  if (!isCurrency(code)) throw invalidInput(field, `${field} must be an ISO 4217 code, such as USD`);
  return code;
}

/** A currency for something new. */
export function parseCurrency(value: string, field: string = 'currency'): string {
  const code = parseAnyCurrency(value, field);
  if (isWithdrawn(code)) {
    throw invalidInput(field, `${field} must be an ISO 4217 code in use, such as USD. ${code} has been withdrawn`);
  }
  return code;
}

export function currencyDigits(currency: string): number {
  return certain(DIGITS.get(currency) ?? WITHDRAWN_DIGITS.get(currency), `the currency ${currency}`);
}

/** For a statement that must know the digits too. */
export function digitsByCurrency(): Record<string, number> {
  return Object.fromEntries([...WITHDRAWN_DIGITS, ...DIGITS]);
}
