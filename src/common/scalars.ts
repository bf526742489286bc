import { GraphQLScalarType, Kind } from 'graphql';
import { printInstant } from './print-instant.js';
import { Refusal } from './refusal.js';

const INSTANT = /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/i;
const MAX_DECIMAL_LENGTH = 60;
// A double holds 15 significant digits for certain. With more, JSON parsing may already have changed the number.
const MAX_EXACT_DIGITS = 15;

/** True for a YYYY-MM-DD that the calendar has. `Date` alone would also take 30 February, and "+012345-01". */
export function isCalendarDay(day: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(day)) return false;
  const midnight = new Date(`${day}T00:00:00Z`);
  return midnight.getUTCFullYear() >= 1 && midnight.toISOString().slice(0, 10) === day;
}

function parseInstant(value: unknown): Date {
  const match = typeof value === 'string' ? INSTANT.exec(value) : null;
  const instant = match?.[1] && isCalendarDay(match[1]) ? new Date(match[0].toUpperCase()) : null;
  if (!instant || instant.getUTCFullYear() < 1 || instant.getUTCFullYear() > 9999) {
    throw new Refusal('INVALID_INPUT', 'A DateTime is ISO 8601 with an offset, such as 2030-01-31T12:00:00Z');
  }
  return instant;
}

export const DateTime = new GraphQLScalarType<Date, string>({
  name: 'DateTime',
  description: 'An instant in ISO 8601. Sent in UTC; accepted with any offset.',
  serialize: (value) => printInstant(value as Date),
  parseValue: parseInstant,
  parseLiteral: (node) => parseInstant(node.kind === Kind.STRING ? node.value : null),
});

function parseDecimal(value: unknown): string {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  if (text.length > MAX_DECIMAL_LENGTH || !/^-?\d+(\.\d+)?$/.test(text)) {
    throw new Refusal('INVALID_INPUT', 'A Decimal is written in plain digits with a point, such as "5.90"');
  }
  if (typeof value === 'number' && text.replace(/\D/g, '').replace(/^0+|0+$/g, '').length > MAX_EXACT_DIGITS) {
    throw new Refusal('INVALID_INPUT', `A JSON number cannot hold ${text} exactly. Send it as a string`);
  }
  return text;
}

export const Decimal = new GraphQLScalarType<string, string>({
  name: 'Decimal',
  description:
    'An exact decimal, sent as a string with the digits of its currency ("5.90", or "300" for JPY). ' +
    'Accepted as a string or a number.',
  serialize: (value) => value as string,
  parseValue: parseDecimal,
  parseLiteral: (node) =>
    parseDecimal(node.kind === Kind.STRING || node.kind === Kind.INT || node.kind === Kind.FLOAT ? node.value : null),
});

function parseDay(value: unknown): string {
  if (typeof value === 'string' && isCalendarDay(value)) return value;
  throw new Refusal('INVALID_INPUT', 'A Date is a day of the calendar, written like 2030-01-31');
}

export const CalendarDate = new GraphQLScalarType<string, string>({
  name: 'Date',
  description: 'A calendar day, YYYY-MM-DD, in no time zone.',
  serialize: (value) => value as string,
  parseValue: parseDay,
  parseLiteral: (node) => parseDay(node.kind === Kind.STRING ? node.value : null),
});
