import { Arg, Args, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { type Amount, money } from '../../common/money/money.js';
import { Money } from '../../common/money/money.type.js';
import type { Page } from '../../common/pages/page.type.js';
import { Decimal } from '../../common/scalars.js';
import { IdempotencyKey } from '../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../users/request-context.js';
import type { UserRow, UserService } from '../../users/user.service.js';
import { User } from '../../users/user.type.js';
import type { Viewer } from '../../users/viewer.js';
import type { PayoutRow } from './open-payout.js';
import type { PayoutService } from './payout.service.js';
import { Payout, PayoutConnection, PayoutsArgs } from './payout.type.js';

@Resolver(() => Payout)
export class PayoutResolver {
  constructor(
    private readonly service: PayoutService,
    private readonly users: UserService,
  ) {}

  @Query(() => PayoutConnection, {
    description: 'The payouts of the caller, newest first. The payments role and staff get those of everyone.',
  })
  payouts(@Caller() viewer: Viewer, @Args(() => PayoutsArgs) args: PayoutsArgs): Promise<Page<PayoutRow>> {
    return this.service.list(viewer, args);
  }

  @Mutation(() => Payout, {
    description:
      'Takes money out of the wallet of the caller, for the operator to pay. Refusals: `INSUFFICIENT_FUNDS`.',
  })
  requestPayout(
    @Caller() viewer: Viewer,
    @Arg('amount', () => Decimal, { description: 'Above zero, and at most the balance.' }) amount: string,
    @Arg('currency', () => String, { description: 'ISO 4217, in any case.' }) currency: string,
    @IdempotencyKey({ isRequired: true }) key: string,
  ): Promise<PayoutRow> {
    return this.service.request(viewer, amount, currency, key);
  }

  @Mutation(() => Payout, {
    description:
      'Marks a payout as paid or rejected. Settling it the same way again changes nothing. For the payments role.',
  })
  settlePayout(
    @Caller() viewer: Viewer,
    @Arg('payoutId', () => ID, { description: 'The id of the payout.' }) id: string,
    @Arg('isPaid', () => Boolean, { description: 'False rejects it, and the money goes back to the wallet.' })
    isPaid: boolean,
    @Arg('reference', () => String, {
      nullable: true,
      description: "Shown to the user, such as the bank's reference or the reason. Up to 500 characters.",
    })
    reference?: string | null,
  ): Promise<PayoutRow> {
    return this.service.settle(viewer, id, isPaid, reference);
  }

  @FieldResolver(() => User, { description: 'Who is paid.' })
  user(@Root() { userId }: PayoutRow): Promise<UserRow> {
    return this.users.byId.get(userId);
  }

  @FieldResolver(() => Money, { description: 'What left the wallet.' })
  amount(@Root() { amountMinor, currency }: PayoutRow): Amount {
    return money(amountMinor, currency);
  }
}
