import { Field, Float, ID, InputType, ObjectType } from 'type-graphql';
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

  @Field(() => Boolean, { description: 'Whether a cart may be paid with `CASH`.' })
  acceptsCash!: boolean;
}

const COMMISSION = "The operator's part of the goods in each wallet order, from 0 to 100.";
const HOLD = 'How long each step of a held sale may take. Null: the seller is paid at once.';

@ObjectType('SaleTerms', {
  description: 'What the operator asks of a shop. An order keeps the terms that it was made under.',
  simpleResolvers: true,
})
export class ShownSaleTerms {
  @Field(() => Decimal, { description: COMMISSION })
  commissionPercent!: string;

  @Field(() => Float, { nullable: true, description: HOLD })
  holdHours!: number | null;
}

@InputType({ description: "Terms for one shop, in place of both of the server's settings." })
export class SaleTermsInput {
  @Field(() => Decimal, { description: `${COMMISSION} Up to 4 decimal places.` })
  commissionPercent!: string;

  @Field(() => Float, { nullable: true, description: HOLD })
  holdHours?: number | null;
}

export const ShopConnection = connectionOf('Shop', () => Shop);

@InputType({ description: 'The optional details of a shop.' })
export class ShopDetailsInput {
  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path starting with /.' })
  logoUrl?: string | null;

  @Field(() => Decimal, {
    nullable: true,
    description: 'The least that a delivery costs. Zero at first, and after a null.',
  })
  deliveryFee?: string | null;

  @Field(() => Decimal, {
    nullable: true,
    description: 'The most that a buyer may take off an order. Zero at first, and after a null.',
  })
  maxDiscount?: string | null;

  @Field(() => Decimal, {
    nullable: true,
    description: 'The least subtotal of a cart. Zero at first, and after a null.',
  })
  minimumOrder?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether a cart may be paid with `CASH`. True at first, and after a null.',
  })
  acceptsCash?: boolean | null;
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
