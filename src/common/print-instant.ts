const printed = new WeakMap<Date, string>();

/**
 * `toISOString` is slow enough to show in a profile, and the same dates come again: in rows that are kept in memory,
 * and in the rows of one transaction. So each is printed once, and must not be changed afterwards.
 */
export function printInstant(instant: Date): string {
  let text = printed.get(instant);
  if (text === undefined) printed.set(instant, (text = instant.toISOString()));
  return text;
}
