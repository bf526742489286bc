import { Arg, Args, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Amount } from '../common/money/money.js';
import { Money } from '../common/money/money.type.js';
import { PageArgs } from '../common/pages/page-request.js';
import type { Page } from '../common/pages/page.type.js';
import { IdempotencyKey } from '../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../users/request-context.js';
import type { UserRow } from '../users/user.service.js';
import { User } from '../users/user.type.js';
import type { Viewer } from '../users/viewer.js';
import type { WalletService } from './wallet.service.js';
import { Wallet, WalletAdjustmentInput, WalletEntry, WalletEntryConnection } from './wallet.type.js';

@Resolver(() => Wallet)
export class WalletResolver {
  constructor(private readonly wallets: WalletService) {}

  @Query(() => Wallet, { description: 'The wallet of the caller. One that was never used holds zero.' })
  wallet(
    @Caller() viewer: Viewer,
    @Arg('currency', () => String, { description: 'ISO 4217, in any case.' }) currency: string,
    @Arg('userId', () => ID, {
      nullable: true,
      description: 'Absent: the caller. Anyone else needs the payments role or staff.',
    })
    userId?: string | null,
  ): Promise<Wallet> {
    return this.wallets.find(viewer, currency, userId ?? viewer.id);
  }

  @Query(() => [Wallet], { description: 'The wallets of the caller that have ever held money, by currency code.' })
  myWallets(@Caller() viewer: Viewer): Promise<Wallet[]> {
    return this.wallets.usedBy(viewer);
  }

  @Mutation(() => Wallet, {
    description: 'Adds money that has arrived from a payment provider. For the payments role.',
  })
  creditWallet(
    @Caller() viewer: Viewer,
    @Arg('input', () => WalletAdjustmentInput, { description: 'The money that arrived.' }) input: WalletAdjustmentInput,
    @IdempotencyKey({ isRequired: true }) key: string,
  ): Promise<Wallet> {
    return this.wallets.adjust(viewer, 'CREDIT', input, key);
  }

  @Mutation(() => Wallet, {
    description:
      'Takes out money that leaves for a payment provider. For the payments role. Refusals: `INSUFFICIENT_FUNDS`.',
  })
  debitWallet(
    @Caller() viewer: Viewer,
    @Arg('input', () => WalletAdjustmentInput, { description: 'The money that leaves.' }) input: WalletAdjustmentInput,
    @IdempotencyKey({ isRequired: true }) key: string,
  ): Promise<Wallet> {
    return this.wallets.adjust(viewer, 'DEBIT', input, key);
  }

  @FieldResolver(() => WalletEntryConnection, { description: 'Its movements, newest first.' })
  entries(@Root() wallet: Wallet, @Args(() => PageArgs) args: PageArgs): Promise<Page<WalletEntry>> {
    return this.wallets.entries(wallet, args);
  }

  @FieldResolver(() => Money, {
    description: 'What reversed top-ups still owe. Later top-ups and credits repay it first.',
  })
  shortfall(@Root() wallet: Wallet): Promise<Amount> {
    return this.wallets.shortfall(wallet);
  }
}

@Resolver(() => WalletEntry)
export class WalletEntryFields {
  constructor(private readonly wallets: WalletService) {}

  @FieldResolver(() => User, {
    nullable: true,
    description: 'Who ordered a credit or a debit, if a user did. Null except for the payments role and staff.',
  })
  actor(@Root() entry: WalletEntry, @Caller() viewer: Viewer): Promise<UserRow | null> {
    return this.wallets.actor(viewer, entry);
  }
}
