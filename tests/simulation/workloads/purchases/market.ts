import { expect } from 'vitest';
import type { Actor } from '../../clients/actor.js';
import { Tally } from '../../tally.js';
import type { Town } from '../../town.js';
import type { Choice, Offer } from './offer.js';
import type { Place, SeatGroup } from './seat-group.js';

/** Of a shop that is on hold. */
export const COMMISSION_PER_MILLE = 75;
export const HOLD_JUMPS = 2;

export interface SeatOrder {
  /** Known from the first comparison after it was made. */
  id?: string;
  group: SeatGroup;
  place: Place;
  totalCents: number;
  status: 'PAID' | 'FULFILLED' | 'CANCELLED';
  settlement: 'HELD' | 'RELEASED' | 'REFUNDED';
  jumpsToSettle: number;
}

export function commissionCents({ group, totalCents, status }: SeatOrder) {
  if (!group.offer.shop.isOnHold || status === 'CANCELLED') return 0;
  return Math.round((totalCents * COMMISSION_PER_MILLE) / 1000);
}

/** The model of a town's seats, stock and orders. Within a round each reply changes it by a sum, so their order is free. */
export class Market {
  /** Those in which new groups are opened. */
  readonly offers: Offer[] = [];
  openGroups: SeatGroup[] = [];
  /** By the id of a product or a choice. */
  readonly onHand = new Tally();
  /** What the next comparison reads, besides all that is open or on offer. */
  readonly changed = { offers: new Set<Offer>(), groups: new Set<SeatGroup>(), orders: new Set<SeatOrder>() };
  /** By `orderKey`. */
  readonly orders = new Map<string, SeatOrder>();
  round = 0;
  private readonly held = new Set<SeatOrder>();
  private readonly visited = new Set<Offer>();

  constructor(readonly town: Town) {}

  static orderKey(groupId: string, userId: string) {
    return `${groupId} ${userId}`;
  }

  visit(offer: Offer) {
    offer.visit();
    this.visited.add(offer);
    this.changed.offers.add(offer);
  }

  /** One buyer's requests on one product take turns, so their places are always known. Different buyers race. */
  asBuyer(buyer: Actor, offer: Offer, work: () => Promise<unknown>) {
    return this.town.alone([`${buyer.id} buys ${offer.id}`], () => {
      this.visit(offer);
      return work();
    });
  }

  groupsOf(offer: Offer) {
    return this.openGroups.filter((group) => group.offer === offer);
  }

  stockOf(offer: Offer, choice?: Pick<Choice, 'id'>) {
    const places = this.groupsOf(offer).flatMap(({ places }) => [...places.values()]);
    const held = places.reduce((sum, place) => sum + (!choice || place.choice?.id === choice.id ? place.seats : 0), 0);
    const onHand = this.onHand.of((choice ?? offer).id);
    return { onHand, held, available: onHand - held };
  }

  /** Of a group, or else of one that is yet to be opened. */
  isShort(offer: Offer, group?: SeatGroup) {
    const { deal, listing } = offer;
    const shelves = deal.scarce === 'choices' ? listing.choices.filter(({ isAvailable }) => isAvailable) : [undefined];
    const units = shelves.reduce((sum, choice) => sum + this.stockOf(offer, choice).available, 0);
    return units < (group?.seatsNeeded ?? deal.minimum ?? deal.size);
  }

  blockOf(offer: Offer, group?: SeatGroup) {
    return offer.listing.stop ?? (this.isShort(offer, group) ? 'SHORT_OF_STOCK' : null);
  }

  transfer(source: SeatGroup, place: Place, target: SeatGroup, seats: number) {
    source.take(place, seats);
    if (place.seats === 0) source.movedOut.add(place.buyer.id);
    return target.add({ ...place, seats, joinedInRound: this.round });
  }

  /** Once every reply of a round is in: a full group makes its orders, and an empty one is gone. */
  endRound() {
    for (const group of this.openGroups) {
      expect(group.seatsLeft, `the seats left in ${group.id}`).toBeGreaterThanOrEqual(0);
      if (group.seatsLeft === 0) this.complete(group);
      else if (group.isDeletedByAdmin || group.seats === 0) this.refund(group, 'DELETED');
    }
    for (const offer of this.visited) offer.endRound();
    this.visited.clear();
    this.round += 1;
  }

  complete(group: SeatGroup) {
    expect(group.isDeletedByAdmin, `${group.id} was both deleted and completed`).toBe(false);
    const { tierOffCents, offer } = group;
    for (const place of group.places.values()) {
      const totalCents = place.seats * (group.paidCents(place) - tierOffCents);
      const order: SeatOrder = {
        group,
        place,
        totalCents,
        status: 'PAID',
        settlement: 'HELD',
        jumpsToSettle: HOLD_JUMPS,
      };
      this.orders.set(Market.orderKey(group.id, place.buyer.id), order);
      this.town.wallets.add(place.buyer.id, place.seats * tierOffCents);
      this.shelve(order, -place.seats);
      this.changed.orders.add(order);
      if (offer.shop.isOnHold) this.held.add(order);
      else this.release(order);
    }
    if (offer.shop.isOnHold && tierOffCents > 0) this.town.saw('a tier refund beside a hold');
    this.close(group, 'COMPLETED');
  }

  refund(group: SeatGroup, state: 'FAILED' | 'DELETED') {
    for (const place of group.places.values()) {
      this.town.wallets.add(place.buyer.id, place.seats * group.paidCents(place));
    }
    this.close(group, state);
  }

  release(order: SeatOrder) {
    this.paySeller(order, 1);
    this.settle(order, 'RELEASED');
    if (commissionCents(order) > 0) this.town.saw('a commission on seats');
  }

  cancel(order: SeatOrder) {
    if (order.settlement === 'RELEASED') this.paySeller(order, -1);
    if (order.status === 'PAID') this.shelve(order, order.place.seats);
    this.town.wallets.add(order.place.buyer.id, order.totalCents);
    order.status = 'CANCELLED';
    this.settle(order, 'REFUNDED');
  }

  /** For each jump. */
  runHoldTimers() {
    for (const order of this.held) {
      order.jumpsToSettle -= 1;
      if (order.jumpsToSettle > 0) continue;
      if (order.status === 'FULFILLED') this.release(order);
      else this.cancel(order);
    }
  }

  private close(group: SeatGroup, state: SeatGroup['state']) {
    group.state = state;
    this.openGroups = this.openGroups.filter((other) => other !== group);
    this.changed.groups.add(group);
    this.changed.offers.add(group.offer);
    this.town.saw(`a purchase group that is ${state}`);
  }

  private settle(order: SeatOrder, settlement: SeatOrder['settlement']) {
    order.settlement = settlement;
    this.held.delete(order);
    this.changed.orders.add(order);
  }

  private paySeller(order: SeatOrder, sign: 1 | -1) {
    const commission = commissionCents(order);
    this.town.wallets.add(order.group.offer.shop.seller.id, sign * (order.totalCents - commission));
    this.town.treasury.commission += sign * commission;
  }

  private shelve({ group: { offer }, place: { choice } }: SeatOrder, units: number) {
    this.onHand.add(offer.id, units);
    if (choice) this.onHand.add(choice.id, units);
    this.changed.offers.add(offer);
  }
}
