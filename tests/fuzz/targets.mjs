// The parsers, as they are built, since the sandbox runs no TypeScript. A result that makes no sense counts as a crash.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { isStorable } from '../../dist/common/input.js';
import { parseAnyCurrency } from '../../dist/common/money/currency.js';
import { absolute, formatAmount, MAX_AMOUNT_MINOR, money, parseAmount, sum } from '../../dist/common/money/money.js';
import { convertAt, isRate, rateBetween } from '../../dist/common/money/rates.js';
import { Refusal } from '../../dist/common/refusal.js';
import { CalendarDate, DateTime, Decimal } from '../../dist/common/scalars.js';
import { ROSTER_HEADER } from '../../dist/kinds/class/roster/columns.js';
import { readRoster } from '../../dist/kinds/class/roster/read-roster.js';
import { readExpenseFile } from '../../dist/kinds/expense/files/read-expense-file.js';
import { Json } from '../../dist/nodes/metadata/json.scalar.js';
import { AmountCells, decimalMarkOf } from '../../dist/tables/amount-cells.js';
import { DateCells } from '../../dist/tables/date-cells.js';
import { decodeText, fileBytes } from '../../dist/tables/file-contents.js';
import { readTable } from '../../dist/tables/read-table.js';
import { RowProblem } from '../../dist/tables/row-problems.js';

const { parseValue } = createRequire(import.meta.url)('graphql');

const ANY_HEADER = { expected: 'two cells', score: (cells) => Number(cells.length > 1) };

function target(parse) {
  return async (input) => {
    try {
      return (await parse(input))?.problems?.length > 0 ? 'refusal' : 'result';
    } catch (error) {
      if (error instanceof Refusal) return 'refusal';
      throw error;
    }
  };
}

/** Only a reader of cells may throw a `RowProblem`. From an importer it would reach the caller as an internal error. */
function cellTarget(parse) {
  return target((input) => {
    try {
      return parse(input);
    } catch (error) {
      if (error instanceof RowProblem) return { problems: [error] };
      throw error;
    }
  });
}

function assertDay(day) {
  assert.match(day, /^(?!0000)\d{4}-\d\d-\d\d$/);
  assert.equal(new Date(day).toISOString().slice(0, 10), day);
}

function assertBookable(entry, people) {
  const { date, amountMinor, paidBy, weights, from, to, description = '', category } = entry;
  assertDay(date);
  assert(amountMinor !== 0n && absolute(amountMinor) <= MAX_AMOUNT_MINOR, `The amount is ${amountMinor}`);
  assert(isStorable(description + category), 'A label cannot be stored');
  if (!paidBy) return assert(amountMinor > 0n && from !== to && people.has(from) && people.has(to), 'A bad payment');
  if (paidBy.length === 0) return;
  assert.equal(sum(paidBy.map((part) => part.amountMinor)), amountMinor);
  assert(weights.every(({ weight }) => weight >= 0n) && weights.some(({ weight }) => weight > 0n), 'Bad weights');
  assert(
    [...paidBy, ...weights].every(({ person }) => people.has(person)),
    'A part is of nobody',
  );
}

/** `json` is a variable's value, and `literal` is written in the query. */
function scalar(type, check) {
  return target(({ json, literal }) =>
    check(literal === undefined ? type.parseValue(JSON.parse(json)) : type.parseLiteral(parseValue(literal))),
  );
}

export const TARGETS = {
  text: target((file) => assert(isStorable(decodeText(fileBytes(file))), 'The text cannot be stored')),

  table: target(async (file) => {
    const { header, rows } = await readTable(fileBytes(file), ANY_HEADER);
    for (const { cells } of [header, ...rows]) assert(cells.at(-1) && cells.every(isStorable), 'A bad row');
  }),

  roster: target(async (file) => {
    const roster = await readRoster(await readTable(fileBytes(file), ROSTER_HEADER));
    for (const { names, email, externalId, username } of roster.people) {
      const texts = [...Object.values(names), email, externalId, username].filter(Boolean);
      assert(texts.length > 0 && texts.every(isStorable), 'A person cannot be stored');
    }
    return roster;
  }),

  expenses: target(async ({ currency = 'EUR', ...file }) => {
    const read = await readExpenseFile(file, currency);
    for (const entry of read.entries) assertBookable(entry, read.people);
    return read;
  }),

  dateCell: cellTarget((column) => assertDay(new DateCells(column).read(column[0]))),

  amountCell: cellTarget(({ cells, currency }) => {
    const amounts = new AmountCells(() => decimalMarkOf(cells));
    assert.equal(typeof amounts.read(cells[0], currency), 'bigint');
  }),

  money: target(({ amount, code, rate }) => {
    const currency = parseAnyCurrency(code);
    const paid = money(parseAmount(Decimal.parseValue(amount), currency, 'amount'), currency);
    assert.equal(parseAmount(formatAmount(paid.amountMinor, currency), currency, 'amount'), paid.amountMinor);
    if (!isRate(Decimal.parseValue(rate))) return { problems: ['The rate'] };
    const booked = money(convertAt(Decimal.parseValue(rate), paid, 'KWD'), 'KWD');
    if (booked.amountMinor === 0n || absolute(booked.amountMinor) > MAX_AMOUNT_MINOR) return;
    assert.equal(convertAt(rateBetween(paid, booked), paid, 'KWD'), booked.amountMinor);
  }),

  Decimal: scalar(Decimal, (text) => assert.match(text, /^-?\d+(\.\d+)?$/)),
  Date: scalar(CalendarDate, assertDay),
  DateTime: scalar(DateTime, (instant) => assert.deepEqual(DateTime.parseValue(DateTime.serialize(instant)), instant)),
  JSON: scalar(Json, (object) => assert.match(JSON.stringify(object), /^\{/)),
};
