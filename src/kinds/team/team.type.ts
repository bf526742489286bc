import { Field, Int, ObjectType } from 'type-graphql';
import { groupKinds } from '../../groups/group-enums.js';
import { Group, Member } from '../../groups/group.type.js';

export const { TEAM } = groupKinds.add({ TEAM: 'People who work together, under admins.' });

@ObjectType({
  implements: Group,
  description: 'People who work together. Only its members can read it.',
  simpleResolvers: true,
})
export class TeamGroup {
  @Field(() => Int, { nullable: true, description: 'The most active members that it takes.' })
  maxMembers!: number | null;
}

@ObjectType({ implements: Member, description: 'Someone in a team.', simpleResolvers: true })
export class TeamMember {}
