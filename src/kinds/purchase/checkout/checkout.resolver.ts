import { Arg, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { showChosen } from '../../../catalog/options/chosen.js';
import { ChosenOption } from '../../../catalog/options/option.type.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { Product } from '../../../catalog/product.type.js';
import { type Amount, money } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import type { Foundation } from '../../../groups/foundation.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { lineTotalMinor } from '../../../orders/new-orders.js';
import { IdempotencyKey } from '../../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import { Wallet } from '../../../wallet/wallet.type.js';
import { PurchaseGroup } from '../reading/purchase-group.type.js';
import { PurchaseMember } from '../reading/purchase-member.type.js';
import type { CheckoutRow } from '../rows.js';
import { checkoutStatus } from './checkout-rules.js';
import type { CheckoutService } from './checkout.service.js';
import { CheckoutInput, CheckoutSession, CheckoutStatus } from './checkout.type.js';

const SESSION_ID = { description: 'One of the checkout sessions of the caller.' };
const SEATS = { description: 'The seats to buy.' };

@Resolver(() => CheckoutSession)
export class CheckoutResolver {
  constructor(
    private readonly checkouts: CheckoutService,
    private readonly foundation: Pick<Foundation, 'clock' | 'products' | 'groups' | 'members' | 'wallets'>,
  ) {}

  @Query(() => CheckoutSession, { nullable: true, description: 'One checkout session of the caller.' })
  checkoutSession(@Caller() viewer: Viewer, @Arg('id', () => ID, SESSION_ID) id: string): Promise<CheckoutRow> {
    return this.checkouts.find(viewer, id);
  }

  @Mutation(() => CheckoutSession, {
    description:
      'Checks the rules and quotes a price, for 15 minutes. ' +
      'Refusals: `PRODUCT_UNAVAILABLE`, `OUT_OF_STOCK`, `GROUP_FULL`, `GROUP_EXPIRED`, `NOT_ENOUGH_SEATS`, ' +
      '`SEAT_LIMIT_EXCEEDED`, `INCOMPATIBLE_GROUPS`, `PARTICIPATION_CLOSED`.',
  })
  createCheckoutSession(
    @Caller() viewer: Viewer,
    @Arg('input', () => CheckoutInput, SEATS) input: CheckoutInput,
  ): Promise<CheckoutRow> {
    return this.checkouts.create(viewer, input);
  }

  @Mutation(() => CheckoutSession, {
    description:
      'Pays from the wallet. Paying a paid session returns it and charges nothing. ' +
      'Refusals: those of `createCheckoutSession`, `INSUFFICIENT_FUNDS`, `CHECKOUT_CLOSED`.',
  })
  payCheckoutSession(
    @Caller() viewer: Viewer,
    @Arg('checkoutSessionId', () => ID, SESSION_ID) id: string,
  ): Promise<CheckoutRow> {
    return this.checkouts.pay(viewer, id);
  }

  @Mutation(() => CheckoutSession, {
    description: 'Cancels a pending session. A second call changes nothing. Refusals: `CHECKOUT_CLOSED`.',
  })
  cancelCheckoutSession(
    @Caller() viewer: Viewer,
    @Arg('checkoutSessionId', () => ID, SESSION_ID) id: string,
  ): Promise<CheckoutRow> {
    return this.checkouts.cancel(viewer, id);
  }

  @Mutation(() => CheckoutSession, {
    description:
      'Makes a checkout session and pays it in one step. ' +
      'Refusals: those of `createCheckoutSession`, `INSUFFICIENT_FUNDS`.',
  })
  buySeats(
    @Caller() viewer: Viewer,
    @Arg('input', () => CheckoutInput, SEATS) input: CheckoutInput,
    @IdempotencyKey() key?: string | null,
  ): Promise<CheckoutRow> {
    return this.checkouts.buy(viewer, input, key);
  }

  @FieldResolver(() => CheckoutStatus, { description: 'How far it has come.' })
  status(@Root() session: CheckoutRow): string {
    return checkoutStatus(session, this.foundation.clock.now());
  }

  @FieldResolver(() => Product, { description: 'What is bought.' })
  product(@Root() session: CheckoutRow): Promise<ProductRow> {
    return this.foundation.products.byId.get(session.productId);
  }

  @FieldResolver(() => [ChosenOption], { description: 'The choices of each seat.' })
  options(@Root() session: CheckoutRow): ChosenOption[] {
    return showChosen(session.options, session.currency);
  }

  @FieldResolver(() => Money, {
    description: 'The price of one seat with its options: as quoted, or once paid, as charged.',
  })
  unitPrice(@Root() session: CheckoutRow): Amount {
    return money(session.unitPriceMinor, session.currency);
  }

  @FieldResolver(() => Money, { description: 'The unit price times the quantity.' })
  total(@Root() session: CheckoutRow): Amount {
    return money(lineTotalMinor(session), session.currency);
  }

  @FieldResolver(() => Wallet, { description: 'The wallet that pays, as it is now.' })
  wallet(@Root() { currency, userId }: CheckoutRow, @Caller() viewer: Viewer): Promise<Wallet> {
    return this.foundation.wallets.find(viewer, currency, userId);
  }

  @FieldResolver(() => PurchaseGroup, { nullable: true, description: 'The group. For a new one, null until paid.' })
  group(@Root() { groupId }: CheckoutRow): Promise<GroupRow> | null {
    return groupId === null ? null : this.foundation.groups.byId.get(groupId);
  }

  @FieldResolver(() => PurchaseMember, { nullable: true, description: 'The place of the buyer. Null until paid.' })
  member(@Root() { memberId }: CheckoutRow): Promise<MemberRow> | null {
    return memberId === null ? null : this.foundation.members.byId.get(memberId);
  }
}
