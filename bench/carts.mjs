// Carts: placing the largest one, with and without options, and many that place themselves at the same instant.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { withMuster } from './support/muster.mjs';
import { median, report, timeMs } from './support/report.mjs';

const RUNS = 3;
const ITEMS = 10_000;
const SCHEDULED_CARTS = 500;
const GROUPS = [
  { name: 'Size', choices: [{ name: 'Large', extraPrice: '1.50' }] },
  { name: 'Toppings', choices: [{ name: 'Ham', extraPrice: '0.75', stock: 1_000_000 }] },
];

await withMuster(async ({ person, sql }) => {
  const [admin, seller] = [
    await person({ sub: 'admin', roles: ['SYSTEM_ADMIN'] }),
    await person({ sub: 'seller', roles: ['SELLER'] }),
  ];
  const host = await person({ sub: 'host' });
  const change = async (who, field, type, input, more = '') =>
    (await who.run(`mutation ($input: ${type}!) { ${field}(input: $input ${more}) { id } }`, { input }))[field].id;
  const money = { userId: host.id, amount: '9000000', currency: 'USD' };
  await change(admin, 'creditWallet', 'WalletAdjustmentInput', money, 'idempotencyKey: "funds"');
  const shopId = await change(seller, 'createShop', 'CreateShopInput', { name: 'Pizzeria', currency: 'USD' });
  const productId = await change(seller, 'createProduct', 'CreateProductInput', { shopId, name: 'Pizza', price: '9' });
  const { setProductOptions } = await seller.run(
    `mutation ($productId: ID!, $groups: [OptionGroupInput!]!) {
      setProductOptions(productId: $productId, groups: $groups) { optionGroups { choices { id } } }
    }`,
    { productId, groups: GROUPS },
  );
  const toppedIds = setProductOptions.optionGroups.map(({ choices }) => choices[0].id);

  async function cartOfOne(choiceIds, closesAt) {
    const groupId = await change(host, 'createOrderGroup', 'CreateOrderGroupInput', { shopId, closesAt });
    await change(host, 'addOrderItem', 'AddOrderItemInput', { groupId, productId, quantity: 1, choiceIds });
    return { groupId, type: 'PICKUP', paymentMethod: 'WALLET' };
  }

  for (const [name, choiceIds] of Object.entries({ 'no options': [], 'two options each': toppedIds })) {
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      const input = await cartOfOne(choiceIds);
      await sql(
        `INSERT INTO cart_items SELECT copy.* FROM cart_items item, generate_series(2, $2::int) n,
           jsonb_populate_record(item, jsonb_build_object('id', md5(item.id::text || n))) copy WHERE item."groupId" = $1`,
        [input.groupId, ITEMS],
      );
      times.push(await timeMs(() => change(host, 'placeGroupOrder', 'PlaceGroupOrderInput', input)));
    }
    report(`Place a cart of ${ITEMS} items, ${name}`, median(times), 'ms');
  }

  for (let cart = 0; cart < SCHEDULED_CARTS; cart++) {
    const input = await cartOfOne(toppedIds, new Date(Date.now() + 3_600_000).toISOString());
    await change(host, 'scheduleGroupOrder', 'PlaceGroupOrderInput', input, 'maxTotal: 20');
  }
  // A cart that really closes now rings the alarm for all of them.
  const closesAt = new Date(Date.now() + 2000);
  await change(
    host,
    'scheduleGroupOrder',
    'PlaceGroupOrderInput',
    await cartOfOne([], closesAt.toISOString()),
    'maxTotal: 20',
  );
  await sql('UPDATE carts SET "closesAt" = $1 WHERE schedule IS NOT NULL', [closesAt]);
  while ((await sql('SELECT FROM carts WHERE schedule IS NOT NULL LIMIT 1')).length > 0) await setTimeout(50);
  report(`${SCHEDULED_CARTS} carts of one shop place themselves`, Date.now() - closesAt.getTime(), 'ms');
  assert.deepEqual(await sql('SELECT "placingFailure" FROM carts WHERE "orderId" IS NULL'), []);
});
