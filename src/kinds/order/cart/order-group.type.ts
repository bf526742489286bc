import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { describedEnum } from '../../../common/described-enum.js';
import { DateTime, Decimal } from '../../../common/scalars.js';
import { Group, Member } from '../../../groups/group.type.js';
import type { CartRow } from '../rows.js';

export const ORDER = 'ORDER';

export const OrderGroupStatus = describedEnum('OrderGroupStatus', 'How far a cart has come.', {
  PENDING: 'It has not been placed yet.',
  PAID: 'The host placed it.',
  CANCELLED: 'It was deleted before it was placed.',
});

export const OrderBilling = describedEnum('OrderBilling', 'Who pays for a cart.', {
  HOST_PAYS: 'The host pays the whole order.',
  EACH_PAYS: 'The wallet of each member pays their share. Joining is consent to that.',
});

@ObjectType({
  implements: Group,
  description: 'A shared cart at one shop. Only its members can read it.',
  simpleResolvers: true,
})
export class OrderGroup {}

@ObjectType({ implements: Member, description: 'Someone in a shared cart.', simpleResolvers: true })
export class OrderMember {}

@InputType({ description: 'A new cart, with the caller as its host.' })
export class CreateOrderGroupInput {
  @Field(() => ID, { description: 'The shop that every item comes from.' })
  shopId!: string;

  @Field(() => String, { nullable: true, description: '1 to 100 characters. Absent: it is named after the shop.' })
  name?: string | null;

  @Field(() => OrderBilling, { defaultValue: OrderBilling.HOST_PAYS, description: 'Who pays. It never changes.' })
  billing!: CartRow['billing'];

  @Field(() => DateTime, { nullable: true, description: 'A time in the future at which the cart locks itself.' })
  closesAt?: Date | null;

  @Field(() => Decimal, { nullable: true, description: 'The most that the items of one member may cost. Above zero.' })
  spendingLimit?: string | null;
}
