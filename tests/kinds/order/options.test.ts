import { describe, expect } from 'vitest';
import { unitsOfRequiredChoices } from '../../../src/catalog/options/product-options.js';
import {
  CancelOrderDocument,
  CartAdjustChoiceDocument,
  CartOrderMoneyDocument,
  CartSetOptionsDocument,
  type OptionGroupInput,
} from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { inTurn } from '../../support/turns.js';
import { test } from '../../support/world.js';
import { Cart, changeProduct, unitsOnHand } from './carts.js';
import { pizzaLunch } from './toppings.js';

const chosen = (groupName: string, name: string, amount: string) => ({ groupName, name, extraPrice: { amount } });
const named = (count: number) => Array.from({ length: count }, (_, index) => ({ name: `No. ${index}` }));

describe('the options of a product', () => {
  test('an id keeps a choice and its stock through a change, and what is left out is removed', async ({ world }) => {
    const { options } = await pizzaLunch(world);
    const [, toppings] = await options.read();
    const choices = [
      { name: 'Egg', stock: 0 },
      { id: options.idOf('Ham'), name: 'Speck', extraPrice: '2' },
    ];

    expect(await options.set([{ id: toppings!.id, name: 'Extras', max: 5, choices }])).toMatchObject([
      {
        id: toppings!.id,
        name: 'Extras',
        min: 0,
        max: 5,
        choices: [
          { name: 'Egg', extraPrice: { amount: '0.00' }, isAvailable: true, stock: { onHand: 0 } },
          { id: options.idOf('Ham'), name: 'Speck', extraPrice: { amount: '2.00' }, stock: { onHand: 3, held: 0 } },
        ],
      },
    ]);
    expect(await options.set([])).toEqual([]);
  });

  test('wrong options are refused by name, and change nothing', async ({ world }) => {
    const { options, seller, burger } = await pizzaLunch(world);
    const before = await options.read();
    const sauce = (changes: Partial<OptionGroupInput>) => [{ name: 'Sauce', choices: named(2), ...changes }];
    const ham = { id: options.idOf('Ham'), name: 'Ham' };
    const cases: [OptionGroupInput[], string, string][] = [
      [sauce({ min: 2 }), 'min', 'The min of Sauce must not be above its max'],
      [sauce({ min: 3, max: 3 }), 'min', 'The min of Sauce must not be above its number of choices'],
      [sauce({ min: -1 }), 'min', 'The min of Sauce must not be negative'],
      [sauce({ max: 0 }), 'max', 'The max of Sauce must be at least 1'],
      [sauce({ choices: [] }), 'choices', 'Sauce needs at least one choice'],
      [sauce({ choices: named(101) }), 'choices', 'Sauce can have at most 100 choices'],
      [named(21).flatMap(sauce), 'groups', 'A product has at most 20 option groups'],
      [sauce({ name: ' ' }), 'name', 'name is required'],
      [[...sauce({}), ...sauce({ name: 'SAUCE' })], 'name', 'Two option groups are called SAUCE'],
      [sauce({ choices: [{ name: 'Hot' }, { name: 'Hot' }] }), 'name', 'Two choices of Sauce are called Hot'],
      [sauce({ choices: [{ name: 'Hot', extraPrice: '-1' }] }), 'extraPrice', 'must not be negative'],
      [sauce({ choices: [{ name: 'Hot', extraPrice: '0.001' }] }), 'extraPrice', 'at most 2 decimal places'],
      [sauce({ choices: [{ name: 'Hot', stock: -1 }] }), 'stock', 'The stock of Hot must not be negative'],
      [sauce({ choices: [{ ...ham, stock: 9 }] }), 'stock', 'Use adjustStock for Ham'],
      [sauce({ choices: [ham, { ...ham, name: 'Speck' }] }), 'id', 'The id of Speck'],
      [sauce({ id: ham.id }), 'id', 'The id of Sauce'],
    ];

    for (const [groups, field, words] of cases) {
      expect(await refusal(options.set(groups))).toMatchObject({ field, message: expect.stringContaining(words) });
    }
    const stolen = { productId: burger.id, groups: sauce({ choices: [ham] }) };
    expect(await outcome(seller.run(CartSetOptionsDocument, stolen))).toBe('INVALID_INPUT');
    expect(await options.read()).toEqual(before);
  });

  test('a product with the most options that it can have is read and sold', async ({ world }) => {
    const { cart, host, pizza, options } = await pizzaLunch(world);
    const choices = named(100).map((choice) => ({ ...choice, extraPrice: '0.01', stock: 1 }));

    const groups = await options.set(named(20).map((group) => ({ ...group, min: 100, max: 100, choices })));
    await cart.add(host, pizza, 1, { choiceIds: groups.flatMap((group) => group.choices.map(({ id }) => id)) });

    expect((await cart.place()).total.amount).toBe('29.00');
  });

  test('the stock of a choice is adjusted apart from that of its product, once for a key', async ({ world }) => {
    const { options, seller, pizza, burger } = await pizzaLunch(world);
    const adjust = (name: string, by: number, key?: string, productId = pizza.id) =>
      seller.run(CartAdjustChoiceDocument, { productId, choiceId: options.idOf(name), by, key });

    await adjust('Ham', 4, 'crate');
    await adjust('Ham', 4, 'crate');

    expect(await refusal(adjust('Ham', -8))).toMatchObject({
      code: 'OUT_OF_STOCK',
      choiceId: options.idOf('Ham'),
      available: 7,
    });
    expect(await outcome(adjust('Olives', 4, 'crate'))).toBe('IDEMPOTENCY_CONFLICT');
    expect(await refusal(adjust('Olives', 1))).toMatchObject({ code: 'INVALID_INPUT', field: 'choiceId' });
    expect(await outcome(adjust('Ham', 1, undefined, burger.id))).toBe('NOT_FOUND');
    expect(await outcome(adjust('Ham', 2_147_483_647))).toBe('LIMIT_EXCEEDED');
    expect([await options.onHand('Ham'), await unitsOnHand(seller, pizza)]).toEqual([7, 20]);
    await expect(
      world.sql(`UPDATE products SET "choiceStock" = jsonb_set("choiceStock", $2, '8') WHERE id = $1`, [
        pizza.id,
        [options.idOf('Ham'), 'held'],
      ]),
    ).rejects.toMatchObject({ constraint: 'choice_holds_within_stock' });
  });

  // "off" is a choice that is turned off, and null one whose stock is not tracked.
  test.for([
    [0, [0], Infinity],
    [1, [2, 3, 'off'], 5],
    [1, [0, null], Infinity],
    [2, [100, 1, 2], 3],
    [2, [3, 3, 3], 4],
    [2, [null, 4], 4],
    [2, [null, 'off'], 0],
  ] as const)('a group that needs %i of choices with the stocks %j supplies %d units', ([min, stocks, units]) => {
    const choices = stocks.map((stock, index) => ({ id: `c${index}`, isAvailable: stock !== 'off' }));
    const tracked = stocks.flatMap((onHand, index) =>
      typeof onHand === 'number' ? [[`c${index}`, { onHand, held: 0 }]] : [],
    );

    expect(unitsOfRequiredChoices({ optionGroups: [{ min, choices }], choiceStock: Object.fromEntries(tracked) })).toBe(
      units,
    );
  });
});

describe('items with options', () => {
  test('extras are paid for each unit, the order keeps the choices, and cancelling returns their stock', async ({
    world,
  }) => {
    const { cart, host, seller, pizza, options, addPizza, balances } = await pizzaLunch(world);
    const choices = [chosen('Size', 'Large', '1.50'), chosen('Toppings', 'Ham', '0.75')];

    expect(await addPizza(host, 2, 'Ham', 'Large')).toMatchObject({
      options: choices,
      unitPrice: { amount: '11.25' },
      lineTotal: { amount: '22.50' },
    });
    await options.change('Ham', { name: 'Speck', extraPrice: '5' });
    const { id } = await cart.place();

    const { order } = await seller.run(CartOrderMoneyDocument, { id });
    expect(order!.lines).toEqual([{ unitPrice: { amount: '11.25' }, options: choices }]);
    expect(await balances()).toEqual(['77.50', '100.00', '22.50']);
    expect([await options.onHand('Ham'), await unitsOnHand(host, pizza)]).toEqual([1, 18]);
    await seller.run(CancelOrderDocument, { orderId: id });
    expect([await options.onHand('Ham'), await unitsOnHand(host, pizza)]).toEqual([3, 20]);
  });

  test('an order is cancelled even if its choice is gone', async ({ world }) => {
    const { cart, host, seller, pizza, options, addPizza } = await pizzaLunch(world);
    await addPizza(host, 2, 'Small', 'Ham');
    const { id } = await cart.place();
    await options.change('Ham', null);

    await seller.run(CancelOrderDocument, { orderId: id });

    expect([await host.balance(), await unitsOnHand(host, pizza)]).toEqual(['100.00', 20]);
  });

  test('wrong choices are refused with the name of their group', async ({ world }) => {
    const { cart, host, pizza, burger, options, addPizza } = await pizzaLunch(world);
    await options.change('Basil', { isAvailable: false });
    const invalid = (message: string) => ({ code: 'INVALID_INPUT', field: 'choiceIds', message });

    expect(await refusal(cart.add(host, pizza))).toMatchObject(invalid('Size needs 1 choice'));
    expect(await refusal(addPizza(host, 1, 'Small', 'Large'))).toMatchObject(invalid('Size needs 1 choice'));
    expect(await refusal(addPizza(host, 1, 'Small', 'Ham', 'Olives', 'Basil'))).toMatchObject(
      invalid('Toppings takes at most 2 choices'),
    );
    expect(await refusal(addPizza(host, 1, 'Small', 'Ham', 'Ham'))).toMatchObject(
      invalid('Toppings takes Ham only once'),
    );
    expect(await refusal(cart.add(host, burger, 1, { choiceIds: options.ids('Ham') }))).toMatchObject(
      invalid('choiceIds names a choice that Burger does not have'),
    );
    expect(await refusal(addPizza(host, 1, 'Small', 'Basil'))).toMatchObject({
      code: 'PRODUCT_UNAVAILABLE',
      choiceId: options.idOf('Basil'),
    });
    expect((await cart.read()).totalItems).toBe(0);
  });

  test('other choices or more units price an item afresh, and nothing else does', async ({ world }) => {
    const { cart, shop, host, pizza, options, addPizza } = await pizzaLunch(world);
    const item = await addPizza(host, 3, 'Large', 'Olives');
    const priceAfter = async (changes: Parameters<Cart['update']>[2]) =>
      (await cart.update(host, item, changes)).unitPrice.amount;
    await changeProduct(shop, pizza, { price: '10' });
    await options.change('Large', { extraPrice: '2' });

    expect(await priceAfter({ quantity: 1, choiceIds: options.ids('Olives', 'Large') })).toBe('11.00');
    expect(await priceAfter({ choiceIds: options.ids('Large') })).toBe('12.00');
    await options.change('Large', { extraPrice: '3' });
    expect(await priceAfter({ quantity: 2 })).toBe('13.00');
    expect(await outcome(priceAfter({ choiceIds: [] }))).toBe('INVALID_INPUT');
    expect(await outcome(priceAfter({ choiceIds: null }))).toBe('INVALID_INPUT');
    expect((await cart.read()).items.nodes).toMatchObject([
      { quantity: 2, options: [chosen('Size', 'Large', '3.00')] },
    ]);
  });

  test('extras count towards the spending limit', async ({ world }) => {
    const { cart, host, options, addPizza } = await pizzaLunch(world, { spendingLimit: '10' });
    const item = await addPizza(host, 1, 'Small');

    expect(await outcome(cart.update(host, item, { choiceIds: options.ids('Large') }))).toBe('SPENDING_LIMIT_EXCEEDED');
    expect(await outcome(cart.update(host, item, { choiceIds: options.ids('Small', 'Ham') }))).toBe('OK');
  });

  test('the stock of a choice must cover all the units of it in the cart', async ({ world }) => {
    const { cart, host, friend, options, addPizza } = await pizzaLunch(world);
    const [withHam, plain] = [await addPizza(host, 2, 'Small', 'Ham'), await addPizza(friend, 2, 'Small')];

    expect(await refusal(addPizza(friend, 2, 'Large', 'Ham'))).toMatchObject({
      code: 'OUT_OF_STOCK',
      choiceId: options.idOf('Ham'),
      available: 3,
    });
    expect(await outcome(cart.update(friend, plain, { choiceIds: options.ids('Small', 'Ham') }))).toBe('OUT_OF_STOCK');
    expect(await outcome(cart.update(host, withHam, { quantity: 3 }))).toBe('OK');
  });

  test.for(['turned off', 'removed', 'sold out', 'no longer enough'] as const)(
    'an item whose choice is %s stops the order, unless it is skipped',
    async (fate, { world }) => {
      const { cart, host, friend, seller, pizza, fries, options, addPizza } = await pizzaLunch(world);
      const item = await addPizza(host, 1, 'Small', 'Ham');
      await cart.add(friend, fries);
      if (fate === 'turned off') await options.change('Ham', { isAvailable: false });
      if (fate === 'removed') await options.change('Ham', null);
      if (fate === 'sold out')
        await seller.run(CartAdjustChoiceDocument, { productId: pizza.id, choiceId: options.idOf('Ham'), by: -3 });
      if (fate === 'no longer enough')
        await options.set([...(await options.asInput()), { name: 'Crust', min: 1, choices: named(2) }]);
      const code = fate === 'sold out' ? 'OUT_OF_STOCK' : 'PRODUCT_UNAVAILABLE';

      expect(await outcome(cart.update(host, item, { quantity: 2 }))).toBe(code);
      expect(await refusal(cart.place())).toMatchObject({ code, productId: pizza.id });
      expect((await cart.place({ skipUnavailable: true })).total.amount).toBe('4.50');
      expect(await unitsOnHand(host, pizza)).toBe(20);
    },
  );

  test('of two carts that race for the last of a choice, one is placed', async ({ world }) => {
    const { cart, shop, host, friend, pizza, options, addPizza } = await pizzaLunch(world);
    const other = await Cart.open(friend, shop);
    await addPizza(host, 2, 'Small', 'Ham');
    await other.add(friend, pizza, 2, { choiceIds: options.ids('Large', 'Ham') });

    const results = await inTurn(
      world,
      ['products', pizza.id],
      () => outcome(cart.place()),
      () => outcome(other.place()),
    );

    expect(results).toEqual(['OK', 'OUT_OF_STOCK']);
    expect([await options.onHand('Ham'), await unitsOnHand(host, pizza)]).toEqual([1, 18]);
  });

  test('a sale that overtakes a change of options is not undone by it', async ({ world }) => {
    const { cart, host, pizza, options, addPizza } = await pizzaLunch(world);
    await addPizza(host, 2, 'Small', 'Ham');

    const results = await inTurn(
      world,
      ['products', pizza.id],
      () => outcome(cart.place()),
      () => outcome(options.change('Ham', { extraPrice: '1' })),
    );

    expect([results, await options.onHand('Ham')]).toEqual([['OK', 'OK'], 1]);
  });

  test('the audit names a cart whose item lost its extras, or whose order lost its choices', async ({ world }) => {
    const { cart, host, addPizza } = await pizzaLunch(world);
    await addPizza(host, 1, 'Large');
    const setPrice = (price: number) =>
      world.sql('UPDATE cart_items SET "unitPriceMinor" = $2 WHERE "groupId" = $1', [cart.id, price]);
    await setPrice(149);
    const ofPrice = await world.app.audit();
    await setPrice(1050);
    const { id } = await cart.place();
    const rename = (name: string) =>
      world.sql(
        `UPDATE order_lines SET options = jsonb_set(options, '{0,name}', to_jsonb($2::text)) WHERE "orderId" = $1`,
        [id, name],
      );
    await rename('Small');
    const ofOrder = await world.app.audit();
    await rename('Large');

    expect(ofPrice).toEqual([{ rule: 'The price of an item covers the extras of its options', ids: [cart.id] }]);
    expect(ofOrder).toEqual([{ rule: 'The lines of the order of a cart are its active items', ids: [cart.id] }]);
  });
});

// The SQL here writes what the first release writes.
describe('the previous release', () => {
  const ADD_ITEM = `
    INSERT INTO cart_items (id, "groupId", "userId", "productId", "productName", currency, "unitPriceMinor", quantity, "createdAt", "updatedAt")
    VALUES (gen_random_uuid(), $1, $2, $3, 'Dish', 'USD', 900, 1, now(), now()) RETURNING id`;
  const SET_QUANTITY = 'UPDATE cart_items SET quantity = $2, "unitPriceMinor" = $3 WHERE id = $1';
  const PLACE = `
    WITH made AS (
      INSERT INTO orders (id, "groupId", "userId", "shopId", type, status, "paymentMethod", "isSharedWithGroup", currency,
        "subtotalMinor", "deliveryFeeMinor", "discountMinor", "totalMinor", "createdAt")
      SELECT gen_random_uuid(), "groupId", $2, "shopId", 'PICKUP', 'PAID', 'CASH', true, currency, 900, 0, 0, 900, now()
      FROM carts WHERE "groupId" = $1 RETURNING id
    ), lines AS (
      INSERT INTO order_lines (id, "orderId", "productId", "productName", currency, "unitPriceMinor", quantity, "orderedById")
      SELECT gen_random_uuid(), made.id, "productId", "productName", currency, "unitPriceMinor", quantity, "userId"
      FROM made, cart_items WHERE "groupId" = $1
    ), shares AS (INSERT INTO cart_shares VALUES ($1, $2, 900)
    ), completed AS (UPDATE groups SET status = 'COMPLETED' WHERE id = $1)
    UPDATE carts SET "isLocked" = true, "orderId" = made.id FROM made WHERE "groupId" = $1`;

  test('sells a product that needs no choice, as before', async ({ world }) => {
    const { cart, host, pizza, options } = await pizzaLunch(world);
    await options.set([{ name: 'Sauce', choices: named(2) }]);

    const [{ id }] = await world.sql(ADD_ITEM, [cart.id, host.id, pizza.id]);
    await world.sql(SET_QUANTITY, [id, 2, 450]);
    await world.sql(PLACE, [cart.id, host.id]);

    expect(await cart.read()).toMatchObject({ status: 'COMPLETED', items: { nodes: [{ quantity: 2, options: [] }] } });
  });

  test('may lower an item with options, but neither add, raise nor place one', async ({ world }) => {
    const { cart, host, pizza, addPizza } = await pizzaLunch(world);
    const item = await addPizza(host, 2, 'Large');

    await world.sql(SET_QUANTITY, [item.id, 1, 1050]);

    await expect(world.sql(SET_QUANTITY, [item.id, 2, 900])).rejects.toMatchObject({
      constraint: 'item_priced_with_options',
    });
    await expect(world.sql(ADD_ITEM, [cart.id, host.id, pizza.id])).rejects.toMatchObject({
      constraint: 'item_has_required_options',
    });
    await expect(world.sql(PLACE, [cart.id, host.id])).rejects.toMatchObject({
      constraint: 'cart_placed_with_options',
    });
  });

  test('cannot place an item whose product has since come to need a choice', async ({ world }) => {
    const { cart, host, seller, fries } = await pizzaLunch(world);
    await cart.add(host, fries, 2);
    await seller.run(CartSetOptionsDocument, {
      productId: fries.id,
      groups: [{ name: 'Dip', min: 1, choices: named(2) }],
    });

    await expect(world.sql(PLACE, [cart.id, host.id])).rejects.toMatchObject({
      constraint: 'cart_placed_with_options',
    });
  });
});
