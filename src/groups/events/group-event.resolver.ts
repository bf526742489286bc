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
import { andThen } from '../../common/and-then.js';
import { type Amount, money } from '../../common/money/money.js';
import { Money } from '../../common/money/money.type.js';
import { invalidInput } from '../../common/refusal.js';
import { seenIn, type ShownUser } from '../../users/name-access.js';
import { Caller, type RequestContext } from '../../users/request-context.js';
import type { UserService } from '../../users/user.service.js';
import { User } from '../../users/user.type.js';
import { isStaff, signedIn, type Viewer } from '../../users/viewer.js';
import { notAMember } from '../access.js';
import { ORDER_EVENT_PREFIX } from '../changing/group-store.js';
import { GroupEvents } from '../group-enums.js';
import { Group } from '../group.type.js';
import type { GroupReader } from '../reading/group-reader.js';
import type { GroupEventRow, GroupRow } from '../rows.js';
import { type Audience, type StoredDetails, storedDetailsOf } from './event-details.js';
import type { EventLog } from './event-log.js';
import { type EventSource, EventStream } from './event-stream.js';
import { FieldChange, GroupEvent } from './group-event.type.js';
import type { GroupWatcher } from './group-watcher.js';

type Soon<Value> = Value | Promise<Value>;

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
      'Completes after the event that deletes the group or ends the access of the caller. ' +
      'For members and managers.',
    subscribe: ({ args, context }: SubscribeResolverData<unknown, GroupEventsArgs, RequestContext>) =>
      context.resolvers.get(GroupEventResolver).follow(signedIn(context.viewer), args),
  })
  groupEvents(@Root() event: GroupEventRow, @Args(() => GroupEventsArgs) _args: GroupEventsArgs): GroupEventRow {
    return event;
  }

  @FieldResolver(() => User, {
    nullable: true,
    description:
      'Who acted. Null when the server did, as at a deadline. ' +
      'On the events of an order, `ORDER_CANCELLED` aside, it is null except for those who may read the order.',
  })
  async actor(@Root() event: GroupEventRow, @Caller() viewer: Viewer): Promise<ShownUser | null> {
    const { type, groupId, actorId } = event;
    if (actorId === null) return null;
    const isPrivate = type.startsWith(ORDER_EVENT_PREFIX) && type !== GroupEvents.ORDER_CANCELLED;
    if (isPrivate && !(await this.detailsFor(viewer, event))) return null;
    return seenIn(groupId, await this.users.byId.get(actorId));
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      'The description of the expense, the product of the item or the reason for the refund, at that moment.',
  })
  title(@Root() event: GroupEventRow, @Caller() viewer: Viewer): Soon<string | null> {
    return andThen(this.detailsFor(viewer, event), (details) => details?.title ?? null);
  }

  @FieldResolver(() => Money, {
    nullable: true,
    description: 'The money that it concerned, at that moment. For an order, null unless the caller may read that.',
  })
  amount(@Root() event: GroupEventRow, @Caller() viewer: Viewer): Soon<Amount | null> {
    return andThen(this.detailsFor(viewer, event), (details) =>
      details?.amountMinor && details.currency ? money(BigInt(details.amountMinor), details.currency) : null,
    );
  }

  @FieldResolver(() => Int, { nullable: true, description: 'The seats, units or entries that it concerned.' })
  quantity(@Root() event: GroupEventRow, @Caller() viewer: Viewer): Soon<number | null> {
    return andThen(this.detailsFor(viewer, event), (details) => details?.quantity ?? null);
  }

  @FieldResolver(() => [FieldChange], {
    description: 'For an edit: each field that changed. Empty if the caller may not read those fields.',
  })
  changes(@Root() event: GroupEventRow, @Caller() viewer: Viewer): Soon<readonly FieldChange[]> {
    return andThen(this.detailsFor(viewer, event), (details) => details?.changes ?? []);
  }

  @FieldResolver(() => Group, {
    nullable: true,
    description: 'The group as it is now. Null once the caller has lost access.',
  })
  group(@Root() event: GroupEventRow, @Caller() viewer: Viewer): Promise<GroupRow | null> {
    return this.groups.findIfReadable(viewer, event.groupId);
  }

  /** Every list of events ends in these resolvers, so this is the one place that hides details. */
  private detailsFor(viewer: Viewer, event: GroupEventRow): Soon<StoredDetails | null> {
    const details = storedDetailsOf(event);
    return andThen(this.isAmong(details?.visibleTo, viewer, event), (isAmong) => (isAmong ? details : null));
  }

  private isAmong(audience: Audience, viewer: Viewer, { groupId, actorId }: GroupEventRow): Soon<boolean> {
    if (audience === undefined) return true;
    if (audience === 'ACTOR') return viewer.id === actorId;
    if (audience === 'MANAGERS') return this.groups.accessById(viewer, groupId).then(({ manages }) => manages);
    return audience.includes(viewer.id) || isStaff(viewer);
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
