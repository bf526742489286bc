import { z } from 'zod';
import { cutToLength, isStorable } from '../../common/input.js';
import { isCurrency } from '../../common/money/currency.js';
import type { EventDetails } from '../policy/kind.js';

const MAX_TITLE_LENGTH = 500;
const MAX_VALUE_LENGTH = 2048;
const MAX_CHANGES = 50;

/** Long text is cut: it is a user's, and their change should not fail for the sake of its line in a feed. */
function text(maxLength: number): z.ZodType<string> {
  return z
    .string()
    .refine(isStorable, 'must not contain NUL or half of a surrogate pair')
    .transform((written) => (written.length > maxLength ? cutToLength(written, maxLength) : written));
}

const value = text(MAX_VALUE_LENGTH).nullable();
const field = z.string().regex(/^[A-Za-z_]\w{0,99}$/, 'must be the name of a field');

const shape = z.strictObject({
  title: text(MAX_TITLE_LENGTH).optional(),
  amount: z
    .object({
      amountMinor: z.bigint(),
      currency: z.string().refine(isCurrency, 'must be an ISO 4217 code in capitals'),
    })
    .optional(),
  quantity: z.int32().optional(),
  changes: z
    .array(z.strictObject({ field, from: value, to: value }))
    .max(MAX_CHANGES)
    .optional(),
  visibleTo: z.enum(['ACTOR', 'MANAGERS']).optional(),
});

/** Details that the schema cannot show would fail every later read of the group's log. */
export function checkedDetails(type: string, details: EventDetails): EventDetails {
  const { data, error } = shape.safeParse(details);
  if (data) return data;
  const problems = error.issues.map(({ path, message }) => `${['details', ...path].join('.')}: ${message}`);
  throw new Error(`The event ${type} cannot be recorded. ${problems.join('; ')}`);
}
