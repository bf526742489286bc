import { GraphQLScalarType, Kind } from 'graphql';
import { Refusal } from './refusal.js';
import { isCalendarDay } from './scalars.js';

function parseDay(value: unknown): string {
  if (typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) && isCalendarDay(value)) return value;
  throw new Refusal('INVALID_INPUT', 'A Date is a day of the calendar, written like 2030-01-31');
}

export const CalendarDate = new GraphQLScalarType<string, string>({
  name: 'Date',
  description: 'A calendar day, YYYY-MM-DD, in no time zone.',
  serialize: (value) => value as string,
  parseValue: parseDay,
  parseLiteral: (node) => parseDay(node.kind === Kind.STRING ? node.value : null),
});
