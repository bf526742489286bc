import { execute, parse, print } from 'graphql';
import { expect, vi } from 'vitest';
import { CompiledQueries } from '../../src/server/compiled-queries.js';
import { founderOfEveryKind } from '../across/every-kind.js';
import * as api from '../generated/operations.js';
import { test } from '../support/world.js';

const DEFAULTS = `mutation ($input: CheckoutInput!) {
  createCheckoutSession(input: $input) { status quantity total { amount formatted } }
}`;
const INSTANT =
  'mutation ($input: CreateOrderGroupInput!) { createOrderGroup(input: $input) { closesAt billing spendingLimit { amount } } }';
const DIRECTIVES = `query ($id: ID!, $skip: Boolean! = true, $first: Int = 1) {
  a: group(id: $id) { ...Parts name @skip(if: $skip) }
  b: group(id: "missing") { id }
  c: group(id: $id) { id members(first: $first) { edges { cursor } pageInfo { endCursor } } }
}
fragment Parts on Group { __typename ... on PurchaseGroup @include(if: $skip) { progress { isFull expiresAt } } }`;

test('compiled and ordinary execution give the same results and errors', async ({ world }) => {
  const { ann, purchaseId: id, productId, shopId } = await founderOfEveryKind(world);
  const { endpoint, schema } = world.app;
  const { viewer } = (await endpoint.signIn(`Bearer ${ann.token}`, () => ''))!;
  const cases: [string, Record<string, unknown>, boolean][] = [
    [print(api.AcrossEveryKindDocument), {}, true],
    [print(api.PurchaseGroupDocument), { id }, true],
    [print(api.AvailableGroupsDocument), { productId }, true],
    [print(api.AvailableGroupsDocument), { productId, first: 101 }, true],
    [print(api.AvailableGroupsDocument), { productId, first: '1' }, false],
    [print(api.AvailableGroupsDocument), {}, false],
    [print(api.CartListDocument), {}, true],
    [print(api.ExpenseOverviewDocument), { first: 5, currency: 'nonsense' }, true],
    [print(api.GroupMembersDocument), { id, status: 'ACTIVE' }, true],
    [print(api.GroupMembersDocument), { id, status: ['ASLEEP'] }, false],
    [DIRECTIVES, { id }, true],
    [DIRECTIVES, { id, skip: false, first: 0 }, true],
    [DIRECTIVES, { id, first: null }, true],
    [DEFAULTS, { input: { productId, quantity: 2 } }, true],
    [DEFAULTS, { input: { productId, quantity: 11, groupId: null } }, true],
    [DEFAULTS, { input: { productId, quantity: 1, colour: 'red' } }, false],
    [INSTANT, { input: { shopId, closesAt: '2099-01-31T12:00:00+03:00', spendingLimit: 5.9 } }, true],
    [INSTANT, { input: { shopId, closesAt: '2099-02-30T12:00:00Z' } }, false],
  ];

  for (const [source, variables, runsCompiled] of cases) {
    for (const caller of [viewer, null]) {
      const [document, contextValue, queries] = [
        parse(source),
        endpoint.contextFor(caller),
        new CompiledQueries(schema),
      ];
      const operation = { source, document, operationName: null, variables };
      let compiled;
      for (let run = 0; run < 10; run++) compiled = queries['compiledFor'](operation);
      const compiledRuns = vi.spyOn(compiled!, 'query');
      const shown = (result: Parameters<typeof endpoint.present>[0]) => {
        const { data, errors } = JSON.parse(JSON.stringify(endpoint.present(result, '')));
        return { data, errors: errors?.map((error: unknown) => JSON.stringify(error)).sort() };
      };

      const fast = shown(await queries.run(operation, contextValue));
      const plain = shown(await execute({ schema, document, variableValues: variables, contextValue }));

      expect(fast, `${source} with ${JSON.stringify(variables)}`).toEqual(plain);
      expect(
        compiledRuns.mock.settledResults.some(({ value }) => 'data' in value),
        source,
      ).toBe(runsCompiled);
    }
  }
});
