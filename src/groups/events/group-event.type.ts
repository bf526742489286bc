import { Field, ID, Int, ObjectType } from 'type-graphql';
import { connectionOf } from '../../common/pages/page.type.js';
import { DateTime } from '../../common/scalars.js';
import { GroupEvents } from '../group-enums.js';

@ObjectType({
  description: 'One field of an edit. Values are written as the API writes them, and are null for a list or an object.',
  simpleResolvers: true,
})
export class FieldChange {
  @Field(() => String, { description: 'The name of the field in the schema.' })
  field!: string;

  @Field(() => String, { nullable: true, description: 'The value before. Never a join code.' })
  from!: string | null;

  @Field(() => String, { nullable: true, description: 'The value after. Never a join code.' })
  to!: string | null;
}

@ObjectType({ description: 'One change to a group.', simpleResolvers: true })
export class GroupEvent {
  @Field(() => ID, { description: 'The id of the event.' })
  id!: string;

  @Field(() => ID, { description: 'The group that changed.' })
  groupId!: string;

  @Field(() => Int, { description: '1 for the first event of a group, then one more each time, with no gap.' })
  version!: number;

  @Field(() => GroupEvents, { description: 'What happened.' })
  type!: string;

  @Field(() => DateTime, { description: 'When it happened.' })
  occurredAt!: Date;

  @Field(() => ID, {
    nullable: true,
    description: 'The member, item, expense, payment or order that the event is about.',
  })
  subjectId!: string | null;
}

export const GroupEventConnection = connectionOf('GroupEvent', () => GroupEvent);
