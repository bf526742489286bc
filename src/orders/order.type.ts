import { Field, ID, Int, ObjectType } from 'type-graphql';
import { describedEnum } from '../common/described-enum.js';
import { connectionOf } from '../common/pages/page.type.js';
import { DateTime } from '../common/scalars.js';

export const PaymentMethod = describedEnum('PaymentMethod', 'How an order is paid.', {
  WALLET: 'From wallets in Muster.',
  CASH: 'Outside Muster. It is recorded as paid, and no wallet changes.',
});

export const PaymentStatus = describedEnum('PaymentStatus', 'What became of the payment for an order.', {
  SUCCEEDED: 'The order is paid.',
  REFUNDED: 'The order was cancelled, and its money given back.',
});

export const OrderStatus = describedEnum('OrderStatus', 'How far an order has come.', {
  PAID: 'It waits for the seller.',
  FULFILLED: 'The seller has handed it over, or the buyer has confirmed it.',
  CANCELLED: 'It was undone, and all its money given back.',
});

export const Settlement = describedEnum('Settlement', 'Where the money of an order is.', {
  HELD: 'In a hold, until the buyer confirms or `settlesAt` comes.',
  DISPUTED: 'In a hold with no timer, because the buyer has objected.',
  RELEASED: 'With the seller, less commission and refunds.',
  REFUNDED: 'All back with those who paid. The order is cancelled.',
});

export const OrderType = describedEnum('OrderType', 'How the goods reach the buyer.', {
  DELIVERY: 'They are sent to an address.',
  PICKUP: 'The buyer collects them.',
});

@ObjectType({
  description: 'A sale. Names, prices and the address are those of the moment it was made.',
  simpleResolvers: true,
})
export class Order {
  @Field(() => ID, { description: 'The id of the order.' })
  id!: string;

  @Field(() => ID, { description: 'The purchase group or cart that it came from.' })
  groupId!: string;

  @Field(() => OrderType, { description: 'Delivery or pick-up.' })
  type!: string;

  @Field(() => OrderStatus, { description: 'How far it has come.' })
  status!: string;

  @Field(() => PaymentMethod, { description: 'How it was paid.' })
  paymentMethod!: string;

  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date;

  @Field(() => DateTime, { nullable: true, description: 'When it was cancelled.' })
  cancelledAt!: Date | null;

  @Field(() => String, { nullable: true, description: 'Why it was cancelled.' })
  cancelReason!: string | null;

  @Field(() => Settlement, { description: 'Where its money is.' })
  settlement!: string;

  @Field(() => DateTime, {
    nullable: true,
    description:
      'When held money moves by itself: to the seller if the order is fulfilled, and otherwise back. ' +
      'Null while no timer runs.',
  })
  settlesAt!: Date | null;

  @Field(() => String, {
    nullable: true,
    description: 'Why the buyer disputed it. It stays once the dispute is over, until they are erased.',
  })
  disputeReason!: string | null;
}

export const OrderConnection = connectionOf('Order', () => Order);

@ObjectType({ description: 'So many units of one product in an order.', simpleResolvers: true })
export class OrderLine {
  @Field(() => ID, { description: 'The id of the line.' })
  id!: string;

  @Field(() => String, { description: 'The name of the product when it was ordered.' })
  productName!: string;

  @Field(() => Int, { description: 'The number of units.' })
  quantity!: number;

  @Field(() => String, { nullable: true, description: 'A wish for the seller, such as "no onions".' })
  note!: string | null;
}
