/** For a value that a foreign key or an earlier step guarantees. Its absence is a bug, never the caller's fault. */
export function certain<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Error(`Expected ${what} to exist`);
  return value;
}
