import fc from 'fast-check';
import { expect } from 'vitest';
import { printInstant } from '../../src/common/print-instant.js';
import { RecordReader } from '../../src/platform/database/record-reader.js';
import { sql } from '../../src/platform/database/sql.js';
import type { Transaction } from '../../src/platform/database/transaction.js';
import { test } from '../support/world.js';

const SEEDED = { seed: Number(process.env.FAST_PATH_SEED ?? 1), numRuns: 150 };
const text = fc.string({ unit: fc.constantFrom(...'"\\,(){} \n\taé😀'), maxLength: 8 });
const between = (from: string, to: string) => fc.date({ min: new Date(from), max: new Date(to), noInvalidDate: true });
const instant = between('1000-01-01', '9999-12-31');

test('a statement gives the values that it would give through Prisma', async ({ world }) => {
  const { database } = world.app.platform;
  const integer = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  await fc.assert(
    fc.asyncProperty(text, instant, integer, fc.jsonValue({ maxDepth: 2 }), async (words, at, large, json) => {
      const query = sql`SELECT ${words}::text AS words, ${[words]}::text[] AS list, ${at}::timestamptz AS at,
        ${at}::date AS day, ${at}::timestamp AS local, ARRAY[${at}::timestamptz] AS times, ARRAY[${at}::date] AS days,
        ${large}::bigint AS large, ARRAY[${large}::bigint, NULL] AS larges, ${large}::numeric / 8 AS exact,
        ${JSON.stringify({ json })}::json AS json, 'OPEN'::"GroupStatus" AS status, 1.5::float8 AS half, NULL::bigint AS none`;
      expect(await database.rows(query)).toEqual(await database.prisma.$queryRaw(query));
    }),
    SEEDED,
  );
});

test('records are read as their fields were written', async ({ world }) => {
  const row = fc.tuple(fc.option(text), between('0001-01-01', '9999-12-31'), fc.option(text));
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 5 }), async (rows) => {
      const [firsts, instants, lasts] = [0, 1, 2].map((column) => rows.map((fields) => fields[column]));
      const [printed] = await world.app.platform.database.rows<{ records: string }>(sql`
        SELECT string_agg(ROW(a, b, c)::text, '' ORDER BY number) AS records
        FROM unnest(${firsts}::text[], ${instants}::timestamptz[], ${lasts}::text[]) WITH ORDINALITY given (a, b, c, number)`);

      const [fields, read] = [new RecordReader(printed!.records), [] as unknown[]];
      while (!fields.isDone) read.push([fields.textOrNull(), fields.instant(), fields.textOrNull()]);
      expect(read).toEqual(rows);
    }),
    SEEDED,
  );
});

test('an instant is printed as JavaScript prints it', () => {
  const anyInstant = fc.oneof(instant, fc.date({ noInvalidDate: true }));
  fc.assert(
    fc.property(anyInstant, (at) => printInstant(at) === at.toISOString()),
    { ...SEEDED, numRuns: 5000 },
  );
});

test('in transactions that run together, SQL and models each share their own', async ({ world }) => {
  const { database } = world.app.platform;
  const which = sql`SELECT pg_current_xact_id()::text AS id`;
  const idsOf = async (tx: Transaction) => [...(await tx.rows(which)), ...(await tx.prisma.$queryRaw<[]>(which))];

  const ids = await Promise.all(Array.from({ length: 40 }, () => database.transaction(idsOf)));

  for (const [ofSql, ofModels] of ids) expect(ofSql).toEqual(ofModels);
  expect(new Set(ids.map(([id]) => JSON.stringify(id))).size).toBe(40);
});

test('statements that were sent behind one that fails get its error', async ({ world }) => {
  const deadlock = sql`DO 'BEGIN RAISE deadlock_detected; END'`;

  let ends: PromiseSettledResult<unknown>[] = [];

  const transaction = world.app.platform.database.transaction(async (tx) => {
    ends = await Promise.allSettled(
      [sql`SELECT 1`, deadlock, sql`SELECT 2`, sql`SELECT 3`].map((query) => tx.rows(query)),
    );
  });

  await expect(transaction).rejects.toThrow('rolled back');
  expect(ends.map((end) => ('reason' in end ? end.reason.code : 'OK'))).toEqual(['OK', '40P01', '40P01', '40P01']);
});

test('a statement that comes after its transaction is refused', async ({ world }) => {
  const ended = await world.app.platform.database.transaction((tx) => Promise.resolve(tx));

  await expect(ended.rows(sql`SELECT 1`)).rejects.toThrow('This transaction has ended');
  await expect(ended.prisma.user.count()).rejects.toThrow('This transaction has ended');
});

test('a rollback undoes what SQL and models wrote, and a failure that is caught does not pass for a commit', async ({
  world,
}) => {
  const [ann, { database }] = [await world.person({ name: 'Ann' }), world.app.platform];
  const where = { id: ann.id };
  const renameAnd = (finish: (tx: Transaction) => Promise<unknown>) =>
    database.transaction(async (tx) => {
      await tx.prisma.user.update({ where, data: { name: 'Anna' } });
      await tx.rows(sql`UPDATE users SET "lastName" = 'Lee' WHERE id = ${ann.id}::uuid`);
      await finish(tx);
    });

  await expect(renameAnd(() => Promise.reject(new Error('No')))).rejects.toThrow('No');
  await expect(renameAnd((tx) => tx.rows(sql`SELECT 1 / 0`).catch(() => undefined))).rejects.toThrow('rolled back');
  await expect(renameAnd(async (tx) => tx.writeAtCommit(sql`UPDATE users SET username = NULL`))).rejects.toThrow(
    'not-null',
  );

  expect(await database.prisma.user.findUnique({ where })).toMatchObject({ name: 'Ann', lastName: null });
});
