const TWO_DIGITS = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, '0'));

/** The same as `toISOString`, which is slow enough to show in the profile of a read. */
export function printInstant(instant: Date): string {
  const year = instant.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999)) return instant.toISOString();
  const day = `${year}-${TWO_DIGITS[instant.getUTCMonth() + 1]}-${TWO_DIGITS[instant.getUTCDate()]}`;
  const minute = `${TWO_DIGITS[instant.getUTCHours()]}:${TWO_DIGITS[instant.getUTCMinutes()]}`;
  const ms = instant.getUTCMilliseconds();
  return `${day}T${minute}:${TWO_DIGITS[instant.getUTCSeconds()]}.${TWO_DIGITS[Math.floor(ms / 10)]}${ms % 10}Z`;
}
