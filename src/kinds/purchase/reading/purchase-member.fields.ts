import { FieldResolver, Float, ID, Int, Resolver, Root } from 'type-graphql';
import { costOf } from '../../../catalog/cost.js';
import { chosenIn, showChosen } from '../../../catalog/options/chosen.js';
import { ChosenOption } from '../../../catalog/options/option.type.js';
import { certain } from '../../../common/certain.js';
import { type Amount, money, percentage } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import type { ReadMember } from '../../../groups/reading/group-records.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import type { AddressRow } from '../../../orders/address.service.js';
import { Address } from '../../../orders/address.type.js';
import { lineTotalMinor } from '../../../orders/new-orders.js';
import type { OrderRow } from '../../../orders/order.service.js';
import { Order } from '../../../orders/order.type.js';
import { oncePer, type RowLoader } from '../../../platform/database/loaders.js';
import { CallerIfAny } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import { UnfilledChoice } from '../purchase-enums.js';
import type { Choice, TransferRow } from '../rows.js';
import { PurchaseGroup } from './purchase-group.type.js';
import { PurchaseMember, SeatPurchase, SeatTransfer } from './purchase-member.type.js';
import type { PurchaseReader } from './purchase-reader.js';

const OWN = 'Null except for this member.';

@Resolver(() => PurchaseMember)
export class PurchaseMemberFields {
  private readonly withGroup = oncePer((member: MemberRow) =>
    Promise.all([this.reader.seatsOf(member), this.reader.states.get(member.groupId)]),
  );

  constructor(
    private readonly reader: PurchaseReader,
    private readonly addresses: RowLoader<AddressRow>,
  ) {}

  @FieldResolver(() => Int, { description: 'The seats held. A refunded member keeps the number that they ended with.' })
  quantity(@Root() member: ReadMember): number | Promise<number> {
    return member.quantity ?? this.reader.seatsOf(member).then(({ quantity }) => quantity);
  }

  @FieldResolver(() => Float, { description: 'These seats as a part of those sold, rounded half up to two places.' })
  async contributionPercentage(@Root() member: MemberRow): Promise<number> {
    const [{ quantity }, { seatsOccupied }] = await this.withGroup(member);
    return percentage(quantity, seatsOccupied);
  }

  @FieldResolver(() => Money, {
    description: 'The sum of purchases made in this group. Transfers, withdrawals and refunds do not change it.',
  })
  async totalPaid(@Root() member: MemberRow): Promise<Amount> {
    const [{ totalPaidMinor }, { currency }] = await this.withGroup(member);
    return money(totalPaidMinor, currency);
  }

  @FieldResolver(() => Money, { description: 'What escrow holds for these seats, and what a failure would refund.' })
  async heldAmount(@Root() member: MemberRow): Promise<Amount> {
    const [{ quantity, options }, { status, groupPriceMinor: priceMinor, currency }] = await this.withGroup(member);
    const { totalMinor } = costOf({ priceMinor, options: chosenIn(options), quantity });
    return money(status === 'OPEN' ? totalMinor : 0n, currency);
  }

  @FieldResolver(() => Int, { description: 'The number of purchases made in this group.' })
  async purchaseCount(@Root() member: MemberRow): Promise<number> {
    return (await this.reader.seatsOf(member)).purchaseCount;
  }

  @FieldResolver(() => Boolean, { description: 'Whether any seats moved in or out.' })
  async hasTransferred(@Root() member: MemberRow): Promise<boolean> {
    return (await this.reader.seatsOf(member)).hasTransferred;
  }

  @FieldResolver(() => ID, { nullable: true, description: `The session that bought the first of these seats. ${OWN}` })
  async checkoutSessionId(@Root() member: MemberRow, @CallerIfAny() viewer: Viewer | null): Promise<string | null> {
    return viewer?.id === member.userId ? (await this.reader.seatsOf(member)).checkoutSessionId : null;
  }

  @FieldResolver(() => UnfilledChoice, {
    nullable: true,
    description: `What a missed deadline does to these seats. ${OWN}`,
  })
  async ifUnfilled(@Root() member: MemberRow, @CallerIfAny() viewer: Viewer | null): Promise<Choice | null> {
    return viewer?.id === member.userId ? (await this.reader.seatsOf(member)).ifUnfilled : null;
  }

  @FieldResolver(() => [ChosenOption], { nullable: true, description: `The choices of each of these seats. ${OWN}` })
  async seatOptions(@Root() member: MemberRow, @CallerIfAny() viewer: Viewer | null): Promise<ChosenOption[] | null> {
    if (viewer?.id !== member.userId) return null;
    const [{ options }, { currency }] = await this.withGroup(member);
    return showChosen(options, currency);
  }

  @FieldResolver(() => Address, { nullable: true, description: `Where the order will go. Null for pick-up. ${OWN}` })
  async address(@Root() member: MemberRow, @CallerIfAny() viewer: Viewer | null): Promise<AddressRow | null> {
    if (viewer?.id !== member.userId) return null;
    const { addressId } = await this.reader.seatsOf(member);
    return addressId === null ? null : this.addresses.get(addressId);
  }

  @FieldResolver(() => [SeatPurchase], {
    nullable: true,
    description: `The purchases in this group, oldest first. ${OWN}`,
  })
  async purchaseHistory(
    @Root() member: MemberRow,
    @CallerIfAny() viewer: Viewer | null,
  ): Promise<SeatPurchase[] | null> {
    if (viewer?.id !== member.userId) return null;
    return (await this.reader.purchasesOf.load(member.id)).map((session) => ({
      checkoutSessionId: session.id,
      quantity: session.quantity,
      amountPaid: money(lineTotalMinor(session), session.currency),
      purchasedAt: certain(session.paidAt, 'the time of payment'),
      transactionId: certain(session.transactionId, 'the payment'),
    }));
  }

  @FieldResolver(() => [SeatTransfer], {
    nullable: true,
    description: `The transfers in and out, oldest first. ${OWN}`,
  })
  transferHistory(@Root() member: MemberRow, @CallerIfAny() viewer: Viewer | null): Promise<TransferRow[]> | null {
    return viewer?.id === member.userId ? this.reader.transfersOf.load(member.id) : null;
  }

  @FieldResolver(() => Order, {
    nullable: true,
    description: `The order for these seats, once the group completes. ${OWN}`,
  })
  order(@Root() member: MemberRow, @CallerIfAny() viewer: Viewer | null): Promise<OrderRow | null> | null {
    return viewer?.id === member.userId ? this.reader.orderOf.load(member) : null;
  }
}

@Resolver(() => SeatTransfer)
export class SeatTransferFields {
  constructor(private readonly groups: GroupReader) {}

  @FieldResolver(() => PurchaseGroup, { description: 'The group that the seats left.' })
  fromGroup(@Root() transfer: TransferRow): Promise<GroupRow> {
    return this.groups.byId.get(transfer.fromGroupId);
  }

  @FieldResolver(() => PurchaseGroup, { description: 'The group that the seats went to.' })
  toGroup(@Root() transfer: TransferRow): Promise<GroupRow> {
    return this.groups.byId.get(transfer.toGroupId);
  }
}
