import { getNamedType, type GraphQLSchema, isObjectType } from 'graphql';
import { expect } from 'vitest';
import { ClassImportRosterDocument, ExpenseFileImportDocument } from '../generated/operations.js';
import { newClass } from '../groups/membership/club.js';
import { soloTrip } from '../kinds/expense/trip.js';
import type { Client } from '../support/client.js';
import { till } from '../support/till.js';
import { testWith, type World } from '../support/world.js';
import { assertSurvived, fuzz, ROUNDS, TIMEOUT } from './campaign.js';
import { EXPENSE_FILES, rosterFile } from './inputs/files.js';
import { oneOf } from './inputs/text.js';
import { cursorNear } from './inputs/values.js';
import { fillEveryList } from './paged-lists.js';
import type { Verdict } from './sandbox/sandbox.js';

const test = testWith({}, [till]);

/** Only a server shows whether PostgreSQL takes what a parser let through. */
async function verdictOf(world: World, request: ReturnType<Client['send']>, refusals: RegExp): Promise<Verdict> {
  const { data, errors = [] } = await request;
  const codes = errors.map(({ extensions }) => String(extensions?.code));
  if (codes.some((code) => !refusals.test(code))) {
    return { outcome: 'crash', detail: JSON.stringify([errors, world.logs.at(-1)]) };
  }
  const isRefused = codes.length > 0 || JSON.stringify(data).includes('"problems":[{');
  return { outcome: isRefused ? 'refusal' : 'result', detail: '' };
}

const FILE_REFUSALS = /^(INVALID_FILE|INVALID_INPUT|LIMIT_EXCEEDED)$/;

/** A field of the `Group` interface has one resolver for all kinds, so it counts once. */
function pagedFields(schema: GraphQLSchema) {
  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) =>
      Object.values(type.getFields())
        .filter((field) => getNamedType(field.type).name.endsWith('Connection'))
        .map(({ name }) => `${type.getInterfaces().find((shared) => name in shared.getFields()) ?? type}.${name}`),
    );
}

test('a changed cursor of any list gives a page or INVALID_INPUT', TIMEOUT, async ({ world }) => {
  const lists = await fillEveryList(world);
  expect(new Set(lists.map(({ field }) => field))).toEqual(new Set(pagedFields(world.app.schema)));

  for (const { title, caller, query } of lists) {
    const cursor = /"endCursor":"(.+?)"/.exec(JSON.stringify(await caller.run(query)))?.[1];
    expect(cursor, `${title} needs an item`).toBeDefined();
    const ask = (after: string) => verdictOf(world, caller.send(query, { after }), /^INVALID_INPUT$/);

    const { failures } = await fuzz(title, 2, (dice) => cursorNear(dice, cursor!), ask);

    expect(failures).toEqual([]);
    expect([(await ask(cursor!)).outcome, (await ask(cursor!.slice(1))).outcome]).toEqual(['result', 'refusal']);
  }
});

// One round is for `npm test`, where the importers are fuzzed without a server.
const longTest = test.runIf(ROUNDS > 1);

longTest('a changed expense file is booked or refused, and the books stay sound', TIMEOUT, async ({ world }) => {
  const person = await world.person({ name: 'Ida' });

  const campaign = await fuzz(
    'importExpenses',
    8,
    (dice) => ({ currency: oneOf(dice, ['EUR', 'JPY']), file: oneOf(dice, Object.values(EXPENSE_FILES))(dice) }),
    async ({ currency, file }) => {
      const { trip } = await soloTrip(world, currency, person);
      const request = person.send(ExpenseFileImportDocument, { input: { groupId: trip.id, file } });
      return verdictOf(world, request, FILE_REFUSALS);
    },
  );

  assertSurvived(campaign);
});

longTest('a changed roster is stored or refused', TIMEOUT, async ({ world }) => {
  const { admin, groupId } = await newClass(world);

  const campaign = await fuzz('importRoster', 8, rosterFile, (file) =>
    verdictOf(world, admin.send(ClassImportRosterDocument, { input: { groupId, file } }), FILE_REFUSALS),
  );

  assertSurvived(campaign);
});
