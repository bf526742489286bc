const [ZERO, DASH, T, COLON, DOT, Z] = [48, 45, 84, 58, 46, 90];

function digit(number: number, place: number): number {
  return ZERO + (Math.floor(number / place) % 10);
}

/**
 * The same as `toISOString`, which is slow enough to show in the profile of a read. So is a text that is joined from
 * pieces, once JSON has to flatten it.
 */
export function printInstant(instant: Date): string {
  const year = instant.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999)) return instant.toISOString();
  const [month, day] = [instant.getUTCMonth() + 1, instant.getUTCDate()];
  const [hour, minute] = [instant.getUTCHours(), instant.getUTCMinutes()];
  const [second, ms] = [instant.getUTCSeconds(), instant.getUTCMilliseconds()];
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH, digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON, digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), DOT, digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  );
}
