// Purchase data written straight into the tables, because a million members through the API would take too long.
// It is whole: `muster audit` passes on it.
import { token } from './muster.mjs';

const KINDS = { user: 1, shop: 2, product: 3, group: 4, member: 5, session: 6 };
const PRICE_MINOR = 100;
const FUNDS_MINOR = 1e9;

/** The id of the thing with this number, in JavaScript and in SQL. */
export function idOf(kind, number) {
  const hex = number.toString(16).padStart(12, '0');
  return `0000000${KINDS[kind]}-0000-7000-8000-${hex}`;
}

function sqlId(kind, number) {
  return `('0000000${KINDS[kind]}-0000-7000-8000-' || lpad(to_hex(${number}), 12, '0'))::uuid`;
}

export function tokenOf(user) {
  return token({ sub: `user-${user}`, name: `Buyer ${user}` });
}

/** Funded users numbered from 0, and products numbered from 0, each with a shop and a seller of its own. */
export async function seedMarket(sql, { users, products }) {
  const seller = sqlId('user', `${users} + n`);
  await sql(`
    INSERT INTO users (id, "externalId", username, name, "emailVerified", "createdAt")
    SELECT ${sqlId('user', 'n')}, 'user-' || n, 'buyer' || n, 'Buyer ' || n, false, now()
    FROM generate_series(0, ${users + products - 1}) n;
    INSERT INTO accounts SELECT id, 'USD', 'WALLET', ${FUNDS_MINOR} FROM users;
    INSERT INTO ledger_entries ("transactionId", "ownerId", currency, type, "amountMinor", "createdAt")
    SELECT id, owner, 'USD', 'CREDIT', amount, now() FROM users,
    LATERAL (VALUES (id, ${FUNDS_MINOR}), (NULL, -${FUNDS_MINOR})) legs (owner, amount);
    INSERT INTO shops SELECT ${sqlId('shop', 'n')}, ${seller}, 'Shop ' || n, NULL, 'USD', 0, 0
    FROM generate_series(0, ${products - 1}) n;
    INSERT INTO products (id, "shopId", name, currency, "priceMinor", "isAvailable", "stockOnHand", "stockHeld",
      "groupPriceMinor", "groupSize", "timeLimitHours")
    SELECT ${sqlId('product', 'n')}, ${sqlId('shop', 'n')}, 'Product ' || n, 'USD', 200, true, 1e9, 0, ${PRICE_MINOR}, 100000, 24
    FROM generate_series(0, ${products - 1}) n`);

  /**
   * Open groups `from` to `to` - 1. Group g buys product g % products, and its member m is user
   * firstUser + (g × members + m) % among. Each member has read up to their own purchase.
   */
  return async function seedGroups({ from = 0, to, members, size = 100_000, firstUser = 0, among = users }) {
    const groups = `generate_series(${from}::bigint, ${to - 1}) g`;
    const places = `${groups}, generate_series(0, ${members - 1}) m`;
    const [group, product] = [sqlId('group', 'g'), sqlId('product', `g % ${products}`)];
    const userAt = (place) => sqlId('user', `${firstUser} + (g * ${members} + ${place}) % ${among}`);
    const [user, member, session] = [userAt('m'), sqlId('member', 'g * 10000 + m'), sqlId('session', 'g * 10000 + m')];
    await sql(`
      SET LOCAL session_replication_role = replica;
      INSERT INTO groups (id, kind, name, code, status, version, "memberCount", "lastPosition", "createdById", "createdAt", "updatedAt")
      SELECT ${group}, 'PURCHASE', 'Group ' || g, 'GP-' || g, 'OPEN', ${members + 1}, ${members}, ${members}, ${userAt(0)}, now(), now()
      FROM ${groups};
      INSERT INTO purchase_groups SELECT ${group}, ${product}, ${sqlId('shop', `g % ${products}`)}, 'USD', 200, ${PRICE_MINOR},
        ${size}, NULL, 24, now() + interval '1 day', ${members}, ${members}, NULL, 'group ' || g,
        'Product ' || g % ${products} FROM ${groups};
      INSERT INTO members SELECT ${member}, ${group}, 'PURCHASE', ${user}, 'MEMBER', 'ACTIVE', m + 1, false, NULL, NULL, now()
      FROM ${places};
      INSERT INTO read_marks SELECT ${user}, ${group}, m + 2 FROM ${places};
      INSERT INTO checkout_sessions SELECT ${session}, ${user}, ${product}, ${group}, ${member}, 'PAYMENT_COMPLETED', 1, 'USD',
        ${PRICE_MINOR}, NULL, NULL, now(), now(), ${session} FROM ${places};
      INSERT INTO purchase_members SELECT ${member}, 1, ${PRICE_MINOR}, 1, false, ${session}, NULL, 'REFUND' FROM ${places};
      INSERT INTO group_events ("groupId", version, id, type, "occurredAt")
      SELECT ${group}, m + 1, gen_random_uuid(), CASE m WHEN 0 THEN 'GROUP_CREATED' ELSE 'SEATS_PURCHASED' END, now()
      FROM ${groups}, generate_series(0, ${members}) m;
      INSERT INTO ledger_entries ("transactionId", "ownerId", currency, type, "amountMinor", "groupId", "createdAt")
      SELECT ${session}, owner, 'USD', 'PAYMENT', amount, ${group}, now() FROM ${places},
      LATERAL (VALUES (${user}, -${PRICE_MINOR}), (${group}, ${PRICE_MINOR})) legs (owner, amount);
      INSERT INTO accounts SELECT ${group}, 'USD', 'ESCROW', ${members * PRICE_MINOR} FROM ${groups};
      UPDATE accounts SET "balanceMinor" = "balanceMinor" - spent
      FROM (SELECT ${user} AS id, count(*) * ${PRICE_MINOR} AS spent FROM ${places} GROUP BY 1) buyers WHERE "ownerId" = buyers.id;
      UPDATE products SET "stockHeld" = "stockHeld" + held
      FROM (SELECT ${product} AS id, count(*) * ${members} AS held FROM ${groups} GROUP BY 1) holds WHERE products.id = holds.id`);
    await sql('VACUUM ANALYZE');
    await sql('CHECKPOINT');
  };
}
