// Writes schema.graphql from the TypeGraphQL classes. With --check, fails if the committed file differs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildIfNeeded, root } from './steps.mjs';

buildIfNeeded();
const { lexicographicSortSchema, printSchema } = await import('graphql');
const { buildApp } = await import('../dist/app.js');
const { readSettings } = await import('../dist/platform/settings.js');

// An app connects to nothing until it is started, so these two values are never used.
const { schema } = buildApp(readSettings({ DATABASE_URL: 'postgres://unused', JWT_SECRET: 'unused'.repeat(6) }));
const printed = `${printSchema(lexicographicSortSchema(schema))}\n`;
const file = join(root, 'schema.graphql');

if (!process.argv.includes('--check')) {
  writeFileSync(file, printed);
} else if (readFileSync(file, 'utf8') !== printed) {
  console.error('schema.graphql is out of date. Run `npm run schema` and commit the result.');
  process.exitCode = 1;
}
