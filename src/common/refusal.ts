import { GraphQLError } from 'graphql';
import type { ErrorCode } from './error-codes.js';

/** A request that the rules turn down. The caller sees the message, the code and the figures. */
export class Refusal extends GraphQLError {
  constructor(
    readonly code: ErrorCode,
    message: string,
    figures: Record<string, unknown> = {},
  ) {
    super(message, { extensions: { code, ...figures } });
  }
}

export function invalidInput(field: string, message: string): Refusal {
  return new Refusal('INVALID_INPUT', message, { field });
}

/** Returns what a lookup found, or refuses with "`what` not found". */
export function found<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Refusal('NOT_FOUND', `${what} not found`);
  return value;
}
