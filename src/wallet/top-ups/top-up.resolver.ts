import { Arg, Args, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { type Amount, money } from '../../common/money/money.js';
import { Money } from '../../common/money/money.type.js';
import { PageArgs } from '../../common/pages/page-request.js';
import type { Page } from '../../common/pages/page.type.js';
import { IdempotencyKey } from '../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import type { TopUpService } from './top-up.service.js';
import { TopUp, TopUpConnection, TopUpInput, type TopUpRow } from './top-up.type.js';

@Resolver(() => TopUp)
export class TopUpResolver {
  constructor(private readonly topUps: TopUpService) {}

  @Query(() => [String], {
    description: 'The providers that collect top-ups. Empty where top-ups are off. Needs no token.',
  })
  topUpProviders(): string[] {
    return this.topUps.providerNames;
  }

  @Query(() => TopUpConnection, { description: 'The top-ups of the caller, newest first.' })
  myTopUps(@Caller() viewer: Viewer, @Args(() => PageArgs) args: PageArgs): Promise<Page<TopUpRow>> {
    return this.topUps.list(viewer, args);
  }

  @Mutation(() => TopUp, {
    description:
      'Asks a provider to collect money for the wallet of the caller. Refusals: `NOT_CONFIGURED`, `CHECKOUT_CLOSED`.',
  })
  createTopUp(
    @Caller() viewer: Viewer,
    @Arg('input', () => TopUpInput, { description: 'The money to collect.' }) input: TopUpInput,
    @IdempotencyKey() key?: string | null,
  ): Promise<TopUpRow> {
    return this.topUps.create(viewer, input, key);
  }

  @FieldResolver(() => Money, { description: 'What is collected.' })
  amount(@Root() { amountMinor, currency }: TopUpRow): Amount {
    return money(amountMinor, currency);
  }

  @FieldResolver(() => Money, { description: 'What refunds and chargebacks at the provider took back.' })
  reversed(@Root() { reversedMinor, currency }: TopUpRow): Amount {
    return money(reversedMinor, currency);
  }

  @FieldResolver(() => Money, {
    description: 'The part of `reversed` that the wallet could not cover, and still owes.',
  })
  shortfall(@Root() { shortfallMinor, currency }: TopUpRow): Amount {
    return money(shortfallMinor, currency);
  }
}
