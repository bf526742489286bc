import { createHash } from 'node:crypto';
import { Decimal } from '@prisma/client/runtime/client';
import { LRUCache } from 'lru-cache';
import pg from 'pg';
import { printInstant } from '../../../common/print-instant.js';
import { isAfterFailure } from '../database-errors.js';
import type { Query } from '../query.js';

type Parser = (text: string) => unknown;

const { builtins } = pg.types;
const parserOf = pg.types.getTypeParser as (type: number) => Parser;
const ARRAY_OF = { TEXT: 1009, INT8: 1016, DATE: 1182, NUMERIC: 1231 };
const anyInstant = parserOf(builtins.TIMESTAMPTZ);

function digits(text: string, from: number, to: number): number {
  let number = 0;
  for (let at = from; at < to; at++) number = number * 10 + text.charCodeAt(at) - 48;
  return number;
}

/** Reads a `timestamptz`. Nearly all look like `2030-01-31 12:00:00.25+00`, which needs none of `pg`'s patterns. */
export function parseInstant(text: string): Date {
  if (!text.endsWith('+00') || text[10] !== ' ' || text.startsWith('0')) return anyInstant(text) as Date;
  const places = Math.max(0, Math.min(3, text.length - 23));
  const dayMs = Date.UTC(digits(text, 0, 4), digits(text, 5, 7) - 1, digits(text, 8, 10));
  const seconds = digits(text, 11, 13) * 3600 + digits(text, 14, 16) * 60 + digits(text, 17, 19);
  return new Date(dayMs + seconds * 1000 + digits(text, 20, 20 + places) * 10 ** (3 - places));
}

const parseDay: Parser = (text) => new Date(text);
const parseDecimal: Parser = (text) => new Decimal(text);

function arrayOf(parse: Parser): Parser {
  const parseArray = parserOf(ARRAY_OF.TEXT);
  return (text) => (parseArray(text) as (string | null)[]).map((item) => (item === null ? null : parse(item)));
}

// Where `pg` and Prisma differ, a row from SQL has the values that it would have from a model.
const PARSERS = new Map<number, Parser>([
  [builtins.INT8, BigInt],
  [builtins.NUMERIC, parseDecimal],
  [builtins.DATE, parseDay],
  [builtins.TIMESTAMP, (text) => parseInstant(`${text}+00`)],
  [builtins.TIMESTAMPTZ, parseInstant],
  [ARRAY_OF.INT8, arrayOf(BigInt)],
  [ARRAY_OF.NUMERIC, arrayOf(parseDecimal)],
  [ARRAY_OF.DATE, arrayOf(parseDay)],
]);
const types: pg.CustomTypesConfig = { getTypeParser: (type: number) => PARSERS.get(type) ?? parserOf(type) };

/** `pg` would send a date in the zone of this process, where a cast to `date` may give another day. */
function parameter(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(parameter);
  if (value instanceof Date) return printInstant(value);
  return Decimal.isDecimal(value) ? value.toFixed() : value;
}

/** A named statement is prepared once for each connection. Lists of varying length would pile up, so they get none. */
const names = new LRUCache<string, string>({
  max: 1000,
  memoMethod: (text) => (/ IN \(\$|\), ?\(\$/.test(text) ? '' : createHash('sha1').update(text).digest('base64url')),
});

export function statementName(text: string): string {
  return names.memo(text);
}

export type RunStatement = <Row>(query: Query) => Promise<Row[]>;

/** Runs our own SQL on `pg` itself. Through Prisma each row is decoded twice, and a statement takes three times the work. */
export function statementsOn(client: pg.Pool | pg.ClientBase, isPrepared: boolean): RunStatement {
  return async <Row>({ text, values }: Query) => {
    const name = isPrepared ? statementName(text) : undefined;
    return (await client.query({ name, text, values: values.map(parameter), types })).rows as Row[];
  };
}

/**
 * Statements that are started in one go leave in one write, and PostgreSQL runs them in that order. Those behind one that
 * fails get its error: a `Promise.all` may hear of them first, and a deadlock or a timeout would pass for a bug.
 */
export function sentTogether(client: pg.Client, isPrepared: boolean): RunStatement {
  const run = statementsOn(client, isPrepared);
  let cause: unknown;
  const failWithCause = (error: unknown): never => {
    cause = isAfterFailure(error) ? (cause ?? error) : error;
    throw cause;
  };
  return <Row>(query: Query) => {
    const { stream } = client.connection;
    stream.cork();
    process.nextTick(() => stream.uncork());
    return run<Row>(query).catch(failWithCause);
  };
}
