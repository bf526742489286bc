import { Field, ID, ObjectType } from 'type-graphql';
import { describedEnum } from '../../../common/described-enum.js';
import { connectionOf } from '../../../common/pages/page.type.js';
import { DateTime } from '../../../common/scalars.js';

export type { JoinRequest as JoinRequestRow } from '../../../generated/prisma/client.js';

const JoinRequestStatus = describedEnum('JoinRequestStatus', 'What became of a request to join.', {
  PENDING: 'It waits for a manager.',
  APPROVED: 'A manager let the user in.',
  REJECTED: 'A manager said no. The user may ask again.',
  CANCELLED: 'The user took it back or got a place another way, or the group was deleted.',
});

@ObjectType({ description: 'Someone with the code of a group asks to be let in.', simpleResolvers: true })
export class JoinRequest {
  @Field(() => ID, { description: 'The id of the request.' })
  id!: string;

  @Field(() => ID, { description: 'The group that they want to join.' })
  groupId!: string;

  @Field(() => String, { description: 'Its name when they asked.' })
  groupName!: string;

  @Field(() => String, { nullable: true, description: 'What they wrote to its managers.' })
  message!: string | null;

  @Field(() => JoinRequestStatus, { description: 'What became of it.' })
  status!: string;

  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date;
}

export const JoinRequestConnection = connectionOf('JoinRequest', () => JoinRequest);
