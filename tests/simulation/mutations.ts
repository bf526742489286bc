import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';

export function mutationsOfSchema() {
  const schema = buildSchema(readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8'));
  return Object.keys(schema.getMutationType()!.getFields());
}
