import {
  Args,
  ArgsType,
  Field,
  FieldResolver,
  ID,
  Int,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import { invalidInput } from '../../common/refusal.js';
import { seenIn, type ShownUser } from '../../users/name-access.js';
import { Caller, type RequestContext } from '../../users/request-context.js';
import type { UserService } from '../../users/user.service.js';
import { User } from '../../users/user.type.js';
import { signedIn, type Viewer } from '../../users/viewer.js';
import { notAMember } from '../access.js';
import { Group } from '../group.type.js';
import type { GroupReader } from '../reading/group-reader.js';
import type { GroupEventRow, GroupRow } from '../rows.js';
import type { EventLog } from './event-log.js';
import { type EventSource, EventStream } from './event-stream.js';
import { GroupEvent } from './group-event.type.js';
import type { GroupWatcher } from './group-watcher.js';

@ArgsType()
class GroupEventsArgs {
  @Field(() => ID, { description: 'The group to follow.' })
  groupId!: string;

  @Field(() => Int, { nullable: true, description: 'The last version seen; 0 for all. Absent: from now on.' })
  afterVersion?: number | null;
}

@Resolver(() => GroupEvent)
export class GroupEventResolver {
  constructor(
    private readonly groups: GroupReader,
    private readonly eventLog: EventLog,
    private readonly watcher: GroupWatcher,
    private readonly users: UserService,
  ) {}

  @Subscription(() => GroupEvent, {
    description:
      'Every event after `afterVersion`, once each and in order. ' +
      'Completes after the event that deletes the group or ends the access of the caller.',
    subscribe: ({ args, context }: SubscribeResolverData<unknown, GroupEventsArgs, RequestContext>) =>
      context.resolvers.get(GroupEventResolver).follow(signedIn(context.viewer), args),
  })
  groupEvents(@Root() event: GroupEventRow, @Args(() => GroupEventsArgs) _args: GroupEventsArgs): GroupEventRow {
    return event;
  }

  @FieldResolver(() => User, { nullable: true, description: 'Null when the server acted, as at a deadline.' })
  async actor(@Root() { groupId, actorId }: GroupEventRow): Promise<ShownUser | null> {
    return actorId === null ? null : seenIn(groupId, await this.users.byId.get(actorId));
  }

  @FieldResolver(() => Group, {
    nullable: true,
    description: 'The group as it is now. Null once the caller has lost access.',
  })
  group(@Root() event: GroupEventRow, @Caller() viewer: Viewer): Promise<GroupRow | null> {
    return this.groups.findIfReadable(viewer, event.groupId);
  }

  private async follow(viewer: Viewer, { groupId, afterVersion }: GroupEventsArgs): Promise<EventStream> {
    const access = await this.groups.accessById(viewer, groupId);
    access.assertReads();
    if (!access.readsEvents) throw notAMember();
    const { version } = access.group;
    const startVersion = afterVersion ?? version;
    if (startVersion < 0 || startVersion > version) {
      throw invalidInput(
        'afterVersion',
        `afterVersion must be from 0 to the version of the group, which is ${version}`,
      );
    }
    const source: EventSource = {
      watch: (listener) => this.watcher.watch(groupId, listener),
      readAfter: (after, count) => this.eventLog.after(groupId, after, count),
      readAccess: () => this.groups.accessById(viewer, groupId),
    };
    return new EventStream(source, startVersion);
  }
}
