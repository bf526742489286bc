/** Of an amount with two decimals. */
export function cents(amount: string) {
  return Number(amount.replace('.', ''));
}

export function decimal(amountCents: number) {
  return `${Math.floor(amountCents / 100)}.${String(amountCents % 100).padStart(2, '0')}`;
}
