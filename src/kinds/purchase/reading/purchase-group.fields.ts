import { FieldResolver, Float, Int, Resolver, Root } from 'type-graphql';
import { PriceTier, showTier } from '../../../catalog/group-terms.type.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { Product } from '../../../catalog/product.type.js';
import type { ShopRow } from '../../../catalog/shop.service.js';
import { Shop } from '../../../catalog/shop.type.js';
import { tiersFrom } from '../../../catalog/tiers.js';
import { andThen } from '../../../common/and-then.js';
import { type Amount, money, percentage } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import { DateTime } from '../../../common/scalars.js';
import type { Foundation } from '../../../groups/foundation.js';
import type { GroupRow } from '../../../groups/rows.js';
import { type Block, PurchaseBlock } from '../purchase-enums.js';
import { seatsNeeded } from '../seats/blocking.js';
import { isExpired } from '../seats/seat-rules.js';
import { progressOf } from './group-state.js';
import { PurchaseGroup, SeatProgress } from './purchase-group.type.js';
import type { PurchaseReader } from './purchase-reader.js';

@Resolver(() => PurchaseGroup)
export class PurchaseGroupFields {
  constructor(
    private readonly reader: PurchaseReader,
    private readonly foundation: Pick<Foundation, 'clock' | 'products' | 'shops'>,
  ) {}

  @FieldResolver(() => Product, { description: 'What the group buys, as it is now.' })
  async product(@Root() group: GroupRow): Promise<ProductRow> {
    return this.foundation.products.byId.get((await this.reader.stateOf(group)).productId);
  }

  @FieldResolver(() => Shop, { description: 'The seller.' })
  async shop(@Root() group: GroupRow): Promise<ShopRow> {
    return this.foundation.shops.byId.get((await this.reader.stateOf(group)).shopId);
  }

  @FieldResolver(() => Money, { description: 'The price of one unit outside a group.' })
  async regularPrice(@Root() group: GroupRow): Promise<Amount> {
    const { regularPriceMinor, currency } = await this.reader.stateOf(group);
    return money(regularPriceMinor, currency);
  }

  @FieldResolver(() => Money, { description: 'What everyone who joins pays for one seat, before options.' })
  async groupPrice(@Root() group: GroupRow): Promise<Amount> {
    const { groupPriceMinor, currency } = await this.reader.stateOf(group);
    return money(groupPriceMinor, currency);
  }

  @FieldResolver(() => Money, { description: 'What one seat saves on the regular price.' })
  async savingsAmount(@Root() group: GroupRow): Promise<Amount> {
    const { regularPriceMinor, groupPriceMinor, currency } = await this.reader.stateOf(group);
    return money(regularPriceMinor - groupPriceMinor, currency);
  }

  @FieldResolver(() => Float, {
    description: 'The saving as a part of the regular price, rounded half up to two places.',
  })
  async savingsPercentage(@Root() group: GroupRow): Promise<number> {
    const { regularPriceMinor, groupPriceMinor } = await this.reader.stateOf(group);
    return percentage(regularPriceMinor - groupPriceMinor, regularPriceMinor);
  }

  @FieldResolver(() => Int, {
    nullable: true,
    description: 'The most seats that one buyer may hold here. Null: no limit.',
  })
  async maxPerCustomer(@Root() group: GroupRow): Promise<number | null> {
    return (await this.reader.stateOf(group)).maxPerCustomer;
  }

  @FieldResolver(() => Int, {
    nullable: true,
    description: 'With this many seats it succeeds at its deadline. Null: it must fill.',
  })
  async minimumSize(@Root() group: GroupRow): Promise<number | null> {
    return (await this.reader.stateOf(group)).minimumSize;
  }

  @FieldResolver(() => [PriceTier], { description: 'Its lower prices, the fewest seats first. Up to 10.' })
  async tiers(@Root() group: GroupRow): Promise<PriceTier[]> {
    const { tiers, currency } = await this.reader.stateOf(group);
    return tiersFrom(tiers).map((tier) => showTier(tier, currency));
  }

  @FieldResolver(() => Boolean, { description: 'Whether buyers may use `withdrawSeats` at any time before the end.' })
  async allowsWithdrawal(@Root() group: GroupRow): Promise<boolean> {
    return (await this.reader.stateOf(group)).allowsWithdrawal;
  }

  @FieldResolver(() => Float, { description: 'The time from its opening to its deadline.' })
  async durationHours(@Root() group: GroupRow): Promise<number> {
    return (await this.reader.stateOf(group)).durationHours;
  }

  @FieldResolver(() => DateTime, { description: 'The deadline.' })
  async expiresAt(@Root() group: GroupRow): Promise<Date> {
    return (await this.reader.stateOf(group)).expiresAt;
  }

  @FieldResolver(() => Boolean, { description: 'Whether it missed its deadline. Never true of a completed group.' })
  async isExpired(@Root() group: GroupRow): Promise<boolean> {
    const state = await this.reader.stateOf(group);
    // One that has its minimum is about to be completed.
    if (state.status === 'OPEN' && seatsNeeded(state) === 0) return false;
    return isExpired(state.status, state, this.foundation.clock.now());
  }

  @FieldResolver(() => PurchaseBlock, {
    nullable: true,
    description:
      'Why it cannot succeed for now: it sells no seats, and its buyers may use `withdrawSeats`. ' +
      'Null if nothing blocks it, and once it is closed or expired. It changes without raising `version`.',
  })
  blockedBy(@Root() group: GroupRow): Promise<Block | null> {
    return this.reader.blockedBy(group.id);
  }

  @FieldResolver(() => DateTime, {
    nullable: true,
    description: 'When it succeeded: with its last seat, or at its deadline.',
  })
  async completedAt(@Root() group: GroupRow): Promise<Date | null> {
    const { status, closedAt } = await this.reader.stateOf(group);
    return status === 'COMPLETED' ? closedAt : null;
  }

  @FieldResolver(() => SeatProgress, { description: 'The seat counter. `seatProgress` keeps it live.' })
  progress(@Root() group: GroupRow): SeatProgress | Promise<SeatProgress> {
    return andThen(this.reader.stateOf(group), progressOf);
  }
}
