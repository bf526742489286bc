import { expect } from 'vitest';
import { cents } from '../../../support/cents.js';
import type { Actor, Data } from '../../clients/actor.js';
import type { Operation } from '../../workload.js';
import { asForecast, type Forecast, ofArriving, SEAT_REFUSALS } from './forecast.js';
import type { Market } from './market.js';
import type { Choice, Listing, Offer } from './offer.js';
import { SeatGroup } from './seat-group.js';

const HOUR_MS = 3_600_000;
const MOST_FOLLOWED = 12;

/** What `Buying.book` needs of a paid session. */
export const PURCHASE = 'unitPrice { amount } group { id expiresAt groupPrice { amount } }';
const buySeats = (fields: string) =>
  `mutation ($input: CheckoutInput!, $key: String) { buySeats(input: $input, idempotencyKey: $key) { ${fields} } }`;
const [OPEN, JOIN] = [buySeats(PURCHASE), buySeats('unitPrice { amount }')];

export const WISH_REFUSALS = [...SEAT_REFUSALS, 'OUT_OF_STOCK', 'INVALID_INPUT'];

export interface Wish {
  buyer: Actor;
  offer: Offer;
  /** Absent for a new one. */
  group: SeatGroup | undefined;
  seats: number;
  choice: Choice | undefined;
  ifUnfilled: 'MOVE' | 'REFUND' | undefined;
}

export function inputOf({ offer, group, seats, choice, ifUnfilled }: Wish) {
  return { productId: offer.id, groupId: group?.id, quantity: seats, ifUnfilled, choiceIds: choice && [choice.id] };
}

/** Wishes for seats, what may stand in their way, and what they change when they are paid. */
export class Buying {
  private followed = 0;

  constructor(private readonly market: Market) {}

  get operation(): Operation {
    return {
      weight: 27,
      refusals: [...WISH_REFUSALS, 'INSUFFICIENT_FUNDS'],
      run: async () => {
        const wish = this.someWish();
        await this.market.asBuyer(wish.buyer, wish.offer, async () => {
          const request = wish.buyer.keyed(wish.group ? JOIN : OPEN, { input: inputOf(wish) });
          const forecast = (): Forecast => [...this.forecast(wish), ['INSUFFICIENT_FUNDS', 'maybe']];
          this.book(wish, await asForecast(request, `a purchase of ${(wish.group ?? wish.offer).id}`, forecast));
        });
      },
    };
  }

  /** Most are for what can be had. */
  someWish(buyer = this.market.town.anyone()): Wish {
    const { market } = this;
    const { dice } = market.town;
    const isCareless = dice.oneIn(10);
    const onSale = market.offers.filter((offer) => isCareless || !market.blockOf(offer));
    const offer = dice.pick(onSale) ?? dice.pick(market.offers)!;
    const { limit, size } = offer.deal;
    const hasRoom = (group: SeatGroup) => group.seatsOf(buyer) < limit && !group.movedOut.has(buyer.id);
    const groups = market.groupsOf(offer).filter((group) => isCareless || hasRoom(group));
    const group = dice.oneIn(groups.length < 3 ? 3 : 12) ? undefined : dice.recent(groups, 3);
    const most = isCareless ? 3 : Math.min(3, group?.seatsLeft ?? size, limit - (group?.seatsOf(buyer) ?? 0));
    const held = isCareless ? undefined : group?.places.get(buyer.id)?.choice;
    const choice = held ?? dice.pick(offer.listing.choices.filter(({ id }) => id));
    const ifUnfilled = dice.pick(['MOVE', 'MOVE', 'REFUND', undefined] as const);
    return { buyer, offer, group, seats: dice.between(1, most), choice, ifUnfilled };
  }

  /** All but the buyer's funds. A session whose choice no longer fits has a code of its own. */
  forecast({ buyer, offer, group, seats, choice }: Wish, wrongChoiceCode = 'INVALID_INPUT'): Forecast {
    const { market } = this;
    const held = group?.places.get(buyer.id)?.choice;
    const listed = ({ choices }: Listing) => choices.find(({ id }) => id === choice?.id);
    const isShort = market.isShort(offer, group) || seats > market.stockOf(offer, choice).available;
    const forecast: Forecast = [
      ['PRODUCT_UNAVAILABLE', offer.whenListed(({ stop }) => stop)],
      ['OUT_OF_STOCK', offer.deal.scarce !== undefined && offer.unlessRaced(isShort)],
    ];
    if (group) forecast.push(...ofArriving(group, buyer, seats), ['GROUP_FULL', offer.unlessRaced(false)]);
    if (!choice) return forecast;
    return [
      ...forecast,
      [wrongChoiceCode, held !== undefined && held.id !== choice.id],
      [held ? 'PRODUCT_UNAVAILABLE' : wrongChoiceCode, offer.whenListed((listing) => !listed(listing))],
      ['PRODUCT_UNAVAILABLE', offer.whenListed((listing) => listed(listing)?.isAvailable === false)],
    ];
  }

  /** The choice as it may be priced for this buyer in this round. */
  pricedChoices({ buyer, offer, group, choice }: Wish) {
    const held = group?.places.get(buyer.id)?.choice;
    return held ? [held] : offer.listings.map(({ choices }) => choices.find(({ id }) => id === choice?.id));
  }

  book(wish: Wish, session: Data) {
    const { buyer, seats, ifUnfilled } = wish;
    const { town, round } = this.market;
    const group = wish.group ?? this.open(wish, session.group);
    const extraCents = cents(session.unitPrice.amount) - group.priceCents;
    const choices = this.pricedChoices(wish);
    const extras = wish.choice ? choices.map((choice) => choice?.extraCents) : [0];
    expect(extras, `what ${buyer.id} may pay above the price of ${group.id}`).toContain(extraCents);

    const choice = choices[extras.indexOf(extraCents)];
    const place = group.add({ buyer, seats, choice, moves: false, joinedInRound: round });
    if (ifUnfilled) place.moves = ifUnfilled === 'MOVE';
    town.wallets.add(buyer.id, -seats * group.paidCents(place));
    if (extraCents > 0) town.saw('a seat with an extra');
  }

  private open({ buyer, offer }: Wish, { id, expiresAt, groupPrice }: Data) {
    const { town, openGroups } = this.market;
    const group = new SeatGroup(id, offer, cents(groupPrice.amount), Date.parse(expiresAt));
    const prices = offer.listings.map(({ priceCents }) => priceCents);
    expect(prices, `the prices at which ${id} may open`).toContain(group.priceCents);
    const hours = (group.expiresAtMs - town.site.nowMs) / HOUR_MS;
    expect(hours, `the time limit of ${id}`).toBeCloseTo(town.hoursToDeadline(offer.deal.jumps), 0);
    openGroups.push(group);
    if (this.followed < MOST_FOLLOWED && town.dice.oneIn(4)) {
      this.followed += 1;
      town.subscribers.followSeats(id);
      town.subscribers.followEvents(buyer, id);
    }
    return group;
  }
}
