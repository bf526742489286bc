import { expect } from 'vitest';
import { Refusal } from '../../../src/common/refusal.js';
import {
  CheckoutBatch,
  type CheckoutCommand,
  type CheckoutResult,
} from '../../../src/kinds/purchase/checkout/checkout-batch.js';
import { purchasePolicy } from '../../../src/kinds/purchase/purchase.policy.js';
import type { CheckoutRow } from '../../../src/kinds/purchase/rows.js';
import { Sales } from '../../../src/kinds/purchase/seats/sales.js';
import { sql } from '../../../src/platform/database/sql.js';
import type { Session } from '../../../src/platform/database/transaction.js';
import { keyedRequest } from '../../../src/platform/idempotency/idempotency.js';
import { Dice } from '../../support/dice.js';
import { outcome } from '../../support/client.js';
import { test, type World } from '../../support/world.js';
import { withSizes } from './deals.js';
import { market, transfer, withdraw } from './market.js';

const SEED = Number(process.env.FAST_PATH_SEED ?? 1);
const TOWNS = 4 * Number(process.env.FAST_PATH_ROUNDS ?? 1);

const UUID = /[0-9a-f]{8}-[0-9a-f-]{27}/g;
const NO_ID = '00000000-0000-7000-8000-000000000000';

/**
 * All that a checkout may write, each table in the order of creation. A ledger entry's id comes from a sequence, and
 * orders the entries of one account: a batch pays its sellers last, unless they buy too.
 */
const STATE = sql`SELECT json_build_array(
  (SELECT json_agg(t ORDER BY id) FROM groups t),
  (SELECT json_agg(t ORDER BY id) FROM members t),
  (SELECT json_agg(t ORDER BY id) FROM checkout_sessions t),
  (SELECT json_agg(t ORDER BY id) FROM products t),
  (SELECT json_agg(t ORDER BY id) FROM orders t),
  (SELECT json_agg(t ORDER BY id) FROM order_lines t),
  (SELECT json_agg(t ORDER BY "orderId") FROM order_payments t),
  (SELECT json_agg(t ORDER BY "groupId") FROM purchase_groups t),
  (SELECT json_agg(t ORDER BY "memberId") FROM purchase_members t),
  (SELECT json_agg(t ORDER BY "groupId", version) FROM group_events t),
  (SELECT json_agg(t ORDER BY "ownerId") FROM accounts t),
  (SELECT json_agg(t ORDER BY scope, key) FROM idempotency_keys t),
  (SELECT json_agg(to_jsonb(t) - 'id' ORDER BY "ownerId", id) FROM ledger_entries t)
) AS tables`;

/** PostgreSQL keeps the keys of a `jsonb` object in an order of its own. */
function comparable(key: string, value: unknown) {
  if (key === 'options' && Array.isArray(value)) return value.map((option) => Object.entries(option).sort());
  return typeof value === 'bigint' ? String(value) : value;
}

/** One line for each outcome and row. Ids are numbered as they appear, and random codes are left out. */
async function summary(session: Session, outcomes: (CheckoutResult | Refusal)[]) {
  const [state] = await session.rows<{ tables: unknown[][] }>(STATE);
  const answers = outcomes.map((result) => (result instanceof Refusal ? [result.message, result.extensions] : result));
  const numbers = new Map<string, number>();
  return [...answers, ...state!.tables.flat()].map((row) =>
    JSON.stringify(row, comparable)
      .replace(UUID, (id) => `#${numbers.get(id) ?? numbers.set(id, numbers.size).get(id)}`)
      .replace(/gp-\w{6}/gi, 'code'),
  );
}

/** Runs the commands one at a time and rolls that back, then runs them as one batch, and expects the same of both. */
async function compare(world: World, commands: CheckoutCommand[]) {
  const { foundation } = world.app;
  const now = world.clock.now();
  const sales = new Sales({ ...foundation, clock: { now: () => now } });
  const run = (batches: CheckoutCommand[][], end: (lines: string[]) => void) =>
    foundation.database.transaction(async (tx) => {
      const outcomes = [];
      for (const batch of batches) {
        const decided = await CheckoutBatch.run(tx, sales, purchasePolicy(sales), batch);
        await decided.save();
        outcomes.push(...decided.outcomes);
      }
      end(await summary(tx, outcomes));
      return outcomes;
    });

  let alone: string[] = [];
  const rehearsal = run(
    commands.map((command) => [command]),
    (lines) => {
      alone = lines;
      throw new Error('Roll back');
    },
  );
  await expect(rehearsal).rejects.toThrow('Roll back');
  return run([commands], (lines) => expect(lines).toEqual(alone));
}

/** Three products, one with tiers and options, and a few buyers, short of money and stock. The sellers buy too. */
async function town(world: World, dice: Dice) {
  const offer = { groupPrice: '10', groupSize: 4 };
  const markets = [
    await market(world, { ...offer, stock: dice.between(5, 10) }),
    await market(world, { ...offer, stock: null, maxPerCustomer: 2 }),
    await market(world, { ...offer, minimumSize: 2, allowsWithdrawal: true, tiers: [{ fromSeats: 3, price: '4' }] }),
  ];
  const { S, L, Logo, setChoices } = await withSizes(markets[2]!);
  const buyers = await Promise.all(['30', '100', '300', '300'].map((balance) => world.person({ balance })));
  const people = [...buyers, ...markets.map(({ seller }) => seller)];
  const addressId = (await buyers[3]!.address()).id;
  const sessions: CheckoutRow[] = [];
  const keyed: CheckoutCommand[] = [];
  const groupsOf = (productId: string) => [
    ...new Set(sessions.flatMap((session) => (session.productId === productId && session.groupId) || [])),
  ];

  const command = (): CheckoutCommand => {
    const session = dice.recent(sessions.filter(({ status }) => status === 'PENDING_PAYMENT'));
    if (session && dice.oneIn(4)) return { action: 'pay', wish: session, sessionId: session.id };
    if (keyed.length > 0 && dice.oneIn(8)) return dice.recent(keyed)!;

    const { productId } = dice.pick([...markets, markets[2]])!;
    const choiceIds = productId === markets[2]!.productId ? dice.pick([[S], [S], [L], [L, Logo], []]) : [];
    const groupId = dice.oneIn(4) ? null : (dice.recent(groupsOf(productId), 3) ?? null);
    const wish = {
      userId: dice.pick(people)!.id,
      productId: dice.oneIn(20) ? dice.pick([NO_ID, markets[0]!.productId])! : productId,
      groupId: dice.oneIn(30) ? NO_ID : groupId,
      quantity: dice.pick([1, 1, 1, 1, 2, 2, 4])!,
      addressId: dice.oneIn(8) ? addressId : null,
      ifUnfilled: dice.pick([null, 'MOVE', 'REFUND'] as const) ?? null,
      choiceIds,
    };
    if (dice.oneIn(4)) return { action: 'quote', wish };
    const request = keyedRequest(wish.userId, 'buySeats', dice.oneIn(2) ? `key ${dice.below(5)}` : null, wish);
    if (request) keyed.push({ action: 'buy', wish, request });
    return { action: 'buy', wish, request };
  };

  /** Leaves places that were given up, and terms that are worse than those quoted. */
  const stir = async () => {
    const { userId, productId, groupId, quantity } = dice.recent(sessions.filter(({ paidAt }) => paidAt))!;
    const buyer = people.find(({ id }) => id === userId)!;
    const { change, changeTerms } = markets.find((each) => each.productId === productId)!;
    await setChoices({ L: { extraPrice: dice.pick(['2', '2.50', '3']) } });
    if (dice.oneIn(2)) return outcome(transfer(buyer, groupId!, dice.recent(groupsOf(productId))!, quantity));
    await change({ isAvailable: false });
    await outcome(withdraw(buyer, groupId!, quantity));
    await change({ isAvailable: true });
    return changeTerms({ groupPrice: dice.pick(['10', '11'])! });
  };
  return { command, stir, sessions };
}

test('generated checkouts have the same outcomes and leave the same rows, as one batch or one at a time', async ({
  world,
}) => {
  const dice = new Dice(SEED);
  const seen = new Set<string>();
  for (let round = 0; round < TOWNS; round++) {
    const { command, stir, sessions } = await town(world, dice);
    for (let batch = 0; batch < 4; batch++) {
      for (const result of await compare(world, Array.from({ length: 16 }, command))) {
        if (result instanceof Refusal) seen.add(result.code);
        else if (typeof result === 'string') seen.add('replayed');
        else seen.add(sessions[sessions.push(result) - 1]!.status);
      }
      if (sessions.some(({ paidAt }) => paidAt)) await stir();
    }
  }

  expect([...seen]).toEqual(
    expect.arrayContaining([
      ...['PAYMENT_COMPLETED', 'PENDING_PAYMENT', 'replayed', 'IDEMPOTENCY_CONFLICT', 'GROUP_FULL'],
      ...['NOT_ENOUGH_SEATS', 'SEAT_LIMIT_EXCEEDED', 'OUT_OF_STOCK', 'INSUFFICIENT_FUNDS', 'INVALID_INPUT'],
    ]),
  );
  expect(await world.sql('SELECT FROM order_lines WHERE "unitPriceMinor" < 1000 AND options IS NOT NULL')).not.toEqual(
    [],
  );
});

test('a seller can spend what a group paid them earlier in the same batch', async ({ world }) => {
  const { buyer, productId, seller } = await market(world);
  const purchase = ({ id: userId }: { id: string }, quantity: number): CheckoutCommand => ({
    action: 'buy',
    wish: { userId, productId, groupId: null, quantity, addressId: null, ifUnfilled: null },
    request: null,
  });

  await compare(world, [purchase(await buyer(), 10), purchase(seller, 1)]);

  expect(await seller.balance()).toBe('720000.00');
});

test('a buyer can spend what a tier gave back earlier in the same batch', async ({ world }) => {
  const { buyer, open, productId } = await market(world, { groupPrice: '10', tiers: [{ fromSeats: 10, price: '5' }] });
  const ann = await buyer('90');
  const purchase = ({ id: userId }: { id: string }, groupId: string | null): CheckoutCommand => ({
    action: 'buy',
    wish: { userId, productId, groupId, quantity: 1, addressId: null, ifUnfilled: null },
    request: null,
  });

  await compare(world, [purchase(await buyer(), await open(9, ann)), purchase(ann, null)]);

  expect(await ann.balance()).toBe('35.00');
});
