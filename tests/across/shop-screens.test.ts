import { expect } from 'vitest';
import {
  AccessAddItemDocument,
  AccessPlaceCartDocument,
  BuySeatsDocument,
  CreateTeamGroupDocument,
  DeleteGroupDocument,
  AcrossRotateCodeDocument,
  ScreenCartPreviewDocument,
  ScreenDealLinkDocument,
  ScreenDealsDocument,
  ScreenOpenCartDocument,
  ScreenOrderSourceDocument,
  ScreenOrderSourcesDocument,
  ScreenPayDocument,
  ScreenShelfDocument,
  ScreenWalletsDocument,
  UpdateProductDocument,
  UpdateShopDocument,
  AdjustStockDocument,
} from '../generated/operations.js';
import { HOUR, market } from '../kinds/purchase/market.js';
import { type Client, outcome, outcomes, refusal } from '../support/client.js';
import { test } from '../support/world.js';

async function follow(viewer: Client, link: { id?: string | null; code?: string | null }) {
  return (await viewer.run(ScreenDealLinkDocument, link)).purchaseGroup!;
}

test('a deal link shows each caller what availableGroups shows them', async ({ world }) => {
  const offer = await market(world);
  const buyer = await world.person({ balance: '160000', name: 'Ann Real', email: 'ann@example.com' });
  const id = await offer.open(2, buyer);

  for (const viewer of [world.anonymous(), await world.person(), buyer, offer.seller]) {
    const [listed] = (await viewer.run(ScreenDealsDocument, { productId: offer.productId })).availableGroups.nodes;
    expect(await follow(viewer, { id, code: null })).toEqual(listed);
    expect(await follow(viewer, { code: ` ${listed!.code!.toLowerCase()}` })).toEqual(listed);
  }
  expect(await follow(world.anonymous(), { id })).toMatchObject({
    createdBy: { name: null, email: null },
    progress: { id, groupId: id, seatsRemaining: 8 },
    events: null,
    members: { nodes: [{ user: { name: null }, quantity: 2, checkoutSessionId: null }] },
  });
});

test('a deal link outlives its group, and takes exactly one of id and code', async ({ world }) => {
  const offer = await market(world, { groupSize: 2 });
  const [completed, deleted, failed] = [await offer.open(2), await offer.open(1), await offer.open(1)];
  await (await world.admin()).run(DeleteGroupDocument, { groupId: deleted });
  await world.pass(24 * HOUR);
  const visitor = world.anonymous();

  for (const [status, id] of Object.entries({ COMPLETED: completed, DELETED: deleted, FAILED: failed })) {
    const { code } = await follow(visitor, { id });
    expect(await follow(visitor, { code })).toMatchObject({ id, status, members: { nodes: [{ order: null }] } });
    expect(await outcome(follow(visitor, { id, code }))).toBe('INVALID_INPUT');
  }
  expect(await refusal(follow(visitor, {}))).toMatchObject({ message: 'Give exactly one of id and code' });
  expect(await outcome(follow(visitor, { id: 'nonsense' }))).toBe('GROUP_NOT_FOUND');
});

test('wrong codes count against the address without a token, and against the user with one', async ({ world }) => {
  const offer = await market(world);
  const id = await offer.open(1);
  const server = await world.sibling({ TRUST_PROXY: '1' });
  const [visitor, user] = [server.anonymous(), await server.person()];
  const { code } = await follow(visitor, { id });
  const cart = (await user.run(ScreenOpenCartDocument, { input: { shopId: offer.shop.id } })).createOrderGroup;
  const twelve = (viewer: Client, typed: string | null) =>
    outcomes(Array.from({ length: 12 }, () => follow(viewer, { code: typed })));

  expect(await twelve(visitor, code)).toEqual({ OK: 12 });
  expect(await twelve(visitor, cart.code)).toEqual({ GROUP_NOT_FOUND: 10, RATE_LIMITED: 2 });
  expect(await outcome(follow(visitor, { code }))).toBe('RATE_LIMITED');
  expect(await visitor.subscribe(ScreenDealLinkDocument, { code }).refused()).toMatchObject({ code: 'RATE_LIMITED' });
  expect(await outcome(follow(visitor, { id }))).toBe('OK');
  const fromElsewhere = await fetch(`${server.origin}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-forwarded-for': '203.0.113.7' },
    body: JSON.stringify({ query: `{ purchaseGroup(code: "${code}") { id } }` }),
  });
  expect(await fromElsewhere.json()).toEqual({ data: { purchaseGroup: { id } } });

  expect(await twelve(user, 'GP-000000')).toEqual({ GROUP_NOT_FOUND: 10, RATE_LIMITED: 2 });
  expect(await outcome(user.run(ScreenCartPreviewDocument, { code: cart.code! }))).toBe('RATE_LIMITED');
});

test('a page of products shows the groups of each, in a fixed number of statements', async ({ world }) => {
  const shop = await world.shop();
  const buyer = await world.person({ balance: '1000' });
  const groupBuying = { groupPrice: '1', groupSize: 5, timeLimitHours: 24 };
  const productWith = async (stock: number | null, ...quantities: number[]) => {
    const { id: productId } = await shop.product({ stock, groupBuying });
    for (const quantity of quantities) await buyer.run(BuySeatsDocument, { input: { productId, quantity } });
    return productId;
  };
  await productWith(null, 1, 3, 2);
  await shop.seller.run(AdjustStockDocument, { productId: await productWith(20, 1, 4), by: -13 });
  await shop.seller.run(UpdateProductDocument, { input: { productId: await productWith(20, 1), isAvailable: false } });
  await productWith(20);
  const shelf = async (products: number, after?: string | null) =>
    (await world.anonymous().run(ScreenShelfDocument, { shopId: shop.id, products, after })).products.nodes.map(
      ({ availableGroups }) => availableGroups,
    );
  const seatsLeft = (pages: Awaited<ReturnType<typeof shelf>>) =>
    pages.map(({ nodes }) => nodes.map(({ progress }) => progress.seatsRemaining));

  const pages = await shelf(4);

  expect(seatsLeft(pages)).toEqual([[2, 3], [1], [], []]);
  expect(pages.map(({ totalCount }) => totalCount)).toEqual([3, 1, 0, 0]);
  expect(seatsLeft(await shelf(1, pages[0]!.pageInfo.endCursor))).toEqual([[4]]);
  expect(await world.countStatements(() => shelf(4))).toBe(await world.countStatements(() => shelf(1)));
});

test('a purchase returns the wallet that paid, which stays in myWallets when it is empty', async ({ world }) => {
  const { productId } = await market(world);
  const buyer = await world.person();
  expect(await buyer.balance('EUR')).toBe('0.00');
  expect(await buyer.run(ScreenWalletsDocument)).toEqual({ myWallets: [] });
  await world.credit(buyer, '80000');
  await world.credit(buyer, '300', 'JPY');

  const { wallet } = (await buyer.run(ScreenPayDocument, { input: { productId, quantity: 1 } })).buySeats;

  expect(wallet.balance).toEqual({ amount: '0.00' });
  expect((await buyer.run(ScreenWalletsDocument)).myWallets).toMatchObject([
    { balance: { amount: '300', currency: 'JPY' } },
    { id: wallet.id, balance: { amount: '0.00', currency: 'USD' } },
  ]);
});

test('the code of a cart shows what joining agrees to, and that of a team shows no cart', async ({ world }) => {
  const { id: shopId, seller } = await world.shop({ deliveryFee: '4' });
  const [host, outsider] = [await world.person(), await world.person()];
  const closesAt = '2099-01-01T00:00:00.000Z';
  const input = { shopId, billing: 'EACH_PAYS', spendingLimit: '15', closesAt } as const;
  const { code } = (await host.run(ScreenOpenCartDocument, { input })).createOrderGroup;
  await seller.run(UpdateShopDocument, { input: { shopId, deliveryFee: '9' } });
  const { id: groupId } = (await host.run(CreateTeamGroupDocument, { input: { name: 'Team' } })).createTeamGroup;
  const team = (await host.run(AcrossRotateCodeDocument, { groupId })).rotateJoinCode;

  expect((await outsider.run(ScreenCartPreviewDocument, { code: code! })).previewGroup!.cart).toEqual({
    shop: { id: shopId },
    billing: 'EACH_PAYS',
    deliveryFee: { amount: '4.00' },
    spendingLimit: { amount: '15.00' },
    closesAt,
  });
  expect((await outsider.run(ScreenCartPreviewDocument, { code: team.code! })).previewGroup).toEqual({ cart: null });
});

test('an order leads its seller to a purchase group, but only its members to a cart', async ({ world }) => {
  const { open, buyer, seller, shop, productId } = await market(world, { groupSize: 2 });
  const host = await buyer();
  const purchaseId = await open(2, host);
  const { id: groupId } = (await host.run(ScreenOpenCartDocument, { input: { shopId: shop.id } })).createOrderGroup;
  await host.run(AccessAddItemDocument, { groupId, productId });
  const { id } = (await host.run(AccessPlaceCartDocument, { groupId })).placeGroupOrder;

  expect((await seller.run(ScreenOrderSourcesDocument, { shopId: shop.id })).shopOrders.nodes).toMatchObject([
    { id, sourceGroup: null },
    { sourceGroup: { id: purchaseId } },
  ]);
  expect((await host.run(ScreenOrderSourceDocument, { id })).order).toEqual({ sourceGroup: { id: groupId } });
});
