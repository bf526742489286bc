import { Field, ID, InputType, Int, InterfaceType, ObjectType } from 'type-graphql';
import { connectionOf } from '../common/pages/page.type.js';
import { DateTime } from '../common/scalars.js';
import { GroupKind, GroupStatus, MemberRole, MemberStatus } from './group-enums.js';

@InterfaceType({ description: 'People doing something together. More kinds may come.' })
export abstract class Group {
  @Field(() => ID, { description: 'The id of the group.' })
  id!: string;

  @Field(() => GroupKind, { description: 'What the group is for.' })
  kind!: string;

  @Field(() => String, { description: 'Up to 100 characters.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'Up to 500 characters.' })
  description!: string | null;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path.' })
  imageUrl!: string | null;

  @Field(() => GroupStatus, { description: 'Where the group is in its life.' })
  status!: string;

  @Field(() => Int, { description: 'The version of the newest event.' })
  version!: number;

  @Field(() => DateTime, { description: 'When the group was made.' })
  createdAt!: Date;

  @Field(() => DateTime, { description: 'The time of the newest event.' })
  updatedAt!: Date;

  @Field(() => Int, { description: 'The number of active members.' })
  memberCount!: number;
}

export const GroupConnection = connectionOf('Group', () => Group);

@InterfaceType({ description: 'The place of one person in one group.' })
export abstract class Member {
  @Field(() => ID, { description: 'The id of the place. It stays when a user takes over from a guest.' })
  id!: string;

  @Field(() => MemberRole, { description: 'What the member may do.' })
  role!: string;

  @Field(() => MemberStatus, { description: 'How the member stands.' })
  status!: string;

  @Field(() => DateTime, { description: 'When the member joined, or last came back.' })
  joinedAt!: Date;
}

export const MemberConnection = connectionOf('Member', () => Member);

/** The GraphQL type of a group or member: BOOK_CLUB has BookClubGroup and BookClubMember. */
export function typeNameOf(kind: string, interfaceName: 'Group' | 'Member'): string {
  return kind.toLowerCase().replace(/(?:^|_)(.)/g, (_match, initial: string) => initial.toUpperCase()) + interfaceName;
}

@ObjectType({ description: 'Who deleted a group, when and why.', simpleResolvers: true })
export class GroupDeletion {
  @Field(() => ID, { description: 'The deleted group.' })
  groupId!: string;

  @Field(() => DateTime, { description: 'When it was deleted.' })
  deletedAt!: Date;

  @Field(() => String, { nullable: true, description: 'Why, if a reason was given.' })
  reason!: string | null;

  deletedById!: string | null;
}

@InputType({ description: 'An absent field stays as it is; null clears it. At least one is needed.' })
export class UpdateGroupInput {
  @Field(() => ID, { description: 'The group to change.' })
  groupId!: string;

  @Field(() => String, { nullable: true, description: '1 to 100 characters; at least 3 for a purchase group.' })
  name?: string | null;

  @Field(() => String, { nullable: true, description: 'Up to 500 characters.' })
  description?: string | null;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path starting with /.' })
  imageUrl?: string | null;
}

@InputType({ description: 'A new group, with the caller as its admin.' })
export class CreateGroupInput {
  @Field(() => String, { description: '1 to 100 characters.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'Up to 500 characters.' })
  description?: string | null;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path starting with /.' })
  imageUrl?: string | null;

  @Field(() => Int, { nullable: true, description: 'The most active members, the creator included.' })
  maxMembers?: number | null;
}
