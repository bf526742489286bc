import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import { connectionOf } from '../../../common/pages/page.type.js';
import { DateTime } from '../../../common/scalars.js';
import { Member } from '../../../groups/group.type.js';

@ObjectType({ implements: Member, description: 'A buyer in a purchase group.', simpleResolvers: true })
export class PurchaseMember {}

export const PurchaseMemberConnection = connectionOf('PurchaseMember', () => PurchaseMember);

@ObjectType({ description: 'One payment for seats.', simpleResolvers: true })
export class SeatPurchase {
  @Field(() => ID, { description: 'The session that was paid.' })
  checkoutSessionId!: string;

  @Field(() => Int, { description: 'The number of seats.' })
  quantity!: number;

  @Field(() => Money, { description: 'What left the wallet.' })
  amountPaid!: Amount;

  @Field(() => DateTime, { description: 'When it was paid.' })
  purchasedAt!: Date;

  @Field(() => ID, { description: 'The ledger transaction, as in the entries of the wallet.' })
  transactionId!: string;
}

@ObjectType({ description: 'Seats that went from one group to another, with their money.', simpleResolvers: true })
export class SeatTransfer {
  @Field(() => ID, { description: 'The id of the transfer, the same on both sides.' })
  id!: string;

  @Field(() => Int, { description: 'The number of seats.' })
  quantity!: number;

  @Field(() => String, { description: 'A sentence for display.' })
  reason!: string;

  @Field(() => DateTime, { description: 'When they moved.' })
  transferredAt!: Date;
}

@InputType({ description: 'Seats to move between two open groups of one product and price.' })
export class TransferSeatsInput {
  @Field(() => ID, { description: 'A group where the caller holds seats.' })
  sourceGroupId!: string;

  @Field(() => ID, { description: 'The group to move them to.' })
  targetGroupId!: string;

  @Field(() => Int, { description: 'How many. Someone who moves all cannot return to the source.' })
  quantity!: number;
}
