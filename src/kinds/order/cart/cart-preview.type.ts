import { Field, ObjectType } from 'type-graphql';
import type { ShopRow } from '../../../catalog/shop.service.js';
import { Shop } from '../../../catalog/shop.type.js';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import { DateTime } from '../../../common/scalars.js';
import { OrderBilling } from './order-group.type.js';

@ObjectType({ description: 'The terms of a cart, for someone who has its code.', simpleResolvers: true })
export class CartPreview {
  @Field(() => Shop, { description: 'The shop that every item comes from.' })
  shop!: ShopRow;

  @Field(() => OrderBilling, { description: 'Who pays.' })
  billing!: string;

  @Field(() => Money, { description: 'What a delivery costs the whole cart, as `OrderGroup.deliveryFee`.' })
  deliveryFee!: Amount;

  @Field(() => Money, {
    nullable: true,
    description: 'The most that the items of one member may cost. Null: no limit.',
  })
  spendingLimit!: Amount | null;

  @Field(() => DateTime, { nullable: true, description: 'When the cart locks itself. Null: never.' })
  closesAt!: Date | null;
}
