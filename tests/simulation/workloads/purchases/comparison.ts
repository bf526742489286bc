import { expect } from 'vitest';
import { decimal } from '../../../support/cents.js';
import type { Data } from '../../clients/actor.js';
import { commissionCents, Market, type SeatOrder } from './market.js';
import type { Offer, Shop } from './offer.js';
import type { SeatGroup } from './seat-group.js';

const STOCK = 'stock { onHand held available }';
const PRODUCT = `query ($id: ID!) { product(id: $id) {
  isAvailable shop { name } groupBuying { groupPrice { amount } } ${STOCK}
  optionGroups { choices { id isAvailable extraPrice { amount } ${STOCK} } }
  availableGroups(first: 100) { nodes { id } } } }`;
const pageOf = (list: string, fields: string) => `query ($shopId: ID!, $after: String) {
  page: ${list}(shopId: $shopId, first: 30, after: $after) { pageInfo { hasNextPage endCursor } nodes { ${fields} } } }`;
const GROUPS = pageOf(
  'shopGroups',
  `id status blockedBy progress { seatsOccupied totalParticipants currentPrice { amount } }
  members(first: 20) { nodes { status user { id } ... on PurchaseMember { quantity heldAmount { amount } } } }`,
);
const ORDERS = pageOf(
  'shopOrders',
  `id groupId user { id } status settlement total { amount } refunded { amount } commission { amount }
  lines { quantity options { choiceId } }`,
);

const money = (amountCents: number) => ({ amount: decimal(amountCents) });

/** Reads a list of a shop, which has the newest first, for as long as `isDone` says no. */
async function readBack({ id, seller }: Shop, query: string, take: (node: Data) => void, isDone: () => boolean) {
  for (let after: string | undefined; !isDone();) {
    const { nodes, pageInfo } = (await seller.read(query, { shopId: id, after })).page;
    nodes.forEach(take);
    if (!pageInfo.hasNextPage) return;
    after = pageInfo.endCursor;
  }
}

async function compareProduct(market: Market, offer: Offer) {
  const { stop, priceCents, choices } = offer.listing;
  const { availableGroups, optionGroups, ...product } = (await market.town.anonymous.read(PRODUCT, { id: offer.id }))
    .product;
  expect(
    { ...product, choices: optionGroups[0]?.choices ?? [], available: new Set(availableGroups.nodes) },
    `the product ${offer.id}`,
  ).toEqual({
    isAvailable: stop !== 'OFF_SALE',
    shop: { name: offer.shop.name },
    groupBuying: stop === 'GROUP_BUYING_OFF' ? null : { groupPrice: money(priceCents) },
    stock: market.stockOf(offer),
    choices: choices.map(({ id, isAvailable, extraCents }) => ({
      ...{ id, isAvailable, extraPrice: money(extraCents) },
      stock: market.stockOf(offer, { id }),
    })),
    available: new Set(
      market.groupsOf(offer).flatMap((group) => (market.blockOf(offer, group) ? [] : { id: group.id })),
    ),
  });
}

function compareGroup(market: Market, group: SeatGroup, { members, ...actual }: Data) {
  const { id, state, seats, places, priceCents, tierOffCents } = group;
  const blockedBy = state === 'OPEN' ? market.blockOf(group.offer, group) : null;
  if (blockedBy === 'SHORT_OF_STOCK') market.town.saw('a group short of stock');
  const byUser = Object.fromEntries(members.nodes.map(({ user, ...member }: Data) => [user.id, member]));
  const expected = [...places].map(([userId, place]) => {
    const heldAmount = money(state === 'OPEN' ? place.seats * group.paidCents(place) : 0);
    const status = state === 'OPEN' || state === 'COMPLETED' ? 'ACTIVE' : 'REFUNDED';
    return [userId, { status, quantity: place.seats, heldAmount }];
  });
  expect({ ...actual, members: byUser }, `the group ${id}`).toEqual({
    ...{ id, status: state, blockedBy, members: Object.fromEntries(expected) },
    progress: { seatsOccupied: seats, totalParticipants: places.size, currentPrice: money(priceCents - tierOffCents) },
  });
}

function compareOrder(order: SeatOrder, actual: Data) {
  const { group, place, status, settlement, totalCents } = order;
  expect(actual, `the order ${actual.id} of ${group.id}`).toEqual({
    ...{ id: (order.id ??= actual.id), groupId: group.id, user: { id: place.buyer.id }, status, settlement },
    total: money(totalCents),
    refunded: money(status === 'CANCELLED' ? totalCents : 0),
    commission: money(commissionCents(order)),
    lines: [{ quantity: place.seats, options: place.choice ? [{ choiceId: place.choice.id }] : [] }],
  });
}

/** Compares what is open or has changed. A group or an order that the model does not know fails too. */
export function comparisonOf(market: Market) {
  const { town, changed } = market;
  const groups = new Map<string, SeatGroup>();
  let newOrders: SeatOrder[] = [];

  async function compareShop(shop: Shop) {
    const unreadGroups = new Set([...changed.groups].filter(({ offer }) => offer.shop === shop));
    const unreadOrders = new Set([...changed.orders].filter(({ group }) => group.offer.shop === shop));
    const takeGroup = (actual: Data) => {
      const group = groups.get(actual.id);
      expect(group, `the model of the group ${actual.id}`).toBeDefined();
      compareGroup(market, group!, actual);
      unreadGroups.delete(group!);
    };
    const takeOrder = (actual: Data) => {
      const order = market.orders.get(Market.orderKey(actual.groupId, actual.user.id));
      expect(order, `the model of the order ${actual.id} of ${actual.groupId}`).toBeDefined();
      compareOrder(order!, actual);
      unreadOrders.delete(order!);
    };
    await Promise.all([
      readBack(shop, GROUPS, takeGroup, () => unreadGroups.size === 0),
      readBack(shop, ORDERS, takeOrder, () => unreadOrders.size === 0),
    ]);
    const missing = [...unreadGroups, ...[...unreadOrders].map(({ group }) => group)].map(({ id }) => id);
    expect(missing, `groups that ${shop.id} lacks, or lacks an order of, such as ${missing[0]}`).toEqual([]);
  }

  async function check() {
    for (const group of market.openGroups) changed.groups.add(group);
    for (const group of changed.groups) {
      groups.set(group.id, group);
      changed.offers.add(group.offer);
    }
    newOrders = [...changed.orders].filter(({ id }) => !id);
    const shops = new Set(
      [...changed.offers, ...[...changed.orders].map(({ group }) => group.offer)].map(({ shop }) => shop),
    );
    await Promise.all([
      ...[...shops].map(compareShop),
      ...[...changed.offers].map((offer) => compareProduct(market, offer)),
    ]);
    for (const { id } of newOrders.slice(0, 5)) town.keepPrivate('order', id!);
    for (const set of Object.values(changed)) set.clear();
  }

  return { check, newOrders: () => newOrders };
}
