import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, type GraphQLObjectType, NoUnusedFragmentsRule, parse, specifiedRules, validate } from 'graphql';
import { expect, test } from 'vitest';
import { codeSpans, ManualPage, ROOT } from './manual.js';

const schema = buildSchema(readFileSync(join(ROOT, 'schema.graphql'), 'utf8'));

// A fragment may be shown by itself.
const RULES = specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule);

const PAGES_WITH_EXAMPLES = ManualPage.all().filter((page) => page.graphqlExamples.length > 0);

/** `name` is a root field, or a type and its field, as in `Group.members`. */
function isField(name: string) {
  const coordinates = name.includes('.') ? [name] : [`Query.${name}`, `Mutation.${name}`];
  return coordinates.some((coordinate) => {
    const [type, field] = coordinate.split('.');
    return (schema.getType(type!) as GraphQLObjectType | undefined)?.getFields()[field!];
  });
}

test.for(PAGES_WITH_EXAMPLES)('every GraphQL example of $path fits the schema', (page) => {
  const errors = page.graphqlExamples.flatMap((example) => validate(schema, parse(example), RULES));

  expect(errors.map(String)).toEqual([]);
});

test('the table of REST endpoints names only operations that exist', () => {
  const rows = new ManualPage('docs/from-rest.md').tableUnder('Coming from REST');
  const names = rows.flatMap(([, operations]) => codeSpans(operations!));

  expect(names).toContain('transferSeats');
  expect(names.filter((name) => !isField(name))).toEqual([]);
});
