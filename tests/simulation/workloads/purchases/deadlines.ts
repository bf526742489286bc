import { expect } from 'vitest';
import type { Market } from './market.js';
import type { Place, SeatGroup } from './seat-group.js';

const JOINING_ORDER = 'query ($id: ID!) { purchaseGroup(id: $id) { members(first: 20) { nodes { user { id } } } } }';

/** A group whose deadline the next jump passes, and those who chose MOVE there, in joining order. */
export interface DueGroup {
  group: SeatGroup;
  movers: Place[];
}

const olderFirst = (a: SeatGroup, b: SeatGroup) => (a.id < b.id ? -1 : 1);

/** Only the server knows which of two buyers of one round came first. */
async function moversOf({ town }: Market, { id, places }: SeatGroup) {
  const movers = [...places.values()].filter(({ moves }) => moves);
  const rounds = movers.map(({ joinedInRound }) => joinedInRound);
  if (new Set(rounds).size === rounds.length) return movers;
  const { nodes } = (await town.anonymous.read(JOINING_ORDER, { id })).purchaseGroup.members;
  const listed: Place[] = nodes.flatMap(({ user }: { user: { id: string } }) =>
    movers.filter(({ buyer }) => buyer.id === user.id),
  );
  expect(
    listed.map(({ joinedInRound }) => joinedInRound),
    `the joining order of ${id}`,
  ).toEqual(rounds);
  return listed;
}

export function findDue(market: Market): Promise<DueGroup[]> {
  const due = market.openGroups.filter(({ expiresAtMs }) => expiresAtMs <= market.town.site.nextStepMs);
  due.sort((a, b) => a.expiresAtMs - b.expiresAtMs || olderFirst(a, b));
  return Promise.all(due.map(async (group) => ({ group, movers: await moversOf(market, group) })));
}

function move(market: Market, source: SeatGroup, place: Place) {
  const { buyer, seats } = place;
  const [target] = market
    .groupsOf(source.offer)
    .filter((other) => other.expiresAtMs > market.town.site.nowMs && other.suits(source, place))
    .filter((other) => seats <= other.seatsLeft && other.seatsOf(buyer) + seats <= other.offer.deal.limit)
    .filter((other) => !other.movedOut.has(buyer.id))
    .sort((a, b) => a.seatsLeft - b.seatsLeft || olderFirst(a, b));
  if (!target) return;
  market.transfer(source, place, target, seats).moves = false;
  market.town.saw('seats that moved at a deadline');
  if (target.seatsLeft === 0) market.complete(target);
}

export function expire(market: Market, { group, movers }: DueGroup) {
  const isOnSale = !group.offer.listing.stop;
  if (isOnSale && group.seatsNeeded === 0) {
    market.town.saw('a group that its minimum completed');
    return market.complete(group);
  }
  if (isOnSale) for (const place of movers) move(market, group, place);
  market.refund(group, 'FAILED');
}
