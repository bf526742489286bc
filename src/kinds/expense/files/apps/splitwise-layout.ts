import { foldCase } from '../../fold-case.js';

// What the export writes and the importer reads must agree, so both take it from here.

export const FIXED_COLUMNS = ['Date', 'Description', 'Category', 'Cost', 'Currency'];
export const PAYMENT_CATEGORY = 'Payment';

const PAYMENT_CATEGORIES = new Set(
  [
    ...[PAYMENT_CATEGORY, 'Zahlung', 'Paiement', 'Remboursement', 'Pago', 'Pagamento', 'Betaling', 'Betalning'],
    ...['Maksu', 'Płatność', 'Platba', 'Plată', 'Fizetés', 'Ödeme', 'Πληρωμή', 'Платеж', 'Платёж', 'Оплата'],
    ...['Pembayaran', 'การชำระเงิน', '支払い', '支払', '付款', '결제'],
  ].map(foldCase),
);

// Apostrophes in front count too, so that a text which starts with one comes back as it was.
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

export function isPaymentCategory(category: string): boolean {
  return PAYMENT_CATEGORIES.has(foldCase(category));
}

/** A spreadsheet shows a cell that starts with an apostrophe as text, and does not run it. */
export function guardText(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguardText(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** A person's name as it compares: without case, and with any run of spaces as one. */
export function nameKey(name: string): string {
  return foldCase(name.trim().replace(/\s+/g, ' '));
}
