import { Arg, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import type { ShopRow } from '../../catalog/shop.service.js';
import { Shop } from '../../catalog/shop.type.js';
import type { Amount } from '../../common/money/money.js';
import { Money } from '../../common/money/money.type.js';
import { CalendarDate } from '../../common/scalars.js';
import { Caller, CallerIfAny } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import { Wallet } from '../../wallet/wallet.type.js';
import { DailySales } from './daily-sales.type.js';
import type { SalesFigures } from './sales-figures.js';

@Resolver(() => Shop)
export class FiguresResolver {
  constructor(private readonly figures: SalesFigures) {}

  @Query(() => Money, {
    description: 'The commission on released orders, after refunds. For staff.',
  })
  commissionEarned(
    @Caller() viewer: Viewer,
    @Arg('currency', () => String, { description: 'ISO 4217, in any case.' }) currency: string,
  ): Promise<Amount> {
    return this.figures.commissionEarned(viewer, currency);
  }

  @FieldResolver(() => [DailySales], {
    nullable: true,
    complexity: 500,
    description: 'Each day in UTC that had orders, oldest first. Null except for the seller and staff.',
  })
  sales(
    @Root() shop: ShopRow,
    @CallerIfAny() viewer: Viewer | null,
    @Arg('from', () => CalendarDate, { description: 'The first day to include.' }) from: string,
    @Arg('to', () => CalendarDate, { description: 'The last day to include. The two span at most 366 days.' })
    to: string,
  ): Promise<DailySales[] | null> {
    return this.figures.daily(viewer, shop, from, to);
  }
}

@Resolver(() => Wallet)
export class IncomingFields {
  constructor(private readonly figures: SalesFigures) {}

  @FieldResolver(() => Money, {
    complexity: 500,
    description: "The owner's held and disputed sales, less their commission. It is not part of the balance.",
  })
  incoming(@Root() { userId, balance }: Wallet): Promise<Amount> {
    return this.figures.incoming(userId, balance.currency);
  }
}
