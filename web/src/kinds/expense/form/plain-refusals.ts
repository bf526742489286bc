import { CombinedGraphQLErrors } from '@apollo/client';

/** The server names the fields of its input, which the form calls otherwise. */
const WORDS: [RegExp, (match: string, place: string) => string][] = [
  [/amounts in paidBy/, () => 'payments'],
  [/amounts in split/, () => 'parts'],
  [/^paidBy/, () => 'Each payment'],
  [/^Each payment must name.*/, () => 'Enter what at least one person paid'],
  [/^split must name.*/, () => 'At least one person must have a part'],
  [/^split/, () => 'Each part'],
  [/^convert\.amount/, () => 'The amount charged'],
  [/^lineItems\[(\d+)\]\.memberIds.*/, (_, place) => `Tick who had item ${Number(place) + 1}`],
  [/^lineItems\[(\d+)\]\.amount/, (_, place) => `The price of item ${Number(place) + 1}`],
  [/^(amount|currency|description)/, (field) => `The ${field}`],
];

export function inFormWords(error: unknown): unknown {
  if (!CombinedGraphQLErrors.is(error)) return error;
  const errors = error.errors.map((refusal) => ({
    ...refusal,
    message: WORDS.reduce((message, [pattern, words]) => message.replace(pattern, words), refusal.message),
  }));
  return new CombinedGraphQLErrors({ errors });
}
