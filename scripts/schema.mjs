// Writes schema.graphql from the TypeGraphQL classes. With --check, fails if the committed file differs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildIfNeeded, root } from './steps.mjs';

buildIfNeeded();
const { schemaText } = await import('../dist/cli/schema.js');
const { configurationOf } = await import('../dist/configuration.js');

const printed = schemaText(configurationOf({}));
const file = join(root, 'schema.graphql');

if (!process.argv.includes('--check')) {
  writeFileSync(file, printed);
} else if (readFileSync(file, 'utf8') !== printed) {
  console.error('schema.graphql is out of date. Run `npm run schema` and commit the result.');
  process.exitCode = 1;
}
