import { readdirSync, readFileSync } from 'node:fs';
import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import {
  CreateCheckoutSessionDocument,
  PayCheckoutSessionDocument,
  UpdateGroupDocument,
} from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { test, type World } from '../../support/world.js';
import { shirts, TIERED, withSizes } from './deals.js';
import { market, withdraw } from './market.js';

// The first release knows neither withdrawals, nor a group's product name, nor quoted terms, tiers or options. The SQL
// here writes what it writes.

const MIGRATIONS = new URL('../../../prisma/migrations/', import.meta.url);
const WITHDRAWALS = '0007_withdrawals';
const TABLES = ['products', 'groups', 'group_events', 'purchase_groups', 'checkout_sessions', 'orders', 'order_lines'];

/** Opens a group of the same product as group $1. */
const OPEN_ANOTHER = `WITH g AS (
  INSERT INTO groups (id, kind, name, status, version, "memberCount", "lastPosition", "createdById", "createdAt", "updatedAt")
  SELECT gen_random_uuid(), kind, 'Old', 'OPEN', 0, 0, 0, "createdById", now(), now() FROM groups WHERE id = $1 RETURNING id
) INSERT INTO purchase_groups SELECT g.id, "productId", "shopId", 'USD', 2, 1, 10, NULL, 24, "expiresAt", 1, 1, NULL, 'old'
FROM g, purchase_groups WHERE "groupId" = $1 RETURNING "productName"`;
const SELL = 'UPDATE purchase_groups SET "seatsOccupied" = "seatsOccupied" + 1 WHERE "groupId" = $1';
const CLOSE = 'UPDATE purchase_groups SET "closedAt" = now(), "openName" = NULL WHERE "groupId" = $1';

/** A transaction that is never committed. */
async function scratch(world: World) {
  const client = new pg.Client(world.databaseUrl);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query('BEGIN');
  return async (text: string, values?: unknown[]) => (await client.query(text, values)).rows;
}

/** Copies the world's rows into tables as they were released, and migrates those. */
async function migratedCopy(world: World) {
  const run = await scratch(world);
  const apply = (name: string) => run(readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8'));
  const [{ home }] = await run('SELECT current_schema() AS home');
  await run('CREATE SCHEMA released; SET LOCAL search_path = released; SET LOCAL session_replication_role = replica');
  for (const name of readdirSync(MIGRATIONS).sort()) if (name < WITHDRAWALS) await apply(name);
  for (const table of TABLES) {
    await run(
      `INSERT INTO ${table} SELECT copy.* FROM ${home}.${table} t, json_populate_record(NULL::${table}, to_json(t)) copy`,
    );
  }
  await apply(WITHDRAWALS);
  return run;
}

test('the upgrade recovers the names that groups opened with, and holds pending quotes to their terms', async ({
  world,
}) => {
  const { buy, buyer, open, change, productId } = await market(world, { maxPerCustomer: 10 });
  const [ann, longName] = [await buyer(), `${'é'.repeat(89)} and more`];
  const [plain, renamed, sold] = [await open(1), await open(1, ann), await open(9, ann)];
  await ann.run(UpdateGroupDocument, { input: { groupId: renamed, name: 'Our group' } });
  await ann.run(UpdateGroupDocument, { input: { groupId: sold, name: 'Our other group' } });
  await buy(ann, sold, 1);
  await change({ name: longName });
  const long = await open(1);
  const { id } = (await ann.run(CreateCheckoutSessionDocument, { input: { productId, quantity: 1 } }))
    .createCheckoutSession;

  const run = await migratedCopy(world);

  const names = await run('SELECT "groupId", "productName" FROM purchase_groups WHERE "productId" = $1', [productId]);
  expect(Object.fromEntries(names.map(Object.values))).toEqual({
    [plain]: 'Headphones',
    [sold]: 'Headphones',
    [renamed]: longName,
    [long]: longName,
  });
  expect(await run('SELECT * FROM checkout_sessions WHERE id = $1', [id])).toMatchObject([
    { quotedSize: 10, quotedHours: 24, quotedMaxPerCustomer: 10 },
  ]);
});

test('a group that it opens gets the name of its product, and so do the orders of one that it fills', async ({
  world,
}) => {
  const { open, change, productId } = await market(world);
  const groupId = await open(1);
  const run = await scratch(world);
  await change({ name: 'Earbuds' });

  const [opened] = await run(OPEN_ANOTHER, [groupId]);
  await run(
    `WITH filled AS (
      UPDATE purchase_groups SET "seatsOccupied" = 10, "closedAt" = now(), "openName" = NULL WHERE "groupId" = $1
    ), made AS (
      INSERT INTO orders SELECT $1, $1, "createdById", "shopId", 'PICKUP', 'PAID', 'WALLET', NULL, false, 'USD', 1, 0, 0, 1, now()
      FROM groups JOIN purchase_groups ON "groupId" = id WHERE id = $1
    ), lines AS (
      INSERT INTO order_lines SELECT $1, $1, $2, 'Earbuds', 'USD', 1, 1, "createdById" FROM groups WHERE id = $1
    ) SELECT`,
    [groupId, productId],
  );

  expect(opened).toEqual({ productName: 'Earbuds' });
  expect(await run('SELECT "productName" FROM order_lines WHERE id = $1', [groupId])).toEqual([
    { productName: 'Headphones' },
  ]);
});

test('a checkout that it quotes is held to the terms of that moment', async ({ world }) => {
  const { buyer, changeTerms, productId } = await market(world);
  const ann = await buyer();
  const [{ id }] = await world.sql(
    `INSERT INTO checkout_sessions (id, "userId", "productId", status, quantity, currency, "unitPriceMinor", "expiresAt")
    VALUES (gen_random_uuid(), $1, $2, 'PENDING_PAYMENT', 1, 'USD', 8000000, now() + interval '1 hour') RETURNING id`,
    [ann.id, productId],
  );
  const pay = () => outcome(ann.run(PayCheckoutSessionDocument, { id }));

  await changeTerms({ groupSize: 11 });
  expect(await pay()).toBe('CHECKOUT_CLOSED');
  await changeTerms({});
  expect(await pay()).toBe('OK');
});

test('a quote whose terms are unknown is closed', async ({ world }) => {
  const { buyer, productId } = await market(world);
  const ann = await buyer();
  const { id } = (await ann.run(CreateCheckoutSessionDocument, { input: { productId, quantity: 1 } }))
    .createCheckoutSession;
  await world.sql('UPDATE checkout_sessions SET "quotedSize" = NULL, "quotedHours" = NULL WHERE id = $1', [id]);

  expect(await outcome(ann.run(PayCheckoutSessionDocument, { id }))).toBe('CHECKOUT_CLOSED');
});

test('terms that it stored, and that can never fill, open no group and stop no other change', async ({ world }) => {
  const { buy, buyer, change, productId } = await market(world, { stock: null, maxPerCustomer: 1 });
  await world.sql('UPDATE products SET "groupSize" = 10001 WHERE id = $1', [productId]);

  expect(await outcome(change({ name: 'Earbuds' }))).toBe('OK');
  expect(await refusal(buy(await buyer(), null, 1))).toEqual({
    code: 'PRODUCT_UNAVAILABLE',
    message: 'No group can fill on the terms of this product. Its seller must change them',
  });
});

test('the database refuses the seats that it would give to someone who has left', async ({ world }) => {
  const { buy, buyer, open, change } = await market(world);
  const [groupId, ann] = [await open(1), await buyer()];
  await buy(ann, groupId, 1);
  await change({ isAvailable: false });
  const { id } = await withdraw(ann, groupId, 1);

  await expect(world.sql('UPDATE purchase_members SET quantity = 2 WHERE "memberId" = $1', [id])).rejects.toMatchObject(
    {
      constraint: 'no_seats_after_leaving',
    },
  );
});

/** For each statement in turn, the constraint that refuses it, or "OK". Nothing is kept. */
async function verdicts(world: World, id: string, statements: string[]) {
  const run = await scratch(world);
  const answers = [];
  for (const statement of statements) {
    await run('SAVEPOINT before');
    answers.push(
      await run(statement, [id]).then(
        () => 'OK',
        ({ constraint }) => constraint,
      ),
    );
    await run('ROLLBACK TO before');
  }
  return answers;
}

test('the database refuses it groups with tiers, a minimum or options, and no others', async ({ world }) => {
  const [OPENED, CHANGED] = ['opened_on_known_terms', 'changed_on_known_terms'];
  for (const [terms, expected] of [
    [{}, ['OK', 'OK', 'OK']],
    [TIERED, [OPENED, CHANGED, CHANGED]],
    [{ minimumSize: 2 }, [OPENED, CHANGED, CHANGED]],
    [{ allowsWithdrawal: true }, [OPENED, 'OK', 'OK']],
    [{ endsAt: '2120-01-01T00:00:00Z' }, [OPENED, 'OK', 'OK']],
  ] as const) {
    const groupId = await (await market(world, terms)).open(1);
    expect(await verdicts(world, groupId, [OPEN_ANOTHER, SELL, CLOSE])).toEqual(expected);
  }

  const { open, L } = await shirts(world);
  const sized = await open(1, undefined, { choiceIds: [L] });
  expect(await verdicts(world, sized, [OPEN_ANOTHER, SELL, CLOSE])).toEqual([OPENED, CHANGED, CHANGED]);
  const older = await market(world);
  const plain = await older.open(1);
  await withSizes(older);
  expect(await verdicts(world, plain, [OPEN_ANOTHER, SELL, CLOSE])).toEqual([OPENED, CHANGED, 'OK']);
});

test('the database refuses it a price or a size that the tiers or the minimum would not fit', async ({ world }) => {
  const { productId } = await market(world, { ...TIERED, minimumSize: 25 });
  const changes = [
    '"groupPriceMinor" = 8000',
    '"groupSize" = 24',
    '"groupSize" = 19, "minimumSize" = 2',
    '"groupSize" = 25',
  ];

  expect(
    await verdicts(
      world,
      productId,
      changes.map((change) => `UPDATE products SET ${change} WHERE id = $1`),
    ),
  ).toEqual(['tiers_within_terms', 'minimum_within_size', 'tiers_within_terms', 'OK']);
});
