import { afterAll, beforeAll, expect, test } from 'vitest';
import { muster } from '../../support/process.js';
import { World } from '../../support/world.js';
import { shirts } from './deals.js';
import { HOUR, market, withdraw } from './market.js';

let world: World;
const ids: Record<string, string> = {};

beforeAll(async () => {
  world = await World.start();
  const { buy, buyer, open, productId, seller, change } = await market(world);
  const ann = await buyer();
  ids.seller = seller.id;
  const deal = await shirts(world, { minimumSize: 2, tiers: [{ fromSeats: 2, price: '18' }] });
  ids.failed = await open(1);
  ids.tiered = await deal.open(2, undefined, { choiceIds: [deal.L] });
  await world.pass(24 * HOUR);
  Object.assign(ids, { large: deal.L, sized: await deal.open(1, undefined, { choiceIds: [deal.L] }) });
  const purchase = await buy(ann, null, 3);
  Object.assign(ids, { ann: ann.id, product: productId, open: purchase.group!.id, member: purchase.member!.id });
  Object.assign(ids, { payment: purchase.transactionId, completed: await open(10) });
  ids.order = (await world.sql('SELECT id FROM orders WHERE "groupId" = $1', [ids.completed]))[0].id;
  await change({ isAvailable: false });
  await withdraw(ann, ids.open!, 1);
  ids.withdrawal = (await world.sql('SELECT "transactionId" FROM seat_withdrawals'))[0].transactionId;
});

afterAll(() => world.close());

const withIds = (text: string) => text.replace(/@(\w+)/g, (_, name) => ids[name]!);
const corrupt = (text: string) => world.sql(`SET session_replication_role = replica; ${withIds(text)}`);

// Each statement takes +1 to corrupt, and -1 to mend.
test.for([
  [
    'sums to zero',
    '@payment',
    `UPDATE ledger_entries SET "amountMinor" = "amountMinor" ±1 WHERE "transactionId" = '@payment'`,
  ],
  [
    'equals the sum of its entries',
    '@ann:USD',
    `UPDATE accounts SET "balanceMinor" = "balanceMinor" ±1 WHERE "ownerId" = '@ann'`,
  ],
  [
    'escrow of an open group',
    '@open',
    `UPDATE purchase_groups SET "groupPriceMinor" = "groupPriceMinor" ±1 WHERE "groupId" = '@open'`,
  ],
  [
    'closed one is zero',
    '@failed',
    `UPDATE accounts SET "balanceMinor" = "balanceMinor" ±1 WHERE "ownerId" = '@failed'`,
  ],
  ['seats of its members', '@open', `UPDATE purchase_members SET quantity = quantity ±1 WHERE "memberId" = '@member'`],
  [
    'seat counts',
    '@open',
    `UPDATE purchase_groups SET "participantCount" = "participantCount" ±1 WHERE "groupId" = '@open'`,
  ],
  [
    'completed only when full',
    '@completed',
    `UPDATE purchase_groups SET "totalSeats" = "totalSeats" ±1 WHERE "groupId" = '@completed'`,
  ],
  ['with its minimum', '@tiered', `UPDATE purchase_groups SET "minimumSize" = "minimumSize" ±1`],
  [
    'at its deadline',
    '@tiered',
    `UPDATE purchase_groups SET "expiresAt" = "expiresAt" + (±1) * interval '1 day' WHERE "groupId" = '@tiered'`,
  ],
  [
    'at its tier',
    '@tiered',
    `UPDATE purchase_groups SET tiers = jsonb_set(tiers, '{0,fromSeats}', to_jsonb((tiers #> '{0,fromSeats}')::int ±1))
    WHERE "groupId" = '@tiered'`,
  ],
  [
    'with their options',
    '@tiered',
    `UPDATE order_lines SET options = jsonb_set(options, '{0,name}', CASE ±1 WHEN 1 THEN '"S"' ELSE '"L"' END::jsonb)`,
  ],
  [
    'plus their extras',
    '@sized',
    `UPDATE purchase_members SET options = jsonb_set(options, '{0,extraMinor}', to_jsonb(((options #>> '{0,extraMinor}')::int ±1)::text))
    WHERE options <> '[]'`,
  ],
  [
    'stock of a choice',
    '@large',
    `UPDATE products SET "choiceStock" = jsonb_set("choiceStock", '{@large,held}', to_jsonb(("choiceStock" #> '{@large,held}')::int ±1))
    WHERE "choiceStock" <> '{}'`,
  ],
  ['holds on tracked stock', '@product', `UPDATE products SET "stockHeld" = "stockHeld" ±1`],
  [
    'one order for the seats',
    '@completed',
    `UPDATE orders SET "groupId" = CASE ±1 WHEN 1 THEN '@failed' ELSE '@completed' END::uuid WHERE id = '@order'`,
  ],
  ['equals its lines', '@order', `UPDATE order_lines SET quantity = quantity ±1`],
  ['Wallets paid the total', '@order', `UPDATE order_payments SET "amountMinor" = "amountMinor" ±1`],
  [
    'are refunded',
    '@failed',
    `UPDATE members SET status = CASE ±1 WHEN 1 THEN 'LEFT' ELSE 'REFUNDED' END::"MemberStatus" WHERE "groupId" = '@failed'`,
  ],
  [
    'was paid for those it sold',
    '@seller:USD',
    `UPDATE orders SET status = CASE ±1 WHEN 1 THEN 'CANCELLED' ELSE 'PAID' END::"OrderStatus"`,
  ],
  [
    'has paid for its seats',
    '@ann:USD',
    `UPDATE members SET "userId" = CASE ±1 WHEN 1 THEN '@seller' ELSE '@ann' END::uuid WHERE id = '@member'`,
  ],
  [
    'exactly when they have no seats',
    '@member',
    `UPDATE members SET status = CASE ±1 WHEN 1 THEN 'LEFT' ELSE 'ACTIVE' END::"MemberStatus" WHERE id = '@member'`,
  ],
  ['moved or withdrew', '@member', `UPDATE seat_withdrawals SET quantity = quantity ±1`],
  [
    'Each withdrawal gave',
    '@withdrawal',
    `UPDATE ledger_entries SET "amountMinor" = "amountMinor" ±1 WHERE "transactionId" = '@withdrawal'`,
  ],
  ['without a gap', '@open', `UPDATE group_events SET version = version ±1 WHERE "groupId" = '@open' AND version > 2`],
  ['member count', '@open', `UPDATE groups SET "memberCount" = "memberCount" ±1 WHERE id = '@open'`],
])('the audit names what breaks "%s"', async ([rule, culprit, statement]) => {
  await corrupt(statement!.replace('±', '+'));
  const findings = await world.app.audit();
  await corrupt(statement!.replace('±', '-'));

  expect(findings.find((finding) => finding.rule.includes(rule!))?.ids).toContain(withIds(culprit!));
  expect(await world.app.audit()).toEqual([]);
});

test('muster audit exits with 1 and prints the ids at fault', async () => {
  await corrupt('UPDATE products SET "stockHeld" = "stockHeld" + 1 WHERE id = \'@product\'');
  const { exitCode, stdout } = await muster(['audit'], { DATABASE_URL: world.databaseUrl });
  await corrupt('UPDATE products SET "stockHeld" = "stockHeld" - 1 WHERE id = \'@product\'');

  expect(exitCode).toBe(1);
  expect(stdout).toBe(`FAILED: The holds on tracked stock equal the seats of open groups\n  ${ids.product}\n`);
});

test.for([
  ['seats_within_size', 'UPDATE purchase_groups SET "seatsOccupied" = 11, revision = revision + 1'],
  ['no_negative_balance', 'UPDATE accounts SET "balanceMinor" = -1'],
  ['holds_within_stock', 'UPDATE products SET "stockHeld" = 1000'],
])('the database itself keeps %s', async ([constraint, statement]) => {
  await expect(world.sql(statement!)).rejects.toMatchObject({ constraint });
});
