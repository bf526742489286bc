import { getNamedType, type GraphQLEnumType, type GraphQLSchema, isLeafType } from 'graphql';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Client, outcome } from '../support/client.js';
import { till } from '../support/till.js';
import { World } from '../support/world.js';
import { CALLERS, KINDS, ROLE_NAMES } from './cast.js';
import { cartRows } from './rows/carts.js';
import { debtRows } from './rows/debts.js';
import { expenseRows } from './rows/expenses.js';
import { groupRows } from './rows/groups.js';
import { joiningRows } from './rows/joining.js';
import { membershipRows } from './rows/membership.js';
import { nodeRows } from './rows/nodes.js';
import { paymentRows } from './rows/payments.js';
import { personRows } from './rows/person.js';
import { purchaseRows } from './rows/purchases.js';
import { salesRows } from './rows/sales.js';
import { shopRows } from './rows/shops.js';
import { supportRows } from './rows/support.js';
import { takeSnapshot } from './snapshot.js';
import { setStage, type Stage } from './stage.js';

const TABLE = [
  ...groupRows,
  ...membershipRows,
  ...joiningRows,
  ...shopRows,
  ...salesRows,
  ...purchaseRows,
  ...cartRows,
  ...expenseRows,
  ...debtRows,
  ...personRows,
  ...nodeRows,
  ...paymentRows,
  ...supportRows,
];

let world: World;
let stage: Stage;
let byRule: Record<'support' | 'suspendedAdmin', Client>;
let snapshot: Awaited<ReturnType<typeof takeSnapshot>>;

beforeAll(async () => {
  world = await World.start({ JWT_SUPPORT_ROLE: 'HELPDESK', ...ROLE_NAMES }, [till]);
  stage = await setStage(world);
  const [support, suspendedAdmin] = [
    await world.person({ roles: ['HELPDESK'], balance: '1000' }),
    await world.person({ roles: ['SYSTEM_ADMIN'] }),
  ];
  await stage.cast.systemAdmin.run(
    `mutation { setUserSuspended(userId: "${suspendedAdmin.id}", isSuspended: true) { id } }`,
  );
  byRule = { support, suspendedAdmin };
  snapshot = await takeSnapshot(world.databaseUrl);
});

afterAll(async () => {
  await snapshot?.close();
  await world.close();
});

function rootFields(schema: GraphQLSchema) {
  const roots = {
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  };
  return Object.entries(roots).flatMap(([operation, type]) =>
    Object.values(type!.getFields()).map(({ name, type, description, args }) => ({
      operation,
      name,
      said: [description, ...args.map((arg) => arg.description)].join(' ').replace(/\s+/g, ' '),
      isLeaf: isLeafType(getNamedType(type)),
    })),
  );
}

async function subscribe(client: Client, source: string) {
  const feed = client.subscribe(source);
  await expect.poll(() => feed.error ?? feed.values[0]).toBeDefined();
  feed.stop();
  return feed.error?.code ?? 'OK';
}

test('the table has every root field and every kind', () => {
  const { schema } = world.app;
  const kinds = (schema.getType('GroupKind') as GraphQLEnumType).getValues();

  expect(new Set(TABLE.map(({ field }) => field))).toEqual(new Set(rootFields(schema).map(({ name }) => name)));
  expect(new Set(KINDS)).toEqual(new Set(kinds.map(({ name }) => name)));
});

test('the description of each root field says what the table finds', () => {
  const { schema } = world.app;
  const untrue = rootFields(schema).flatMap(({ name, said }) => {
    const verdicts = TABLE.filter(({ field }) => field === name).map((row) => row.verdicts);
    const codes = verdicts.flatMap((verdict) => Object.values(verdict)).filter((code) => code !== 'OK');
    const claims = {
      token: said.includes('Needs no token.') === verdicts.some(({ anonymous }) => anonymous === 'OK'),
      callers: /\. For |Anyone else needs/.test(said) || verdicts.some(({ outsider }) => outsider !== 'ACCESS_DENIED'),
      refusals: codes.every((code) => (said + schema.getMutationType()!.description).includes(`\`${code}\``)),
    };
    return Object.entries(claims).flatMap(([claim, holds]) => (holds ? [] : `${name}: ${claim}`));
  });

  expect(untrue).toEqual([]);
});

test.for(TABLE.map((row) => [row.kind ? `${row.field} on ${row.kind}` : row.field, row] as const))(
  '%s answers each caller as the rules say',
  async ([, row]) => {
    const { field, args } = row;
    const { operation, isLeaf } = rootFields(world.app.schema).find(({ name }) => name === field)!;
    const source = `${operation} { ${field} ${args(stage).replace(/.+/, '($&)')} ${isLeaf ? '' : '{ __typename }'} }`;
    // Two columns follow from the others, so that no row can forget them.
    const { outsider, systemAdmin } = row.verdicts;
    const verdicts = {
      ...row.verdicts,
      support: operation === 'mutation' ? outsider : (row.forSupport ?? systemAdmin),
      suspendedAdmin: operation === 'mutation' ? 'SUSPENDED' : systemAdmin,
    };
    const callers = [...CALLERS, 'support', 'suspendedAdmin'] as const;
    const answers: Partial<typeof verdicts> = {};
    const ask = async (caller: (typeof callers)[number]) => {
      const client = { ...stage.cast, ...byRule }[caller];
      answers[caller] = await (operation === 'subscription' ? subscribe(client, source) : outcome(client.run(source)));
    };
    const writers = operation === 'mutation' ? callers.filter((caller) => verdicts[caller] === 'OK') : [];

    // Reads and refusals change nothing, so they go together. Each write starts from the stage as it was set.
    await Promise.all(callers.filter((caller) => !writers.includes(caller)).map(ask));
    if (operation === 'mutation' && Object.values(answers).includes('OK')) await snapshot.restore();
    for (const caller of writers) {
      await ask(caller);
      await snapshot.restore();
    }

    expect(answers).toEqual(verdicts);
  },
);

test('the stage is sound, and no call was logged as an error', () => world.expectSound());
