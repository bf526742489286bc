import { Field, ID, ObjectType } from 'type-graphql';
import { connectionOf } from '../../../common/pages/page.type.js';
import { DateTime } from '../../../common/scalars.js';

@ObjectType({ description: 'What a member wrote about an expense.', simpleResolvers: true })
export class Comment {
  @Field(() => ID, { description: 'The id of the comment.' })
  id!: string;

  @Field(() => String, { description: 'Plain text.' })
  text!: string;

  @Field(() => DateTime, { description: 'When it was written.' })
  createdAt!: Date;
}

export const CommentConnection = connectionOf('Comment', () => Comment);
