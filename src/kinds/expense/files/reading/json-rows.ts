import { z } from 'zod';
import { assertRowsWithinLimit, invalidFile } from '../../../../tables/file-limits.js';
import { RowProblem } from '../../../../tables/row-problems.js';
import { MAX_PEOPLE_IN_ROW } from './file-draft.js';

/** A list whose items are not looked at, so that they can be checked in turns. */
export const jsonList = z.custom<unknown[]>(Array.isArray, 'Expected a list');

/** The length is checked before the items, which bounds the time that one row can take. */
export function peopleList<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return jsonList
    .refine((list) => list.length <= MAX_PEOPLE_IN_ROW, 'More people than a group can have')
    .pipe(z.array(item).min(1));
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw invalidFile(`The file starts like JSON, but is not: ${(error as Error).message.toWellFormed()}`);
  }
}

export function firstIssue({ issues: [issue] }: z.ZodError): string {
  return [issue?.path.join('.'), issue?.message].filter(Boolean).join(': ');
}

export function readJsonRow<Row>(schema: z.ZodType<Row>, json: unknown, listName?: string): Row {
  const result = schema.safeParse(json);
  if (!result.success) throw new RowProblem(`${listName ? `${listName}: ` : ''}${firstIssue(result.error)}`);
  return result.data;
}

/** JSON has no rows, so an item is numbered by its place in the list, from 1. */
export function numbered(list: readonly unknown[]): { number: number; json: unknown }[] {
  assertRowsWithinLimit(list.length);
  return list.map((json, index) => ({ number: index + 1, json }));
}
