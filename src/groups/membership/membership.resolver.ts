import { Arg, FieldResolver, ID, Int, Mutation, Resolver, Root } from 'type-graphql';
import { Caller } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import { GroupId } from '../group-id.arg.js';
import { Group, Member } from '../group.type.js';
import type { GroupReader } from '../reading/group-reader.js';
import type { GroupRow, MemberRow } from '../rows.js';
import type { MembershipService } from './membership.service.js';
import { AddGuestInput, MemberRemoval, NewMemberInput, UpdateMemberInput } from './membership.type.js';

@Resolver(() => MemberRemoval)
export class MembershipResolver {
  constructor(
    private readonly membership: MembershipService,
    private readonly groups: GroupReader,
  ) {}

  @Mutation(() => Group, {
    description: 'Adds users to a group: all of them, or none. For managers. Refusals: `ALREADY_MEMBER`, `GROUP_FULL`.',
  })
  addMembers(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('members', () => [NewMemberInput], { description: 'Users who are not in the group.' })
    members: NewMemberInput[],
  ): Promise<GroupRow> {
    return this.membership.addMembers(viewer, groupId, members);
  }

  @Mutation(() => Member, {
    description:
      'Holds a place for someone who has not signed in. For managers. Refusals: `ALREADY_MEMBER`, `GROUP_FULL`.',
  })
  addGuest(
    @Caller() viewer: Viewer,
    @Arg('input', () => AddGuestInput, { description: 'The guest.' }) input: AddGuestInput,
  ): Promise<MemberRow> {
    return this.membership.addGuest(viewer, input);
  }

  @Mutation(() => Member, { description: 'Corrects the name of a guest. For managers.' })
  renameGuest(
    @Caller() viewer: Viewer,
    @Arg('memberId', () => ID, { description: 'The place of the guest.' }) memberId: string,
    @Arg('name', () => String, { description: '1 to 100 characters.' }) name: string,
  ): Promise<MemberRow> {
    return this.membership.renameGuest(viewer, memberId, name);
  }

  @Mutation(() => Member, {
    description:
      'Gives the history and balances of a guest to another active member, who is the same person, and returns ' +
      'that member. It cannot be undone. For managers.',
  })
  mergeGuest(
    @Caller() viewer: Viewer,
    @Arg('guestMemberId', () => ID, { description: 'The guest, who is removed.' }) guestMemberId: string,
    @Arg('intoMemberId', () => ID, { description: 'A user or another guest, whose role stays.' }) intoMemberId: string,
  ): Promise<MemberRow> {
    return this.membership.mergeGuest(viewer, guestMemberId, intoMemberId);
  }

  @Mutation(() => Member, {
    description:
      'Promotes, demotes, deactivates or reactivates a member. For managers. ' +
      'Refusals: `CANNOT_REMOVE_LAST_ADMIN`, `CANNOT_REMOVE_CREATOR`, `UNSETTLED_BALANCE`, `GROUP_FULL`.',
  })
  updateMember(
    @Caller() viewer: Viewer,
    @Arg('input', () => UpdateMemberInput, { description: 'The change.' }) input: UpdateMemberInput,
  ): Promise<MemberRow> {
    return this.membership.updateMember(viewer, input);
  }

  @Mutation(() => MemberRemoval, {
    description:
      'Leaves a group. For members. ' +
      'Refusals: `CANNOT_REMOVE_LAST_ADMIN`, `CANNOT_REMOVE_CREATOR`, `UNSETTLED_BALANCE`.',
  })
  async leaveGroup(@Caller() viewer: Viewer, @GroupId() groupId: string): Promise<MemberRemoval> {
    await this.membership.leave(viewer, groupId);
    return { groupId, userId: viewer.id };
  }

  @Mutation(() => MemberRemoval, {
    description:
      'Removes a member. Removing oneself is leaving. For managers. ' +
      'Refusals: `CANNOT_REMOVE_LAST_ADMIN`, `CANNOT_REMOVE_CREATOR`, `UNSETTLED_BALANCE`.',
  })
  async removeMember(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('userId', () => ID, { description: 'The user or guest to remove.' }) userId: string,
  ): Promise<MemberRemoval> {
    await this.membership.remove(viewer, groupId, userId);
    return { groupId, userId };
  }

  @Mutation(() => Group, { description: 'Caps the number of active members. For those who may call `updateGroup`.' })
  setMaxMembers(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('maxMembers', () => Int, { nullable: true, description: 'Absent or null: no cap.' })
    maxMembers?: number | null,
  ): Promise<GroupRow> {
    return this.membership.setMaxMembers(viewer, groupId, maxMembers);
  }

  @FieldResolver(() => Group, { nullable: true, description: 'Null once the caller has lost access.' })
  group(@Root() { groupId }: MemberRemoval, @Caller() viewer: Viewer): Promise<GroupRow | null> {
    return this.groups.findIfReadable(viewer, groupId);
  }
}
