import { expect } from 'vitest';
import {
  CreateShopDocument,
  FindProductsDocument,
  type FindProductsQueryVariables,
  OwnShopsDocument,
  UpdateProductDocument,
  type UpdateProductInput,
} from '../generated/operations.js';
import { refusal } from '../support/client.js';
import { test } from '../support/world.js';

test('products are found by name or description, with the other filters and in pages', async ({ world }) => {
  const shop = await world.shop();
  await shop.product({ name: 'Crêpes' });
  await shop.product({ name: 'Cider', description: '5% alcohol. Goes with CREPES.' });
  await shop.product({ name: 'Crepe pan', isAvailable: false });
  await shop.product({ name: '500 g of flour' });
  await (await world.shop()).product({ name: 'Crêpe paper' });
  const find = async (filter: FindProductsQueryVariables) =>
    (await world.anonymous().run(FindProductsDocument, { shopId: shop.id, ...filter })).products;
  const names = async (filter: FindProductsQueryVariables) => {
    const { nodes, totalCount } = await find(filter);
    expect(totalCount).toBe(nodes.length);
    return nodes.map(({ name }) => name);
  };

  expect(await names({ search: 'crêpe' })).toEqual(['Crêpes', 'Cider', 'Crepe pan']);
  expect(await names({ search: 'crepe p', shopId: null })).toEqual(['Crepe pan', 'Crêpe paper']);
  expect(await names({ search: 'crepe', isAvailable: true })).toEqual(['Crêpes', 'Cider']);
  expect(await names({ isAvailable: false })).toEqual(['Crepe pan']);
  expect(await names({ search: '5%' })).toEqual(['Cider']);
  expect(await names({ search: ' ', isAvailable: null })).toHaveLength(4);

  const { pageInfo } = await find({ search: 'crepe', first: 2 });
  expect(await find({ search: 'crepe', after: pageInfo.endCursor })).toMatchObject({
    totalCount: 3,
    nodes: [{ name: 'Crepe pan' }],
  });
  expect(await refusal(find({ search: 'a'.repeat(201) }))).toMatchObject({ code: 'INVALID_INPUT', field: 'search' });
});

test('a description takes 5,000 characters, stays when left out, and is cleared by null', async ({ world }) => {
  const shop = await world.shop();
  const longest = '🥞'.repeat(5000);
  const { id: productId } = await shop.product({ description: longest });
  const descriptionAfter = async (changes: Partial<UpdateProductInput>) => {
    await shop.seller.run(UpdateProductDocument, { input: { productId, ...changes } });
    return (await world.anonymous().run(FindProductsDocument, { shopId: shop.id })).products.nodes[0]!.description;
  };

  const tooLong = { code: 'INVALID_INPUT', field: 'description' };
  expect(await refusal(shop.product({ description: `${longest}!` }))).toMatchObject(tooLong);
  expect(await refusal(descriptionAfter({ description: `${longest}!` }))).toMatchObject(tooLong);
  expect(await descriptionAfter({ name: 'Pancakes' })).toBe(longest);
  expect(await descriptionAfter({ description: ' Thin.\nWarm. ' })).toBe('Thin.\nWarm.');
  expect(await descriptionAfter({ description: null })).toBeNull();
});

test('myShops lists only what the caller owns, even for a system admin', async ({ world }) => {
  const { id, seller } = await world.shop();
  await world.shop();
  const { createShop } = await seller.run(CreateShopDocument, { input: { name: 'Second', currency: 'EUR' } });

  const { myShops } = await seller.run(OwnShopsDocument);

  expect(myShops).toMatchObject({ totalCount: 2, nodes: [{ id }] });
  expect((await seller.run(OwnShopsDocument, { after: myShops.pageInfo.endCursor })).myShops).toMatchObject({
    nodes: [{ id: createShop.id }],
    pageInfo: { hasNextPage: false },
  });
  expect((await (await world.admin()).run(OwnShopsDocument)).myShops).toMatchObject({ totalCount: 0, nodes: [] });
});
