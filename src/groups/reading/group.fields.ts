import { Arg, Args, ArgsType, Field, FieldResolver, Resolver, Root } from 'type-graphql';
import { distinct } from '../../common/collections.js';
import { OffsetPageArgs, PageArgs } from '../../common/pages/page-request.js';
import type { Page } from '../../common/pages/page.type.js';
import { readSearch } from '../../platform/database/search.js';
import { seenIn, type ShownUser } from '../../users/name-access.js';
import { CallerIfAny } from '../../users/request-context.js';
import type { UserService } from '../../users/user.service.js';
import { User } from '../../users/user.type.js';
import type { Viewer } from '../../users/viewer.js';
import type { EventLog } from '../events/event-log.js';
import { GroupEventConnection } from '../events/group-event.type.js';
import { MemberRole, MemberStatus } from '../group-enums.js';
import { Group, GroupDeletion, Member, MemberConnection } from '../group.type.js';
import type { KindPolicies } from '../policy/kind-policies.js';
import type { GroupEventRow, GroupRow, MemberRow } from '../rows.js';
import { nameReader } from './buyer-names.js';
import type { GroupReader } from './group-reader.js';
import type { MemberReader } from './member-reader.js';
import type { ReadMember } from './group-records.js';

export function deletionOf({ id, deletedAt, deletedById, deletionReason }: GroupRow): GroupDeletion | null {
  return deletedAt && { groupId: id, deletedAt, deletedById, reason: deletionReason };
}

@ArgsType()
class MembersArgs extends OffsetPageArgs {
  @Field(() => [MemberStatus], {
    nullable: true,
    description: 'Absent: all but those who left, were removed or transferred out.',
  })
  status?: MemberRow['status'][] | null;

  @Field(() => MemberRole, { nullable: true, description: 'Only those with this role.' })
  role?: MemberRow['role'] | null;

  @Field(() => String, {
    nullable: true,
    description: 'Part of a username, or of a name that the caller may read. Case and accents are ignored.',
  })
  search?: string | null;
}

@Resolver(() => Group)
export class GroupFields {
  constructor(
    private readonly groups: GroupReader,
    private readonly memberReader: MemberReader,
    private readonly eventLog: EventLog,
    private readonly policies: KindPolicies,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => String, {
    nullable: true,
    description:
      'The code that people share. Null while there is none. In a team or class it is null except for managers.',
  })
  code(@Root() group: GroupRow, @CallerIfAny() viewer: Viewer | null): string | null | Promise<string | null> {
    return this.groups.codeFor(viewer, group);
  }

  @FieldResolver(() => User, { description: 'Who made the group.' })
  async createdBy(@Root() group: GroupRow): Promise<ShownUser> {
    const user = await this.users.byId.get(group.createdById);
    return this.policies.of(group).isPublic ? seenIn(group.id, user, true) : user;
  }

  @FieldResolver(() => GroupDeletion, { nullable: true, description: 'Null unless the group is deleted.' })
  deletion(@Root() group: GroupRow): GroupDeletion | null {
    return deletionOf(group);
  }

  @FieldResolver(() => Member, {
    nullable: true,
    description: 'The place of the caller, past or present. Null if they never had one.',
  })
  myMember(@Root() group: GroupRow, @CallerIfAny() viewer: Viewer | null): Promise<MemberRow | null> | null {
    return viewer && this.memberReader.placeOf(group.id, viewer.id);
  }

  @FieldResolver(() => MemberConnection, { description: 'The members, in joining order.' })
  members(
    @Root() group: GroupRow,
    @Args(() => MembersArgs) args: MembersArgs,
    @CallerIfAny() viewer: Viewer | null,
  ): Page<MemberRow> | Promise<Page<MemberRow>> {
    const statuses = args.status ? distinct(args.status) : undefined;
    const text = readSearch(args.search);
    const search = text ? { text, reader: nameReader(viewer, this.policies.of(group).isPublic === true) } : undefined;
    return this.memberReader.page(group, { statuses, role: args.role ?? undefined, search }, args);
  }

  @FieldResolver(() => GroupEventConnection, {
    nullable: true,
    description:
      'The activity log. ' +
      'Null except for those who have or had a place, and those who manage the group by a platform role.',
  })
  async events(
    @Root() group: GroupRow,
    @CallerIfAny() viewer: Viewer | null,
    @Args(() => PageArgs) args: PageArgs,
    @Arg('newestFirst', () => Boolean, { defaultValue: false, description: 'A cursor fits only its own order.' })
    newestFirst: boolean,
  ): Promise<Page<GroupEventRow> | null> {
    if (!viewer || !(await this.groups.access(viewer, group)).readsEvents) return null;
    return this.eventLog.page(group, args, newestFirst);
  }
}

@Resolver(() => Member)
export class MemberFields {
  constructor(
    private readonly groups: GroupReader,
    private readonly policies: KindPolicies,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => Group, { description: 'The group. Refused once the caller has lost access to it.' })
  group(@Root() member: MemberRow, @CallerIfAny() viewer: Viewer | null): Promise<GroupRow> {
    return this.groups.find(viewer, member.groupId);
  }

  @FieldResolver(() => User, { description: 'Who has the place.' })
  user(@Root() member: ReadMember): ShownUser | Promise<ShownUser> {
    return member.user ?? this.userOf(member);
  }

  private async userOf(member: MemberRow): Promise<ShownUser> {
    const user = await this.users.byId.get(member.userId);
    return this.policies.of(member).isPublic ? seenIn(member.groupId, user, true) : user;
  }
}

@Resolver(() => GroupDeletion)
export class GroupDeletionFields {
  constructor(private readonly users: UserService) {}

  @FieldResolver(() => User, { nullable: true, description: 'Null when the server deleted it.' })
  async deletedBy(@Root() { groupId, deletedById }: GroupDeletion): Promise<ShownUser | null> {
    return deletedById === null ? null : seenIn(groupId, await this.users.byId.get(deletedById));
  }
}
