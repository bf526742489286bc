import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { describedEnum } from '../../../common/described-enum.js';
import { DateTime } from '../../../common/scalars.js';
import { PaymentMethod } from '../../../orders/order.type.js';
import { UnfilledChoice } from '../purchase-enums.js';
import type { Choice } from '../rows.js';

export const CheckoutStatus = describedEnum('CheckoutStatus', 'How far a checkout session has come.', {
  PENDING_PAYMENT: 'It can be paid.',
  PAYMENT_COMPLETED: 'It is paid, and the buyer has the seats.',
  EXPIRED: 'It was not paid within 15 minutes.',
  CANCELLED: 'The buyer cancelled it.',
});

@ObjectType({
  description: 'A quote for seats. It reserves nothing, and is never paid on worse terms than it quoted.',
  simpleResolvers: true,
})
export class CheckoutSession {
  @Field(() => ID, { description: 'The id of the session.' })
  id!: string;

  @Field(() => Int, { description: 'The number of seats.' })
  quantity!: number;

  @Field(() => DateTime, { description: 'Until when it can be paid.' })
  expiresAt!: Date;

  @Field(() => ID, { nullable: true, description: 'The ledger transaction of the payment. Null until paid.' })
  transactionId!: string | null;
}

@InputType({ description: 'Seats to buy, in a new group or an open one.' })
export class CheckoutInput {
  @Field(() => ID, { description: 'A product with group buying on.' })
  productId!: string;

  @Field(() => Int, { description: 'The number of seats. One seat is one unit.' })
  quantity!: number;

  @Field(() => ID, { nullable: true, description: 'The group to join. Absent: open a new group.' })
  groupId?: string | null;

  @Field(() => PaymentMethod, { defaultValue: 'WALLET', description: 'Only `WALLET` is allowed.' })
  paymentMethod!: keyof typeof PaymentMethod;

  @Field(() => ID, {
    nullable: true,
    description:
      'Where the order goes if the group completes. Absent: the address given earlier in this group, or pick-up.',
  })
  addressId?: string | null;

  @Field(() => UnfilledChoice, {
    nullable: true,
    description: 'Absent: the earlier choice of the member, or `REFUND`.',
  })
  ifUnfilled?: Choice | null;

  @Field(() => [ID], {
    nullable: true,
    description: 'The options of each seat. Someone who holds seats in the group gives the same ones again, or none.',
  })
  choiceIds?: string[] | null;
}
