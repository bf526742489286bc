import 'reflect-metadata';
import { Field, ID, InputType, ObjectType } from 'type-graphql';

@InputType({ description: 'A new delivery address.' })
@ObjectType({ simpleResolvers: true })
export class AddressInput {
  @Field(() => String, { description: 'The street and number.' })
  line1!: string;

  @Field(() => String, { nullable: true, description: 'The flat, floor or building.' })
  line2?: string | null;

  @Field(() => String, { description: 'The city or town.' })
  city!: string;

  @Field(() => String, { nullable: true, description: 'The postal code, where there is one.' })
  postalCode?: string | null;

  @Field(() => String, { description: 'The country, as a name or a code.' })
  country!: string;
}

@ObjectType({ description: 'Where a user has orders delivered. It never changes.', simpleResolvers: true })
export class Address extends AddressInput {
  @Field(() => ID, { description: 'The id of the address.' })
  id!: string;

  @Field(() => Boolean, { description: 'False once deactivated. New orders need an active address.' })
  isActive!: boolean;
}
