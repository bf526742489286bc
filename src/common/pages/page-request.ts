import 'reflect-metadata';
import { ArgsType, Field, Int } from 'type-graphql';
import { isId } from '../ids.js';
import { atLeast } from '../input.js';
import { invalidInput, Refusal } from '../refusal.js';

export const DEFAULT_PAGE_SIZE = 20;
export const MAX_PAGE_SIZE = 100;

@ArgsType()
export class PageArgs {
  @Field(() => Int, { defaultValue: DEFAULT_PAGE_SIZE, description: `The size of the page, at most ${MAX_PAGE_SIZE}.` })
  first!: number;

  @Field(() => String, { nullable: true, description: 'The `endCursor` of the page before.' })
  after?: string | null;
}

@ArgsType()
export class OffsetPageArgs extends PageArgs {
  @Field(() => Int, { nullable: true, description: 'How many to skip, for numbered pages. Not with `after`.' })
  offset?: number | null;
}

/** The order of one list. A cursor holds the list's name and the sort key of a node. */
export interface Ordering<Node> {
  readonly name: string;
  keyOf(node: Node): string;
  /** Cursors come from the caller, so a key is checked before it reaches SQL. */
  isKey(key: string): boolean;
}

export interface PageRequest<Node> {
  readonly ordering: Ordering<Node>;
  readonly first: number;
  /** How many rows to fetch: one more than the page, to learn whether another follows. */
  readonly take: number;
  readonly afterKey: string | null;
  readonly offset: number;
}

export function orderedById(name: string): Ordering<{ id: string }> {
  return { name, keyOf: ({ id }) => id, isKey: isId };
}

/** True for a key that fits an `integer` column. */
export function isIntegerKey(key: string): boolean {
  return /^\d{1,9}$/.test(key);
}

export function cursorOf<Node>(ordering: Ordering<Node>, node: Node): string {
  return Buffer.from(`${ordering.name}:${ordering.keyOf(node)}`).toString('base64url');
}

function keyOfCursor<Node>(ordering: Ordering<Node>, cursor: string): string {
  const text = Buffer.from(cursor, 'base64url').toString();
  const key = text.slice(ordering.name.length + 1);
  if (!text.startsWith(`${ordering.name}:`) || !ordering.isKey(key)) {
    throw invalidInput('after', 'after must be a cursor from this list');
  }
  return key;
}

export function pageRequest<Node>(args: OffsetPageArgs, ordering: Ordering<Node>): PageRequest<Node> {
  const { first, after = null, offset = null } = args;
  if (first > MAX_PAGE_SIZE) {
    throw new Refusal('LIMIT_EXCEEDED', `A page holds at most ${MAX_PAGE_SIZE} items`, { field: 'first' });
  }
  if (after !== null && offset) throw invalidInput('offset', 'Give either after or offset, not both');
  return {
    ordering,
    first: atLeast(0, first, 'first'),
    take: first + 1,
    afterKey: after === null ? null : keyOfCursor(ordering, after),
    offset: atLeast(0, offset ?? 0, 'offset'),
  };
}
