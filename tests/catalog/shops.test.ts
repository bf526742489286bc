import { expect } from 'vitest';
import {
  CatalogShopDocument,
  CatalogShopsDocument,
  CreateShopDocument,
  UpdateShopDocument,
  type UpdateShopInput,
} from '../generated/operations.js';
import { outcome, refusal } from '../support/client.js';
import { test } from '../support/world.js';

test('a seller opens a shop, which anyone can read without a token', async ({ world }) => {
  const { id, seller } = await world.shop({ name: ' Cafe\u0301 ', currency: 'eur', logoUrl: '/logo.png' });

  expect((await world.anonymous().run(CatalogShopDocument, { id })).shop).toEqual({
    id,
    name: 'Caf\u00e9',
    currency: 'EUR',
    logoUrl: '/logo.png',
    deliveryFee: { amount: '0.00' },
    maxDiscount: { amount: '0.00' },
    owner: { id: seller.id },
  });
});

test('opening a shop needs the role SELLER', async ({ world }) => {
  const input = { name: 'Stall', currency: 'USD' };

  expect(await outcome(world.anonymous().run(CreateShopDocument, { input }))).toBe('UNAUTHENTICATED');
  expect(await outcome((await world.person({ roles: ['TEACHER'] })).run(CreateShopDocument, { input }))).toBe(
    'ACCESS_DENIED',
  );
});

test.for([
  ['a blank name', { name: ' ' }, 'name'],
  ['a name of 101 characters', { name: 'x'.repeat(101) }, 'name'],
  ['NUL in its name', { name: 'a\0b' }, 'name'],
  ['an unknown currency', { currency: 'DOGE' }, 'currency'],
  ['a script for a logo', { logoUrl: 'javascript:void(0)' }, 'logoUrl'],
  ['a logo path that names a host', { logoUrl: '//example.com/logo.png' }, 'logoUrl'],
  ['a negative fee', { deliveryFee: '-1' }, 'deliveryFee'],
  ['half a yen of discount', { currency: 'JPY', maxDiscount: '0.5' }, 'maxDiscount'],
] as const)('a shop with %s is refused', async ([, input, field], { world }) => {
  expect(await refusal(world.shop(input))).toMatchObject({ code: 'INVALID_INPUT', field });
});

test('an update changes only what it names, and null clears all but the name', async ({ world }) => {
  const { id, seller } = await world.shop({ logoUrl: '/logo.png', deliveryFee: '3', maxDiscount: '1' });
  const update = async (changes: Omit<UpdateShopInput, 'shopId'>) =>
    (await seller.run(UpdateShopDocument, { input: { shopId: id, ...changes } })).updateShop;

  expect(await update({ name: 'Deli', maxDiscount: 2.5 })).toMatchObject({
    name: 'Deli',
    logoUrl: '/logo.png',
    deliveryFee: { amount: '3.00' },
    maxDiscount: { amount: '2.50' },
  });
  expect(await refusal(update({ name: null, deliveryFee: '9' }))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'name',
  });
  expect(await update({})).toMatchObject({ name: 'Deli', deliveryFee: { amount: '3.00' } });
  expect(await update({ logoUrl: null, deliveryFee: null })).toMatchObject({
    logoUrl: null,
    deliveryFee: { amount: '0.00' },
  });
});

test('only its owner or a system admin changes a shop', async ({ world }) => {
  const [shop, rival] = [await world.shop(), await world.shop()];
  const input = { shopId: shop.id, name: 'Mine' };

  expect(await outcome(rival.seller.run(UpdateShopDocument, { input }))).toBe('ACCESS_DENIED');
  expect((await (await world.admin()).run(UpdateShopDocument, { input })).updateShop.name).toBe('Mine');
});

test('an id that names no shop is not found', async ({ world }) => {
  const { seller } = await world.shop();

  for (const id of ['nope', seller.id]) {
    expect(await outcome(seller.run(CatalogShopDocument, { id }))).toBe('NOT_FOUND');
    expect(await outcome(seller.run(UpdateShopDocument, { input: { shopId: id } }))).toBe('NOT_FOUND');
  }
});

test('paging lists every shop once, oldest first', async ({ world }) => {
  const newest = [await world.shop(), await world.shop(), await world.shop()].map(({ id }) => id);
  const page = async (after?: string | null) =>
    (await world.anonymous().run(CatalogShopsDocument, { first: 2, after })).shops;

  const pages = [await page()];
  while (pages.at(-1)!.pageInfo.hasNextPage) pages.push(await page(pages.at(-1)!.pageInfo.endCursor));

  const ids = pages.flatMap(({ nodes }) => nodes.map(({ id }) => id));
  expect(ids.slice(-3)).toEqual(newest);
  expect([ids.length, new Set(ids).size]).toEqual([pages[0]!.totalCount, pages[0]!.totalCount]);
});
