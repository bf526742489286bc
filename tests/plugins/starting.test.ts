import { expect, test } from 'vitest';
import type { Kind, Plugin } from '../../src/index.js';
import { StartupError } from '../../src/platform/startup-error.js';
import { People } from '../support/people.js';
import { runSql } from '../support/sql.js';
import { adopter } from './library.js';

const club: Kind = { kind: 'BOOK_CLUB', description: 'Readers.', features: [] };
const field = (name: string, value: unknown): Partial<Plugin> => ({
  typeDefs: `extend type Query { ${name}: String }`,
  resolvers: { Query: { [name]: () => value } },
});
const task = (name: string) => ({ name, findDue: async () => [], act: async () => {} });
const route = (path: string) => ({ method: 'GET' as const, path, handle: () => new Response() });

const WRONG: [object, string][] = [
  [{ name: 'first' }, 'Plugin "first": the name first is taken already, by the plugin "first"'],
  [{ name: 'webhooks' }, 'Plugin "webhooks": the name webhooks is taken already'],
  [{ name: '' }, 'Plugin "number 2": name: must be 1 to 50'],
  [{ gaurd() {} }, 'Plugin "mine": Unrecognized key: "gaurd"'],
  [{ kinds: [{ ...club, kind: 'TEAM' }] }, 'Plugin "mine": the kind TEAM is taken already, by the plugin "team"'],
  [{ kinds: [{ ...club, kind: 'club' }] }, 'Plugin "mine": kinds.0.kind: must be in capitals'],
  [
    { kinds: [{ ...club, events: { ITEM_ADDED: '' } }] },
    'Plugin "mine": Enum value "GroupEventType.ITEM_ADDED" already exists',
  ],
  [
    { kinds: [club], typeDefs: 'type BookClubGroup { id: ID }' },
    'Plugin "mine": BookClubGroup must be a type that implements Group',
  ],
  [{ typeDefs: 'extend type Query {' }, 'Plugin "mine": Syntax Error'],
  [field('me', ''), 'Plugin "mine": Field "Query.me" already exists'],
  [field('motto', ''), 'Plugin "mine": Field "Query.motto" already exists'],
  [
    { typeDefs: 'extend interface Group { currency: Int }' },
    'Plugin "mine": The field ExpenseGroup.currency exists already',
  ],
  [{ typeDefs: 'extend type Query { lonely: Int }' }, 'Plugin "mine": It has no resolver for Query.lonely'],
  [
    { resolvers: { User: { email: () => '' } } },
    'Plugin "mine": It has a resolver for User.email, which its typeDefs do not add',
  ],
  [{ tasks: [task('close-carts')] }, 'Plugin "mine": the task close-carts is taken already, by the plugin "order"'],
  [{ tasks: [task('forget-old-keys')] }, 'Plugin "mine": the task forget-old-keys is taken already, by Muster'],
  [{ routes: [route('/healthz')] }, `Plugin "mine": Method 'GET' already declared for route '/healthz'`],
];

test('a wrong plugin stops the start with one line that names it', async () => {
  const { start } = await adopter();
  const first = { name: 'first', ...field('motto', '') };

  for (const [wrong, message] of WRONG) {
    const error = await start([first, { name: 'mine', ...wrong }]).catch((error) => error);
    expect(error, message).toBeInstanceOf(StartupError);
    expect(error.message.slice(0, message.length)).toBe(message);
    expect(error.message).not.toContain('\n');
  }
});

test("migrations are recorded under the plugin's name, run once, and fail whole", async () => {
  const { start, databaseUrl } = await adopter();
  const table = { name: '0001_foundation', sql: 'CREATE TABLE notes (text text)' };
  const row = { name: '0002', sql: "INSERT INTO notes VALUES ('once')" };
  const withMigrations = (...migrations: (typeof table)[]) => start([{ name: '@acme/notes', migrations }]);

  await expect(withMigrations(table, { name: '0002', sql: 'SELECT nothing' })).rejects.toThrow(
    'The migration @acme/notes:0002 failed, so none was applied: column "nothing" does not exist',
  );
  await Promise.all([withMigrations(table, row), withMigrations(table, row)]);

  expect(await runSql(databaseUrl, 'TABLE notes')).toEqual([{ text: 'once' }]);
  await expect(withMigrations({ ...table, sql: 'SELECT 1' })).rejects.toThrow('@acme/notes:0001_foundation differs');
});

test('two instances in one process each have their own plugins', async () => {
  const [one, other] = await Promise.all([adopter(), adopter()]);
  const [clubs, plain] = await Promise.all([
    one.start([
      { name: 'mine', kinds: [club], ...field('motto', 'Read on'), guard: () => Promise.reject(new Error('no')) },
    ]),
    other.start([{ name: 'mine', ...field('motto', 'Keep it plain') }]),
  ]);
  const query = '{ motto club: __type(name: "BookClubGroup") { name } }';
  const create = { query: 'mutation { createTeamGroup(input: { name: "Crew" }) { name } }', claims: { sub: 'ann' } };

  expect(await clubs.execute({ query })).toEqual({ data: { motto: 'Read on', club: { name: 'BookClubGroup' } } });
  expect(await plain.execute({ query })).toEqual({ data: { motto: 'Keep it plain', club: null } });
  expect((await clubs.execute(create)).errors).toMatchObject([{ message: 'Internal server error' }]);
  await clubs.close();
  expect(await plain.execute(create)).toEqual({ data: { createTeamGroup: { name: 'Crew' } } });
});

test('execute acts as its claims say, whatever the tokens call their roles, and refuses as HTTP does', async () => {
  const muster = await (await adopter()).start([], { JWT_ROLES_CLAIM: 'realm.roles', RATE_LIMIT_PER_MINUTE: 1 });
  const upsert = 'mutation ($input: UpsertUserInput!) { upsertUser(input: $input) { firstName } }';
  const variables = { input: { externalId: 'nia', firstName: 'Nia', lastName: undefined } };
  const codeOf = async (query: string, claims?: Record<string, unknown>) =>
    (await muster.execute({ query, variables, claims })).errors?.[0]?.extensions?.code;

  expect(
    await muster.execute({ query: upsert, variables, claims: { sub: 'backend', roles: ['SYSTEM_ADMIN'] } }),
  ).toStrictEqual({
    data: { upsertUser: { firstName: 'Nia' } },
  });
  expect(await codeOf(upsert, { sub: 'backend' })).toBe('ACCESS_DENIED');
  expect(await codeOf(upsert)).toBe('UNAUTHENTICATED');
  expect(await codeOf(upsert, { roles: ['SYSTEM_ADMIN'] })).toBe('UNAUTHENTICATED');
  expect(await codeOf('{ nothing }')).toBe('GRAPHQL_VALIDATION_FAILED');
  expect(await codeOf('{ products(first: 101) { totalCount } }')).toBe('LIMIT_EXCEEDED');
  expect(await codeOf('subscription { seatProgress(groupId: "1") { id } }')).toBe('INVALID_INPUT');
});

test('acting as a user does not take away the school that their token gave them', async () => {
  const { start, databaseUrl } = await adopter();
  const muster = await start();
  await new People(await muster.listen()).person({ sub: 'tess', school_id: 'north' });

  expect((await muster.execute({ query: '{ me { id } }', claims: { sub: 'tess' } })).errors).toBeUndefined();

  expect(await runSql(databaseUrl, 'SELECT "schoolId" FROM users')).toEqual([{ schoolId: 'north' }]);
});
