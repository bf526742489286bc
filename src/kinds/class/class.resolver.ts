import { Arg, Args, ID, Mutation, Query, Resolver } from 'type-graphql';
import { OffsetPageArgs } from '../../common/pages/page-request.js';
import type { Page } from '../../common/pages/page.type.js';
import { GroupId } from '../../groups/group-id.arg.js';
import { CreateGroupInput, GroupConnection } from '../../groups/group.type.js';
import type { GroupRow } from '../../groups/rows.js';
import { ImportReport } from '../../tables/file.type.js';
import { Caller } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import type { ClassService } from './class.service.js';
import { ClassGroup, ImportRosterInput } from './class.type.js';
import type { RosterService } from './roster/roster.service.js';

@Resolver()
export class ClassResolver {
  constructor(
    private readonly classes: ClassService,
    private readonly rosters: RosterService,
  ) {}

  @Query(() => GroupConnection, {
    description:
      'The classes of the school of the caller, newest first and none deleted. Staff get those of every school. ' +
      'For school admins.',
  })
  schoolClasses(@Caller() viewer: Viewer, @Args(() => OffsetPageArgs) args: OffsetPageArgs): Promise<Page<GroupRow>> {
    return this.classes.pageOfSchool(viewer, args);
  }

  @Mutation(() => ClassGroup, {
    description: 'Makes a class in the school of the caller, who is its admin. For teachers and school admins.',
  })
  createClassGroup(
    @Caller() viewer: Viewer,
    @Arg('input', () => CreateGroupInput, { description: 'The class.' }) input: CreateGroupInput,
  ): Promise<GroupRow> {
    return this.classes.create(viewer, input);
  }

  @Mutation(() => ClassGroup, {
    description:
      'Closes a class to new members, or opens it again. ' +
      'For the teachers among its admins, and the admins of its school.',
  })
  setClassActive(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('isActive', () => Boolean, { description: 'False closes it.' }) isActive: boolean,
  ): Promise<GroupRow> {
    return this.classes.setActive(viewer, groupId, isActive);
  }

  @Mutation(() => ClassGroup, {
    description: 'Gives a class to one of its active admins. For its owner and the admins of its school.',
  })
  handOverClass(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('userId', () => ID, { description: 'They must have acted in the class, or be of its school.' }) userId: string,
  ): Promise<GroupRow> {
    return this.classes.handOver(viewer, groupId, userId);
  }

  @Mutation(() => ImportReport, {
    description:
      'Adds the people of a roster to a class: all of them, or none. For managers. Refusals: `INVALID_FILE`, `GROUP_FULL`.',
  })
  importRoster(
    @Caller() viewer: Viewer,
    @Arg('input', () => ImportRosterInput, { description: 'The roster.' }) input: ImportRosterInput,
  ): Promise<ImportReport> {
    return this.rosters.import(viewer, input);
  }
}
