import { expect } from 'vitest';
import { MAX_BUYERS } from '../../src/catalog/group-terms.js';
import { assertWithinMemberLimit } from '../../src/groups/changing/group-draft.js';
import {
  CatalogProductsDocument,
  type CatalogProductsQueryVariables,
  CatalogShopsDocument,
  CreateProductDocument,
  ProductDocument,
  UpdateProductDocument,
  type UpdateProductInput,
} from '../generated/operations.js';
import { outcome, refusal } from '../support/client.js';
import { inTurn } from '../support/turns.js';
import { test, type World } from '../support/world.js';

const TERMS = { groupPrice: '8', groupSize: 5, timeLimitHours: 24 };

async function groupProduct(world: World) {
  const shop = await world.shop();
  const { id } = await shop.product({ price: '10', groupBuying: { ...TERMS, maxPerCustomer: 2 } });
  const update = async (changes: Omit<UpdateProductInput, 'productId'>, by = shop.seller) =>
    (await by.run(UpdateProductDocument, { input: { productId: id, ...changes } })).updateProduct;
  return { shop, id, update };
}

test('a new product is on sale in the currency of its shop, without stock or group buying', async ({ world }) => {
  const { id } = await (await world.shop({ currency: 'KWD' })).product({ name: 'Dates', price: 1.5 });

  expect((await world.anonymous().run(ProductDocument, { id })).product).toEqual({
    id,
    name: 'Dates',
    isAvailable: true,
    price: { amount: '1.500', currency: 'KWD' },
    stock: null,
    groupBuying: null,
  });
});

test('terms at the edges of the rules are taken', async ({ world }) => {
  const shop = await world.shop();
  const groupBuying = { groupPrice: '10', groupSize: 100_000, timeLimitHours: 1 / 3600, maxPerCustomer: 10 };

  expect((await shop.product({ price: '10', groupBuying })).groupBuying).toEqual({
    ...groupBuying,
    groupPrice: { amount: '10.00' },
  });
  expect(await shop.product({ price: '0', stock: 0 })).toMatchObject({
    price: { amount: '0.00' },
    stock: { available: 0 },
  });
});

test('a product that breaks a rule is refused, with the field at fault', async ({ world }) => {
  const shop = await world.shop();
  const terms = (changes: object) => ({ groupBuying: { ...TERMS, ...changes } });

  for (const [input, field, code = 'INVALID_INPUT'] of [
    [{ name: '' }, 'name'],
    [{ name: 'half \ud83c' }, 'name'],
    [{ price: '-0.01' }, 'price'],
    [{ price: '1.005' }, 'price'],
    [{ price: '10000000000000.01' }, 'price', 'LIMIT_EXCEEDED'],
    [{ imageUrl: 'ftp://example.com/a.png' }, 'imageUrl'],
    [{ stock: -1 }, 'stock'],
    [terms({ groupPrice: '0' }), 'groupPrice'],
    [terms({ groupPrice: '10.01' }), 'groupPrice'],
    [{ price: '10000000000000', ...terms({ groupPrice: '10000000000000' }) }, 'groupPrice', 'LIMIT_EXCEEDED'],
    [terms({ groupSize: 1 }), 'groupSize'],
    [terms({ groupSize: 100_001 }), 'groupSize', 'LIMIT_EXCEEDED'],
    [terms({ timeLimitHours: 0.9 / 3600 }), 'timeLimitHours'],
    [terms({ timeLimitHours: 1e300 }), 'timeLimitHours'],
    [terms({ maxPerCustomer: 0 }), 'maxPerCustomer'],
    [terms({ groupSize: 10_001, maxPerCustomer: 1 }), 'maxPerCustomer'],
    [terms({ groupSize: 90_001, maxPerCustomer: 9 }), 'maxPerCustomer'],
  ] as const) {
    expect(await refusal(shop.product(input))).toMatchObject({ code, field });
  }
  expect((await shop.seller.run(CatalogProductsDocument, { shopId: shop.id })).products.totalCount).toBe(0);
});

test('terms must be fillable by as many buyers as a group can have, in an update too', async ({ world }) => {
  const { update } = await groupProduct(world);
  const oneEach = (groupSize: number) => update({ groupBuying: { ...TERMS, groupSize, maxPerCustomer: 1 } });

  expect(await outcome(oneEach(10_000))).toBe('OK');
  expect(await refusal(oneEach(10_001))).toMatchObject({
    code: 'INVALID_INPUT',
    message: 'A group has at most 10000 buyers, so 10001 seats need a maxPerCustomer of at least 2',
  });
  // The catalog is a floor below groups, and so has the number a second time.
  expect(() => assertWithinMemberLimit(MAX_BUYERS)).not.toThrow();
  expect(() => assertWithinMemberLimit(MAX_BUYERS + 1)).toThrow();
});

test('only the owner of the shop or a system admin lists or changes a product', async ({ world }) => {
  const { shop, update } = await groupProduct(world);
  const [rival, admin] = [(await world.shop()).seller, await world.admin()];
  const input = { shopId: shop.id, name: 'Fake', price: '1' };

  expect(await outcome(rival.run(CreateProductDocument, { input }))).toBe('ACCESS_DENIED');
  expect(await outcome(update({ price: '9' }, rival))).toBe('ACCESS_DENIED');
  expect(await outcome(admin.run(CreateProductDocument, { input }))).toBe('OK');
  expect(await outcome(update({ price: '9' }, admin))).toBe('OK');
});

test('an update changes only what it names, and replaces the terms whole', async ({ world }) => {
  const { update } = await groupProduct(world);

  expect(await update({ name: 'Earbuds', isAvailable: false })).toMatchObject({
    name: 'Earbuds',
    isAvailable: false,
    price: { amount: '10.00' },
    groupBuying: { maxPerCustomer: 2 },
  });
  expect((await update({ groupBuying: TERMS })).groupBuying).toMatchObject({ groupSize: 5, maxPerCustomer: null });
  expect(await update({ groupBuying: null })).toMatchObject({ name: 'Earbuds', groupBuying: null });
});

test('the name, the price and the availability cannot be cleared', async ({ world }) => {
  const { update } = await groupProduct(world);

  for (const field of ['name', 'price', 'isAvailable']) {
    expect(await refusal(update({ [field]: null }))).toMatchObject({ code: 'INVALID_INPUT', field });
  }
});

test('the price falls below the group price only together with it', async ({ world }) => {
  const { update } = await groupProduct(world);

  expect(await refusal(update({ price: '7' }))).toMatchObject({ code: 'INVALID_INPUT', field: 'groupPrice' });
  expect(await outcome(update({ price: '7', groupBuying: { ...TERMS, groupPrice: '6' } }))).toBe('OK');
});

test('racing updates cannot put the group price above the price', async ({ world }) => {
  const { id, update } = await groupProduct(world);

  const results = await inTurn(
    world,
    ['products', id],
    () => outcome(update({ price: '8.50' })),
    () => outcome(update({ groupBuying: { ...TERMS, groupPrice: '9' } })),
  );

  expect(results).toEqual(['OK', 'INVALID_INPUT']);
});

test('an id that names no product or shop is not found', async ({ world }) => {
  const { seller, product } = await world.shop();

  for (const id of ['nope', seller.id]) {
    expect(await outcome(seller.run(ProductDocument, { id }))).toBe('NOT_FOUND');
    expect(await outcome(seller.run(UpdateProductDocument, { input: { productId: id } }))).toBe('NOT_FOUND');
    expect(await outcome(seller.run(CatalogProductsDocument, { shopId: id }))).toBe('NOT_FOUND');
    expect(await outcome(product({ shopId: id }))).toBe('NOT_FOUND');
  }
});

test('the products of a shop come in pages, oldest first', async ({ world }) => {
  const [shop, other] = [await world.shop({ name: 'Deli' }), await world.shop()];
  await other.product();
  for (const name of ['A', 'B', 'C']) await shop.product({ name, imageUrl: `https://example.com/${name}.png` });
  const page = async (variables: CatalogProductsQueryVariables) =>
    (await world.anonymous().run(CatalogProductsDocument, { shopId: shop.id, ...variables })).products;

  const { nodes, edges, pageInfo, totalCount } = await page({ first: 2 });

  expect([totalCount, ...nodes.map(({ name }) => name)]).toEqual([3, 'A', 'B']);
  expect(pageInfo).toEqual({
    hasNextPage: true,
    hasPreviousPage: false,
    startCursor: edges[0]!.cursor,
    endCursor: edges[1]!.cursor,
  });
  expect(await page({ after: pageInfo.endCursor })).toMatchObject({
    nodes: [{ name: 'C', imageUrl: 'https://example.com/C.png', shop: { name: 'Deli' } }],
    pageInfo: { hasNextPage: false, hasPreviousPage: true },
  });
  expect(await page({ first: 0 })).toMatchObject({ nodes: [], pageInfo: { hasNextPage: true, endCursor: null } });
  expect((await page({ shopId: null })).totalCount).toBeGreaterThan(3);
});

test('a page that is too large, or follows a cursor of another list, is refused', async ({ world }) => {
  const { seller } = await world.shop();
  const { endCursor } = (await seller.run(CatalogShopsDocument, { first: 1 })).shops.pageInfo;

  for (const [variables, code, field] of [
    [{ first: 101 }, 'LIMIT_EXCEEDED', 'first'],
    [{ first: -1 }, 'INVALID_INPUT', 'first'],
    [{ after: endCursor }, 'INVALID_INPUT', 'after'],
    [{ after: Buffer.from('products:nope').toString('base64url') }, 'INVALID_INPUT', 'after'],
  ] as const) {
    expect(await refusal(seller.run(CatalogProductsDocument, variables))).toMatchObject({ code, field });
  }
});

test('an update that turns group buying off leaves nothing behind in the products that come after it', async ({
  world,
}) => {
  const [first, second] = [await world.shop(), await world.shop()];
  const input = { productId: (await first.product()).id, name: 'Renamed', price: '5', groupBuying: null };
  await first.seller.run(UpdateProductDocument, { input });

  expect(await second.product({ name: 'Tea', price: '10' })).toMatchObject({ name: 'Tea', price: { amount: '10.00' } });
});
