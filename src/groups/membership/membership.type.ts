import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { describedEnum } from '../../common/described-enum.js';
import { GroupKind, MemberRole } from '../group-enums.js';
import type { MemberRow } from '../rows.js';

const MemberAccess = describedEnum('MemberAccess', 'The statuses that a manager may set.', {
  ACTIVE: 'Takes part.',
  INACTIVE: 'Still listed, but without access.',
});

@ObjectType({ description: 'What a join screen may show before joining.', simpleResolvers: true })
export class GroupPreview {
  @Field(() => GroupKind, { description: 'What the group is for.' })
  kind!: string;

  @Field(() => String, { description: 'The name of the group.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'The image of the group.' })
  imageUrl!: string | null;

  @Field(() => Int, { description: 'The number of active members.' })
  memberCount!: number;

  @Field(() => Boolean, { description: 'Whether its code only lets people ask to join. Invitations need no approval.' })
  needsApproval!: boolean;
}

@ObjectType({ description: 'Someone has left a group, or was removed from it.', simpleResolvers: true })
export class MemberRemoval {
  @Field(() => ID, { description: 'The group.' })
  groupId!: string;

  @Field(() => ID, { description: 'The user who is no longer in it.' })
  userId!: string;
}

@InputType({ description: 'A user to add to a group.' })
export class NewMemberInput {
  @Field(() => ID, { description: 'The user.' })
  userId!: string;

  @Field(() => MemberRole, { defaultValue: 'MEMBER', description: 'Their role.' })
  role!: MemberRow['role'];

  @Field(() => MemberAccess, { defaultValue: 'ACTIVE', description: 'Whether they have access at once.' })
  status!: keyof typeof MemberAccess;
}

@InputType({ description: 'A new role or status for a member. At least one is needed.' })
export class UpdateMemberInput {
  @Field(() => ID, { description: 'The group.' })
  groupId!: string;

  @Field(() => ID, { description: 'The user or guest.' })
  userId!: string;

  @Field(() => MemberRole, { nullable: true, description: 'The new role.' })
  role?: MemberRow['role'] | null;

  @Field(() => MemberAccess, { nullable: true, description: 'The new status.' })
  status?: keyof typeof MemberAccess | null;
}

@InputType({ description: 'A person without an account, to hold a place for.' })
export class AddGuestInput {
  @Field(() => ID, { description: 'The group.' })
  groupId!: string;

  @Field(() => String, { description: '1 to 100 characters.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'A user who has verified this address takes over the place.' })
  email?: string | null;
}
