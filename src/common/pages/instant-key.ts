/** True for what `toISOString` gives, in a year that PostgreSQL reads as it is written. */
export function isInstantKey(key: string): boolean {
  return /^[1-9]\d{3}-/.test(key) && new Date(key).toJSON() === key;
}
