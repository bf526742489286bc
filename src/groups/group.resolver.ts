import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Args, ArgsType, Field, ID, Info, Mutation, Query, Resolver } from 'type-graphql';
import { describedEnum } from '../common/described-enum.js';
import { OffsetPageArgs } from '../common/pages/page-request.js';
import type { Page } from '../common/pages/page.type.js';
import { Caller } from '../users/request-context.js';
import type { Viewer } from '../users/viewer.js';
import type { GroupService } from './changing/group.service.js';
import { GroupKind, GroupStatus } from './group-enums.js';
import { GroupId } from './group-id.arg.js';
import { Group, GroupConnection, GroupDeletion, UpdateGroupInput } from './group.type.js';
import type { GroupReader } from './reading/group-reader.js';
import { deletionOf } from './reading/group.fields.js';
import { membersWanted } from './reading/members-wanted.js';
import type { GroupRow } from './rows.js';

const GroupOrder = describedEnum('GroupOrder', 'The order of a list of groups.', {
  NEWEST: 'The group that was made last comes first.',
  RECENTLY_ACTIVE: 'The group with the newest event comes first.',
});

@ArgsType()
class MyGroupsArgs extends OffsetPageArgs {
  @Field(() => GroupKind, { nullable: true, description: 'Only those of this kind.' })
  kind?: string | null;

  @Field(() => GroupStatus, { nullable: true, description: 'Absent: all but the deleted.' })
  status?: GroupRow['status'] | null;

  @Field(() => GroupOrder, { defaultValue: GroupOrder.NEWEST, description: 'A cursor fits only its own order.' })
  order!: keyof typeof GroupOrder;

  @Field(() => String, { nullable: true, description: 'Part of the name. Case and accents are ignored.' })
  search?: string | null;
}

@Resolver()
export class GroupResolver {
  constructor(
    private readonly groups: GroupReader,
    private readonly service: GroupService,
  ) {}

  @Query(() => Group, {
    nullable: true,
    description: 'One group of any kind. For members and managers, but a purchase group is for every user.',
  })
  group(
    @Caller() viewer: Viewer,
    @Arg('id', () => ID, { description: 'The id of the group.' }) id: string,
    @Info() info: GraphQLResolveInfo,
  ): Promise<GroupRow> {
    return this.groups.find(viewer, id, membersWanted(info));
  }

  @Query(() => Group, {
    nullable: true,
    description: 'One group, by its code. For those who may read it with `group`.',
  })
  groupByCode(
    @Caller() viewer: Viewer,
    @Arg('code', () => String, { description: 'In any letter case. Spaces are ignored.' }) code: string,
  ): Promise<GroupRow> {
    return this.groups.findByCode(viewer, code);
  }

  @Query(() => GroupConnection, { description: 'The groups of the caller.' })
  myGroups(@Caller() viewer: Viewer, @Args(() => MyGroupsArgs) args: MyGroupsArgs): Promise<Page<GroupRow>> {
    return this.groups.pageOfMember(viewer, args, args);
  }

  @Mutation(() => Group, {
    description:
      'Changes the name, description or image. A purchase group has only a name. ' +
      'For managers, who in a class need the role of a teacher or a school admin. ' +
      'Refusals: `NAME_TAKEN`, `GROUP_EXPIRED`.',
  })
  updateGroup(
    @Caller() viewer: Viewer,
    @Arg('input', () => UpdateGroupInput, { description: 'The changes.' }) input: UpdateGroupInput,
  ): Promise<GroupRow> {
    return this.service.update(viewer, input);
  }

  @Mutation(() => GroupDeletion, {
    description:
      'Deletes a group, keeping its history. A second call changes nothing. ' +
      'For managers, but a purchase group needs a system admin. Refusals: `UNSETTLED_BALANCE`, `GROUP_EXPIRED`.',
  })
  async deleteGroup(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('reason', () => String, { nullable: true, description: 'Up to 500 characters.' }) reason?: string | null,
  ): Promise<GroupDeletion | null> {
    return deletionOf(await this.service.delete(viewer, groupId, reason));
  }
}
