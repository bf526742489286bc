import { expect } from 'vitest';
import type { CacheSettings } from '../../src/server/http/cache-settings.js';
import { testWith } from '../support/world.js';

const test = testWith({}, [
  {
    name: 'clubs',
    kinds: [{ kind: 'CLUB', description: 'Readers.', features: [] }],
    typeDefs: `
      type Book { id: ID! }
      type Shelf { width: Int }
      union Find = Book | Shelf
      extend type Query { find: Find }`,
    resolvers: { Query: { find: () => null } },
  },
]);

test("the cache settings hold Muster's types and a plugin's", async ({ world }) => {
  const response = await fetch(`${world.origin}/graphql/cache-settings.json`);
  const { possibleTypes, typePolicies } = (await response.json()) as CacheSettings;

  expect(possibleTypes).toMatchObject({
    Group: expect.arrayContaining(['PurchaseGroup', 'TeamGroup', 'ClubGroup']),
    Member: expect.arrayContaining(['ClubMember']),
    Find: ['Book', 'Shelf'],
  });
  for (const part of ['Money', 'Stock', 'MemberConnection', 'Shelf'])
    expect(typePolicies[part]).toEqual({ merge: true });
  for (const other of ['Book', 'Product', 'SeatProgress', 'Query', '__Type'])
    expect(typePolicies).not.toHaveProperty(other);
});

test('they are hidden with the rest of the schema', async ({ world }) => {
  const { origin } = await world.sibling({ INTROSPECTION: 'false' });

  expect((await fetch(`${origin}/graphql/cache-settings.json`)).status).toBe(404);
});
