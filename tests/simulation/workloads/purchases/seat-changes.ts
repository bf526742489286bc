import { expect } from 'vitest';
import type { Operation } from '../../workload.js';
import { asForecast, ofArriving, ofClosing, SEAT_REFUSALS, type Verdict } from './forecast.js';
import type { Market } from './market.js';
import type { Place, SeatGroup } from './seat-group.js';

const TRANSFER = `mutation ($input: TransferSeatsInput!, $key: String) {
  transferSeats(input: $input, idempotencyKey: $key) { quantity } }`;
const WITHDRAW = `mutation ($groupId: ID!, $quantity: Int!, $key: String) {
  withdrawSeats(groupId: $groupId, quantity: $quantity, idempotencyKey: $key) { quantity } }`;
const CHOOSE = `mutation ($groupId: ID!, $choice: UnfilledChoice!) {
  setUnfilledChoice(groupId: $groupId, choice: $choice) { ifUnfilled } }`;
const DELETE = 'mutation ($groupId: ID!) { deleteGroup(groupId: $groupId) { __typename } }';

/** What becomes of seats between their purchase and the end of their group. */
export function seatChangesOf(market: Market): Record<string, Operation> {
  const { town } = market;
  const { dice } = town;

  /** In one of the groups that `fits`, or now and then in any. */
  async function withPlace(
    fits: (group: SeatGroup) => unknown,
    work: (group: SeatGroup, place: Place) => Promise<void>,
  ) {
    const group = dice.pick(dice.oneIn(8) ? market.openGroups : market.openGroups.filter(fits));
    const place = dice.pick([...(group?.places.values() ?? [])]);
    if (group && place) await market.asBuyer(place.buyer, group.offer, () => work(group, place));
  }

  /** Now and then one too many. */
  const someOf = ({ seats }: Place) => (dice.oneIn(15) ? seats + 1 : dice.between(1, seats));
  const siblingsOf = (group: SeatGroup) => market.groupsOf(group.offer).filter((other) => other !== group);

  function isLockedIn(group: SeatGroup): Verdict {
    const { offer } = group;
    if (offer.deal.allowsWithdrawal) return false;
    const isOnSale = offer.whenListed(({ stop }) => !stop);
    return isOnSale && offer.deal.scarce ? offer.unlessRaced(!market.isShort(offer, group)) : isOnSale;
  }

  async function transfer(source: SeatGroup, place: Place) {
    const { buyer } = place;
    const siblings = siblingsOf(source);
    const target = dice.pick(siblings.filter((other) => other.suits(source, place))) ?? dice.pick(siblings);
    if (!target) return;
    const quantity = Math.min(someOf(place), target.seatsLeft);
    const request = buyer.keyed(TRANSFER, { input: { sourceGroupId: source.id, targetGroupId: target.id, quantity } });
    const member = await asForecast(request, `a transfer from ${source.id} to ${target.id}`, () => [
      ...ofArriving(target, buyer, quantity),
      ['NOT_ENOUGH_SEATS', quantity > place.seats],
      ['INCOMPATIBLE_GROUPS', !target.suits(source, place)],
      ['PRODUCT_UNAVAILABLE', source.offer.whenListed(({ stop }) => stop)],
    ]);
    const { seats } = market.transfer(source, place, target, quantity);
    expect(member.quantity, `the seats of ${buyer.id} in ${target.id}`).toBe(seats);
  }

  async function withdraw(group: SeatGroup, place: Place) {
    const [{ buyer }, quantity] = [place, someOf(place)];
    const request = buyer.keyed(WITHDRAW, { groupId: group.id, quantity });
    const member = await asForecast(request, `a withdrawal from ${group.id}`, () => [
      ...ofClosing(group),
      ['NOT_ENOUGH_SEATS', quantity > place.seats],
      ['ACCESS_DENIED', isLockedIn(group)],
    ]);
    group.take(place, quantity);
    town.wallets.add(buyer.id, quantity * group.paidCents(place));
    expect(member.quantity, `the seats of ${buyer.id} in ${group.id}`).toBe(place.seats);
    if (!group.offer.deal.allowsWithdrawal) town.saw('a withdrawal from a blocked group');
  }

  async function choose(group: SeatGroup, place: Place) {
    const choice = place.moves ? 'REFUND' : 'MOVE';
    const request = place.buyer.once(CHOOSE, { groupId: group.id, choice });
    const { ifUnfilled } = await asForecast(request, `a choice in ${group.id}`, () => ofClosing(group));
    expect(ifUnfilled, `the choice of ${place.buyer.id} in ${group.id}`).toBe(choice);
    place.moves = !place.moves;
  }

  return {
    transferSeats: {
      weight: 7,
      refusals: [...SEAT_REFUSALS, 'INCOMPATIBLE_GROUPS'],
      run: () => withPlace((group) => siblingsOf(group).length > 0, transfer),
    },
    withdrawSeats: {
      weight: 5,
      refusals: ['GROUP_NOT_OPEN', 'NOT_ENOUGH_SEATS', 'ACCESS_DENIED'],
      run: () =>
        withPlace((group) => group.offer.deal.allowsWithdrawal ?? market.blockOf(group.offer, group), withdraw),
    },
    setUnfilledChoice: { weight: 3, refusals: ['GROUP_NOT_OPEN'], run: () => withPlace(() => true, choose) },
    deletePurchaseGroup: {
      weight: 1,
      refusals: ['GROUP_NOT_OPEN'],
      async run() {
        const group = dice.pick(market.openGroups);
        if (!group) return;
        market.visit(group.offer);
        const request = town.admin.once(DELETE, { groupId: group.id });
        await asForecast(request, `the deletion of ${group.id}`, () => ofClosing(group));
        group.isDeletedByAdmin = true;
      },
    },
  };
}
