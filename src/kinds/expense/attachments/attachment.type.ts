import { Field, ID, Int, ObjectType } from 'type-graphql';

@ObjectType({ description: 'A file that belongs to an expense, such as its receipt.', simpleResolvers: true })
export class Attachment {
  @Field(() => ID, { description: 'The id of the attachment.' })
  id!: string;

  @Field(() => String, { description: 'The name that it was given.' })
  fileName!: string;

  @Field(() => String, { description: 'Its media type, by its first bytes.' })
  contentType!: string;

  @Field(() => Int, { description: 'Its size.' })
  bytes!: number;
}
