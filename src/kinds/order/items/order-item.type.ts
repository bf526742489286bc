import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { namesOf } from '../../../common/described-enum.js';
import { connectionOf } from '../../../common/pages/page.type.js';
import { DateTime } from '../../../common/scalars.js';

export const ITEM_EVENTS = {
  ITEM_ADDED: 'A member put an item in the cart.',
  ITEM_UPDATED: 'A member changed the quantity, the options or the note of an item.',
  ITEM_REMOVED: 'A member took an item out of the cart, or the host left it out of the order.',
};
export const ItemEvents = namesOf(ITEM_EVENTS);

@ObjectType({ description: 'So many units of one product, which one member put in a cart.', simpleResolvers: true })
export class OrderItem {
  @Field(() => ID, { description: 'The id of the item.' })
  id!: string;

  @Field(() => String, { description: 'The name of the product when the item was added.' })
  productName!: string;

  @Field(() => Int, { description: 'The number of units.' })
  quantity!: number;

  @Field(() => String, { nullable: true, description: 'A wish for the seller, such as "no onions".' })
  note!: string | null;

  @Field(() => DateTime, { description: 'When it was added.' })
  createdAt!: Date;

  @Field(() => DateTime, { description: 'When it was last changed, or removed.' })
  updatedAt!: Date;
}

export const OrderItemConnection = connectionOf('OrderItem', () => OrderItem);

@InputType({ description: 'A new item of the caller.' })
export class AddOrderItemInput {
  @Field(() => ID, { description: 'The cart.' })
  groupId!: string;

  @Field(() => ID, { description: 'A product of the shop of the cart.' })
  productId!: string;

  @Field(() => Int, { description: 'At least 1.' })
  quantity!: number;

  @Field(() => [ID], { nullable: true, description: 'Choices from the `optionGroups` of the product, for every unit.' })
  choiceIds?: string[] | null;

  @Field(() => String, { nullable: true, description: 'A wish for the seller. Up to 500 characters.' })
  note?: string | null;
}

@InputType({ description: 'An absent field stays as it is. At least one is needed.' })
export class UpdateOrderItemInput {
  @Field(() => ID, { description: 'One of the items of the caller.' })
  itemId!: string;

  @Field(() => Int, { nullable: true, description: 'At least 1.' })
  quantity?: number | null;

  @Field(() => [ID], { nullable: true, description: 'All its choices. Changing them prices the item afresh.' })
  choiceIds?: string[] | null;

  @Field(() => String, { nullable: true, description: 'Up to 500 characters. Null clears it.' })
  note?: string | null;
}
