import { Arg, Args, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { PageArgs } from '../../../common/pages/page-request.js';
import type { Page } from '../../../common/pages/page.type.js';
import { Caller } from '../../../users/request-context.js';
import type { UserRow, UserService } from '../../../users/user.service.js';
import { User } from '../../../users/user.type.js';
import type { Viewer } from '../../../users/viewer.js';
import { GroupId } from '../../group-id.arg.js';
import { Group } from '../../group.type.js';
import type { GroupRow } from '../../rows.js';
import type { JoinRequestService } from './join-request.service.js';
import { JoinRequest, JoinRequestConnection, type JoinRequestRow } from './join-request.type.js';

@Resolver(() => JoinRequest)
export class JoinRequestResolver {
  constructor(
    private readonly requests: JoinRequestService,
    private readonly users: UserService,
  ) {}

  @Query(() => JoinRequestConnection, { description: "The caller's requests to join, newest first." })
  myJoinRequests(@Caller() viewer: Viewer, @Args(() => PageArgs) args: PageArgs): Promise<Page<JoinRequestRow>> {
    return this.requests.pageOfUser(viewer, args);
  }

  @Mutation(() => Group, { description: 'Sets whether the code lets people in, or only lets them ask. For managers.' })
  setJoinApproval(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('needsApproval', () => Boolean, { description: 'Pending requests stay either way.' }) needsApproval: boolean,
  ): Promise<GroupRow> {
    return this.requests.setApproval(viewer, groupId, needsApproval);
  }

  @Mutation(() => JoinRequest, {
    description:
      'Asks to join a group that needs approval. While that is pending, asking again returns it. ' +
      'Refusals: `ALREADY_MEMBER`.',
  })
  requestToJoin(
    @Caller() viewer: Viewer,
    @Arg('code', () => String, { description: 'The join code, as for `joinGroup`.' }) code: string,
    @Arg('message', () => String, { nullable: true, description: 'To the managers. Up to 500 characters.' })
    message?: string | null,
  ): Promise<JoinRequestRow> {
    return this.requests.ask(viewer, code, message);
  }

  @Mutation(() => JoinRequest, { description: 'Takes back a request to join. A second call changes nothing.' })
  cancelJoinRequest(
    @Caller() viewer: Viewer,
    @Arg('requestId', () => ID, { description: 'A request of the caller.' }) requestId: string,
  ): Promise<JoinRequestRow> {
    return this.requests.cancel(viewer, requestId);
  }

  @Mutation(() => JoinRequest, {
    description:
      'Approves or rejects a request to join. The same decision again changes nothing. For managers. ' +
      'Refusals: `ALREADY_MEMBER`, `GROUP_FULL`.',
  })
  decideJoinRequest(
    @Caller() viewer: Viewer,
    @Arg('requestId', () => ID, { description: 'A pending request.' }) requestId: string,
    @Arg('approve', () => Boolean, { description: 'True lets the user in, under every rule of joining.' })
    approve: boolean,
  ): Promise<JoinRequestRow> {
    return this.requests.decide(viewer, requestId, approve);
  }

  @FieldResolver(() => User, { description: 'Who asks.' })
  user(@Root() request: JoinRequestRow): Promise<UserRow> {
    return this.users.byId.get(request.userId);
  }
}
