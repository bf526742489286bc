// What options and tiers cost: 500 buyers on one group, with both and with neither; and a tier refund to 10,000 members.
import { randomUUID } from 'node:crypto';
import { compareRates } from './support/load.mjs';
import { client, send, withMuster } from './support/muster.mjs';
import { buySeat, times } from './support/operations.mjs';
import { report, timeMs } from './support/report.mjs';
import { idOf, seedMarket, tokenOf } from './support/seed.mjs';

const [BUYERS, MEMBERS] = [500, 10_000];
const [PLAIN, RICH] = [0, 1];
const TIERS = JSON.stringify(times(10, (index) => ({ fromSeats: 500 * (index + 1), priceMinor: String(99 - index) })));

const optionGroup = (name, min, max, count) => ({
  name,
  min,
  max,
  choices: times(count, (index) => ({ name: `${name} ${index}`, extraPrice: '0.25', stock: 1e8 })),
});

await withMuster(async ({ origin, sql }) => {
  const seedGroups = await seedMarket(sql, { users: MEMBERS, products: 2 });
  const productId = idOf('product', RICH);
  const { setProductOptions } = await client(origin, tokenOf(MEMBERS + RICH))(
    `mutation ($productId: ID!, $groups: [OptionGroupInput!]!) {
      setProductOptions(productId: $productId, groups: $groups) { optionGroups { choices { id } } }
    }`,
    {
      productId,
      groups: [optionGroup('Size', 1, 1, 6), optionGroup('Colour', 1, 1, 8), optionGroup('Extra', 0, 3, 6)],
    },
  );
  const choicesOf = (buyer) => setProductOptions.optionGroups.map(({ choices }) => choices[buyer % choices.length].id);
  const giveTiers = () => sql('UPDATE purchase_groups SET tiers = $1 WHERE "productId" = $2', [TIERS, productId]);

  // The one member of each is none of the buyers, so all of those make their own choices.
  await seedGroups({ to: 20, members: 1, firstUser: BUYERS, among: BUYERS });
  await giveTiers();
  // A group has at most 100,000 seats, so each run gets a new one.
  const purchases = (product) => (round) =>
    times(BUYERS, (buyer) => {
      const request = buySeat(buyer, 2 * round + product, product);
      if (product === RICH) request.variables.input.choiceIds = choicesOf(buyer);
      return request;
    });
  const [plain, rich] = await compareRates([
    { name: 'Purchases on one group: plain', origin, requests: purchases(PLAIN) },
    { name: 'Purchases on one group: 3 of 20 choices and 10 tiers', origin, requests: purchases(RICH) },
  ]);
  report('Purchases: options and tiers to plain', rich / plain, 'x', { atLeast: 0.7 });

  await seedGroups({ from: 21, to: 22, members: MEMBERS, size: MEMBERS + 1 });
  await giveTiers();
  const completionMs = await timeMs(() => send(origin, buySeat(0, 21, RICH, randomUUID())));
  const [{ count }] = await sql(`SELECT count(*)::int FROM ledger_entries WHERE type = 'REFUND' AND "amountMinor" > 0`);
  if (count !== MEMBERS) throw new Error(`Expected ${MEMBERS} refunds, found ${count}`);
  report('Completing a group of 10,000 members, with a tier refund', completionMs / 1000, 's', { atMost: 5 });
});
