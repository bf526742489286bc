import { expect } from 'vitest';
import { AdjustStockDocument, ProductDocument } from '../generated/operations.js';
import { Cart } from '../kinds/order/carts.js';
import { market } from '../kinds/purchase/market.js';
import { outcome, refusal } from '../support/client.js';
import { inTurn } from '../support/turns.js';
import { test, type World } from '../support/world.js';

async function stocked(world: World, stock: number | null) {
  const { seller, product } = await world.shop();
  const { id } = await product({ stock });
  return {
    id,
    adjust: async (by: number, idempotencyKey?: string, person = seller) =>
      (await person.run(AdjustStockDocument, { productId: id, by, idempotencyKey })).adjustStock.stock,
    onHand: async () => (await seller.run(ProductDocument, { id })).product!.stock!.onHand,
  };
}

test('stock goes up, and down to zero but no further', async ({ world }) => {
  const { id, adjust } = await stocked(world, 5);

  expect(await adjust(3)).toEqual({ onHand: 8, held: 0, available: 8 });
  expect(await refusal(adjust(-9))).toMatchObject({ code: 'OUT_OF_STOCK', productId: id, available: 8 });
  expect(await adjust(-8)).toEqual({ onHand: 0, held: 0, available: 0 });
});

test('units that are held for seats cannot be taken away, through the API or in the database', async ({ world }) => {
  const { seller, productId, open, stock } = await market(world, { stock: 12 });
  await open(3);
  const adjust = (by: number) => seller.run(AdjustStockDocument, { productId, by });

  expect(await refusal(adjust(-10))).toMatchObject({ code: 'OUT_OF_STOCK', available: 9 });
  await adjust(-9);

  expect(await stock()).toEqual({ onHand: 3, held: 3, available: 0 });
  await expect(world.sql('UPDATE products SET "stockOnHand" = 2 WHERE id = $1', [productId])).rejects.toMatchObject({
    constraint: 'holds_within_stock',
  });
});

test('a cart cannot be placed with units that are held for seats', async ({ world }) => {
  const { shop, productId, open, stock } = await market(world, { stock: 12 });
  const cart = await Cart.open(await world.person(), shop);
  const item = await cart.add(cart.host, { id: productId }, 10);
  await open(3);

  expect(await refusal(cart.place({ paymentMethod: 'CASH' }))).toMatchObject({ code: 'OUT_OF_STOCK', available: 9 });
  await cart.update(cart.host, item, { quantity: 9 });
  await cart.place({ paymentMethod: 'CASH' });

  expect(await stock()).toEqual({ onHand: 3, held: 3, available: 0 });
});

test('stock that is not tracked cannot be adjusted', async ({ world }) => {
  const { adjust } = await stocked(world, null);

  expect(await refusal(adjust(1))).toMatchObject({ code: 'INVALID_INPUT', field: 'productId' });
});

test('stock cannot grow past what an Int holds', async ({ world }) => {
  const { adjust, onHand } = await stocked(world, 2_147_483_647);

  expect(await outcome(adjust(1))).toBe('LIMIT_EXCEEDED');
  expect(await onHand()).toBe(2_147_483_647);
});

test('only the owner of the shop or a system admin adjusts stock', async ({ world }) => {
  const { adjust } = await stocked(world, 5);

  expect(await outcome(adjust(1, undefined, (await world.shop()).seller))).toBe('ACCESS_DENIED');
  expect(await adjust(1, undefined, await world.admin())).toMatchObject({ onHand: 6 });
});

test('a key makes an adjustment count once, for one caller and one input', async ({ world }) => {
  const { adjust } = await stocked(world, 5);
  await adjust(10, 'pallet-7');

  expect(await adjust(10, 'pallet-7')).toMatchObject({ onHand: 15 });
  expect(await outcome(adjust(11, 'pallet-7'))).toBe('IDEMPOTENCY_CONFLICT');
  expect(await adjust(10, 'pallet-7', await world.admin())).toMatchObject({ onHand: 25 });
});

test('a refused adjustment leaves its key free', async ({ world }) => {
  const { adjust } = await stocked(world, 5);

  expect(await outcome(adjust(-6, 'spoiled'))).toBe('OUT_OF_STOCK');
  expect(await adjust(-5, 'spoiled')).toMatchObject({ onHand: 0 });
});

test('a retry that overtakes the first try is not refused for the units which that one takes', async ({ world }) => {
  const { id, adjust, onHand } = await stocked(world, 5);

  const results = await inTurn(world, ['products', id], ...Array(3).fill(() => outcome(adjust(-4, 'recount'))));

  expect(results).toEqual(['OK', 'OK', 'OK']);
  expect(await onHand()).toBe(1);
});

test('racing adjustments without a key each count, until the stock runs out', async ({ world }) => {
  const { id, adjust, onHand } = await stocked(world, 5);

  const results = await inTurn(world, ['products', id], ...Array(4).fill(() => outcome(adjust(-2))));

  expect(results.toSorted()).toEqual(['OK', 'OK', 'OUT_OF_STOCK', 'OUT_OF_STOCK']);
  expect(await onHand()).toBe(1);
});
