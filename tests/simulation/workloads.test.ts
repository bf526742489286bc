import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mutationsOfSchema } from './mutations.js';

// This is the quick warning. `npm run simulate` fails unless the server has accepted each of them.
test('every mutation has a place in the simulation', () => {
  const folder = new URL('./', import.meta.url);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const words = new Set(files.flatMap((name) => readFileSync(new URL(name, folder), 'utf8').match(/\w+/g) ?? []));

  expect(mutationsOfSchema().filter((name) => !words.has(name))).toEqual([]);
});
