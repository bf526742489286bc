import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { test } from '../support/world.js';

const FOLDER = new URL('../../prisma/', import.meta.url);

const SQL_TYPES: Record<string, string> = {
  String: 'text',
  Int: 'int4',
  BigInt: 'int8',
  Float: 'float8',
  Boolean: 'bool',
  DateTime: 'timestamp',
  Decimal: 'numeric',
  Json: 'jsonb',
  Bytes: 'bytea',
};

/** Each `model` or `enum` of the Prisma files, with its lines. */
function blocks(keyword: string) {
  const files = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.prisma'));
  const source = files.map((name) => readFileSync(new URL(name, FOLDER), 'utf8').replace(/\/\/.*/g, '')).join('\n');
  return [...source.matchAll(new RegExp(`^${keyword} (\\w+) \\{(.*?)^\\}`, 'gms'))].map(([, name, body]) => ({
    name: /@@map\("(\w+)"\)/.exec(body!)?.[1] ?? name!,
    body: body!,
    lines: body!.match(/(?<=^ +)\w.*/gm)!,
  }));
}

function describeField(table: string, line: string) {
  const [, name, type, modifier] = /^(\w+) +(\w+)(\?|\[\])?/.exec(line)!;
  const sqlType = /@db\.(\w+)/.exec(line)?.[1]!.toLowerCase() ?? SQL_TYPES[type!] ?? type;
  return `${table}.${name} ${modifier === '[]' ? '_' : ''}${sqlType}${modifier === '?' ? ' null' : ''}`;
}

test('every column has a field of the same type, and every field a column', async ({ world }) => {
  const columns = await world.sql(`
    SELECT table_name || '.' || column_name || ' ' || udt_name || CASE is_nullable WHEN 'YES' THEN ' null' ELSE '' END AS text
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'`);

  const fields = blocks('model').flatMap(({ name, lines }) => lines.map((line) => describeField(name, line)));

  expect(fields).toContain('users.email text null');
  expect(fields.sort()).toEqual(columns.map(({ text }) => text).sort());
});

test('every model has the primary key of its table', async ({ world }) => {
  const keys = await world.sql(`
    SELECT table_name || ': ' || string_agg(column_name, ', ' ORDER BY ordinal_position) AS text
    FROM information_schema.table_constraints JOIN information_schema.key_column_usage USING (constraint_name, table_schema, table_name)
    WHERE constraint_type = 'PRIMARY KEY' AND table_schema = 'public' AND table_name <> '_prisma_migrations' GROUP BY table_name`);

  const ids = blocks('model').map(
    ({ name, body }) => `${name}: ${(/@@id\(\[(.*?)\]/.exec(body) ?? /(\w+) .* @id\b/.exec(body))?.[1]}`,
  );

  expect(ids.sort()).toEqual(keys.map(({ text }) => text).sort());
});

test('every enum has the values of its type', async ({ world }) => {
  const labels = await world.sql(`
    SELECT typname || '.' || enumlabel AS text FROM pg_enum JOIN pg_type ON pg_type.oid = enumtypid
    WHERE typnamespace = 'public'::regnamespace`);

  const values = blocks('enum').flatMap(({ name, lines }) => lines.map((value) => `${name}.${value.trim()}`));

  expect(values.sort()).toEqual(labels.map(({ text }) => text).sort());
});
