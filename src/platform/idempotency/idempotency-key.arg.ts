import 'reflect-metadata';
import { Arg } from 'type-graphql';

const description =
  'Makes a retry safe: the same key with the same input returns the first result and changes nothing.';

/** The `idempotencyKey` argument of a mutation. */
export function IdempotencyKey({ isRequired = false } = {}): ReturnType<typeof Arg> {
  return Arg('idempotencyKey', () => String, { nullable: !isRequired, description });
}
