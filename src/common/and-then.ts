/** `then` for a value that may already be at hand. A field that returns no promise costs a query much less. */
export function andThen<Value, Result>(
  value: Value | Promise<Value>,
  use: (value: Value) => Result,
): Result | Promise<Result> {
  return value instanceof Promise ? value.then(use) : use(value);
}
