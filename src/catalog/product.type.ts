import { ArgsType, Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { PageArgs } from '../common/pages/page-request.js';
import { connectionOf } from '../common/pages/page.type.js';
import { Decimal } from '../common/scalars.js';
import { GroupBuyingTermsInput } from './group-terms.type.js';

@ObjectType({ description: 'Something that a shop sells.', simpleResolvers: true })
export class Product {
  @Field(() => ID, { description: 'The id of the product.' })
  id!: string;

  @Field(() => String, { description: 'The name that buyers see.' })
  name!: string;

  @Field(() => String, { nullable: true, complexity: 25, description: 'Up to 5,000 characters.' })
  description!: string | null;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path.' })
  imageUrl!: string | null;

  @Field(() => Boolean, { description: 'False while the seller has taken it off sale, or is suspended.' })
  isAvailable!: boolean;
}

export const ProductConnection = connectionOf('Product', () => Product);

@ArgsType()
export class ProductsArgs extends PageArgs {
  @Field(() => ID, { nullable: true, description: 'Only those of this shop.' })
  shopId?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Part of the name or description. Case and accents are ignored.',
  })
  search?: string | null;

  @Field(() => Boolean, { nullable: true, description: 'Only those on sale, or only those off sale.' })
  isAvailable?: boolean | null;
}

@InputType({ description: 'A new product.' })
export class CreateProductInput {
  @Field(() => ID, { description: 'The shop that sells it.' })
  shopId!: string;

  @Field(() => String, { description: '1 to 100 characters.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'Up to 5,000 characters.' })
  description?: string | null;

  @Field(() => Decimal, { description: 'The regular price, in the currency of the shop.' })
  price!: string;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path starting with /.' })
  imageUrl?: string | null;

  @Field(() => Boolean, { defaultValue: true, description: 'Whether it is on sale.' })
  isAvailable!: boolean;

  @Field(() => Int, { nullable: true, description: 'The units on hand. Absent: stock is never tracked.' })
  stock?: number | null;

  @Field(() => GroupBuyingTermsInput, { nullable: true, description: 'Absent: group buying is off.' })
  groupBuying?: GroupBuyingTermsInput | null;
}

@InputType({ description: 'An absent field stays as it is.' })
export class UpdateProductInput {
  @Field(() => ID, { description: 'The product to change.' })
  productId!: string;

  @Field(() => String, { nullable: true, description: '1 to 100 characters.' })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'Up to 5,000 characters. Null clears it.' })
  description?: string | null;

  @Field(() => Decimal, { nullable: true, description: 'The regular price.' })
  price?: string | null;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path starting with /. Null clears it.' })
  imageUrl?: string | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether it is on sale.' })
  isAvailable?: boolean | null;

  @Field(() => GroupBuyingTermsInput, { nullable: true, description: 'Null turns group buying off.' })
  groupBuying?: GroupBuyingTermsInput | null;
}
