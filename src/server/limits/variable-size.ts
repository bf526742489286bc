import { LIMITS, limitExceeded } from './limits.js';

function countValues(value: unknown, depth: number = 0): number {
  if (typeof value !== 'object' || value === null) return 1;
  if (depth > LIMITS.depth) {
    throw limitExceeded(`The variables are nested more than ${LIMITS.depth} deep`, LIMITS.depth);
  }
  let count = 1;
  for (const child of Array.isArray(value) ? (value as unknown[]) : Object.values(value)) {
    if ((count += countValues(child, depth + 1)) > LIMITS.variableValues) {
      throw limitExceeded(`The variables hold more than ${LIMITS.variableValues} values`, LIMITS.variableValues);
    }
  }
  return count;
}

/** Refuses too many values in a request's variables, or too deep a nesting, before any is coerced. */
export function assertModestVariables(variables: unknown): void {
  countValues(variables);
}
