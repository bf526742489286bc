import 'reflect-metadata';
import { Field, ID, InputType, ObjectType } from 'type-graphql';

@ObjectType({ description: 'A person: someone who has signed in, or a guest.', simpleResolvers: true })
export class User {
  @Field(() => ID, { description: 'The id in Muster, which is not the `sub` claim.' })
  id!: string;

  @Field(() => String, { description: 'The `preferred_username` claim, or a generated one. Not unique.' })
  username!: string;

  @Field(() => String, { nullable: true, description: 'The `picture` claim.' })
  avatarUrl!: string | null;
}

@InputType({ description: 'A user to create or change. An absent field stays as it is.' })
export class UpsertUserInput {
  @Field(() => String, { description: 'The `sub` claim of the tokens of this person.' })
  externalId!: string;

  @Field(() => String, { nullable: true, description: 'The public name. Generated if a new user has none.' })
  username?: string | null;

  @Field(() => String, { nullable: true, description: 'The given name.' })
  firstName?: string | null;

  @Field(() => String, { nullable: true, description: 'The family name.' })
  lastName?: string | null;

  @Field(() => String, { nullable: true, description: 'It counts as verified only once a token says so.' })
  email?: string | null;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path starting with /.' })
  avatarUrl?: string | null;
}
