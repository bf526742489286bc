// The usual write of each other kind, spread over 200 groups, against stock Apollo with one Prisma transaction each.
import { compareRates, FRESH_KEY, ROUNDS, SECONDS } from './support/load.mjs';
import { client, withBaseline, withMuster } from './support/muster.mjs';
import { times } from './support/operations.mjs';
import { report } from './support/report.mjs';
import { idOf, seedMarket, tokenOf } from './support/seed.mjs';

const [GROUPS, MEMBERS] = [200, 4];
// Each user joins each team once, so a run needs more pairs than it can use up.
const JOINERS = SECONDS * 15;

const ADD_ITEM = `mutation ($input: AddOrderItemInput!, $key: String) {
  addOrderItem(input: $input, idempotencyKey: $key) { id quantity }
}`;
const ADD_EXPENSE = `mutation ($input: AddExpenseInput!, $key: String) {
  addExpense(input: $input, idempotencyKey: $key) { id description }
}`;
const JOIN = 'mutation ($code: String!) { joinGroup(code: $code) { id name } }';

await withMuster(async ({ origin, databaseUrl, sql }) => {
  const users = GROUPS * MEMBERS + 2 * (ROUNDS + 1) * JOINERS;
  await seedMarket(sql, { users, products: 1 });
  const tokens = times(users, tokenOf);
  const as = (user) => client(origin, tokens[user]);
  const memberOf = (group, place) => group * MEMBERS + place;

  /** Groups of four, made through the API. */
  async function groupsOf(kind, input) {
    const create = async (group) => {
      const run = as(memberOf(group, 0));
      const made = (await run(`mutation { group: create${kind}Group(input: { ${input} }) { id code } }`)).group;
      const { id } = made;
      const code =
        made.code ?? (await run(`mutation { rotateJoinCode(groupId: "${id}") { code } }`)).rotateJoinCode.code;
      for (let place = 1; place < MEMBERS; place++) await as(memberOf(group, place))(JOIN, { code });
      return { id, code };
    };
    const groups = [];
    while (groups.length < GROUPS) groups.push(...(await Promise.all(times(20, (n) => create(groups.length + n)))));
    return groups;
  }
  const byEachMember = (groups, query, input) =>
    times(GROUPS * MEMBERS, (index) => ({
      token: tokens[memberOf(index % GROUPS, Math.floor(index / GROUPS))],
      query,
      variables: { input: { groupId: groups[index % GROUPS].id, ...input }, key: FRESH_KEY },
    }));

  const carts = await groupsOf('Order', `shopId: "${idOf('shop', 0)}"`);
  const items = byEachMember(carts, ADD_ITEM, { productId: idOf('product', 0), quantity: 1 });

  const trips = await groupsOf('Expense', 'name: "Trip"');
  const expenses = byEachMember(trips, ADD_EXPENSE, { description: 'Fuel', amount: '40.00' });
  // The baseline only updates balances, so each must exist.
  for (const [group, { id: groupId }] of trips.entries()) {
    await as(memberOf(group, 0))(ADD_EXPENSE, { input: { groupId, description: 'Hut', amount: '40.00' } });
  }

  const teams = await groupsOf('Team', 'name: "Crew"');
  let nextJoiner = GROUPS * MEMBERS;
  const joins = () => {
    nextJoiner += JOINERS;
    return times(GROUPS * JOINERS, (index) => ({
      token: tokens[nextJoiner - 1 - (index % JOINERS)],
      query: JOIN,
      variables: { code: teams[((index % JOINERS) + Math.floor(index / JOINERS)) % GROUPS].code },
    }));
  };
  await sql('VACUUM ANALYZE');

  await withBaseline('stock-apollo', { DATABASE_URL: databaseUrl }, async (baseline) => {
    for (const [name, requests] of Object.entries({ addOrderItem: items, addExpense: expenses, joinGroup: joins })) {
      const [muster, stock] = await compareRates([
        { name: `${name}: Muster`, origin, requests },
        { name: `${name}: stock Apollo and Prisma`, origin: baseline, requests },
      ]);
      report(`${name}: Muster to stock`, muster / stock, 'x', { atLeast: 2 });
    }
  });
});
