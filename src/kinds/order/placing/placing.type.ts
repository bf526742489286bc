import { Field, ID, InputType, Int } from 'type-graphql';
import { Decimal } from '../../../common/scalars.js';
import type { OrderRow } from '../../../orders/order.service.js';
import { OrderType, PaymentMethod } from '../../../orders/order.type.js';

@InputType({ description: 'How the host places a cart.' })
export class PlaceGroupOrderInput {
  @Field(() => ID, { description: 'The cart.' })
  groupId!: string;

  @Field(() => OrderType, { description: 'Delivery or pick-up.' })
  type!: OrderRow['type'];

  @Field(() => PaymentMethod, { description: 'Must be `WALLET` when each member pays.' })
  paymentMethod!: OrderRow['paymentMethod'];

  @Field(() => ID, { nullable: true, description: 'An active address of the host. Needed for a delivery.' })
  addressId?: string | null;

  @Field(() => Decimal, {
    nullable: true,
    description:
      'Absent: the fee of the cart for a delivery, nothing for a pick-up. Only a host who pays alone may raise it.',
  })
  deliveryFee?: string | null;

  @Field(() => Decimal, { nullable: true, description: 'At most the `maxDiscount` of the shop, and the subtotal.' })
  discount?: string | null;

  @Field(() => Decimal, {
    nullable: true,
    description: "For the seller. It is shared when the host pays, and is the host's alone when each member pays.",
  })
  tip?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The version of the cart as the host last saw it. A cart that changed since is refused.',
  })
  expectedVersion?: number | null;

  @Field(() => Boolean, {
    defaultValue: false,
    description: 'Leaves out items that can no longer be had, instead of refusing.',
  })
  skipUnavailable!: boolean;

  @Field(() => [ID], {
    nullable: true,
    description: 'Leaves out the items of these members, as when one of them cannot pay.',
  })
  leaveOutUserIds?: string[] | null;

  @Field(() => ID, {
    nullable: true,
    description:
      'Also records the order in this expense group: paid by the host, and owed by each member as their share.',
  })
  expenseGroupId?: string | null;
}
