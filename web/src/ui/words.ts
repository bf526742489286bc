export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** An enum value as words, which also serves for values that are added to the API later. */
export function enumInWords(value: string): string {
  return value.charAt(0) + value.slice(1).toLowerCase().replaceAll('_', ' ');
}

/** The amount stays text, with the decimals that the server gave it, so that no float touches it. */
export function moneyInWords(amount: string, currency: string): string {
  const minimumFractionDigits = amount.split('.')[1]?.length ?? 0;
  const format = new Intl.NumberFormat('en', { style: 'currency', currency, minimumFractionDigits });
  return format.format(amount as `${number}`);
}

export function timeInWords(instant: string): string {
  return new Date(instant).toLocaleString('en', { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
}

export function nameOf(user: { name: string | null; username: string }): string {
  return user.name ?? user.username;
}

/** A purchase group that nobody has named is called "CODE-Product", and the views show its code anyway. */
export function titleOf({ name, code }: { name: string; code: string | null }): string {
  return code && name.startsWith(`${code}-`) ? name.slice(code.length + 1) : name;
}
