import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf } from '../common/pages/page.type.js';
import { Decimal } from '../common/scalars.js';

@ObjectType({ description: 'A seller. Its prices are in one currency and include tax.', simpleResolvers: true })
export class Shop {
  @Field(() => ID, { description: 'The id of the shop.' })
  id!: string;

  @Field(() => String, { description: 'The name that buyers see.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path.' })
  logoUrl!: string | null;

  @Field(() => String, { description: 'ISO 4217. It never changes.' })
  currency!: string;
}

export const ShopConnection = connectionOf('Shop', () => Shop);

@InputType({ description: 'The optional details of a shop.' })
export class ShopDetailsInput {
  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path starting with /.' })
  logoUrl?: string | null;

  @Field(() => Decimal, { nullable: true, description: 'The least that a delivery costs. Zero unless set.' })
  deliveryFee?: string | null;

  @Field(() => Decimal, {
    nullable: true,
    description: 'The most that a buyer may take off an order. Zero unless set.',
  })
  maxDiscount?: string | null;
}

@InputType({ description: 'A new shop, which the caller will own.' })
export class CreateShopInput extends ShopDetailsInput {
  @Field(() => String, { description: '1 to 100 characters.' })
  name!: string;

  @Field(() => String, { description: 'ISO 4217, in any case.' })
  currency!: string;
}

@InputType({ description: 'An absent field stays as it is; null clears it.' })
export class UpdateShopInput extends ShopDetailsInput {
  @Field(() => ID, { description: 'The shop to change.' })
  shopId!: string;

  @Field(() => String, { nullable: true, description: '1 to 100 characters.' })
  name?: string | null;
}
