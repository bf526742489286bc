import { Arg, Args, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { PageArgs } from '../../common/pages/page-request.js';
import type { Page } from '../../common/pages/page.type.js';
import { Caller } from '../../users/request-context.js';
import type { UserRow, UserService } from '../../users/user.service.js';
import { User } from '../../users/user.type.js';
import type { Viewer } from '../../users/viewer.js';
import { GroupId } from '../group-id.arg.js';
import { Group } from '../group.type.js';
import { GroupPreview } from '../membership/membership.type.js';
import type { GroupRow, InvitationRow } from '../rows.js';
import { type InvitationService, looksLikeToken } from './invitation.service.js';
import { CreateInvitationInput, Invitation, InvitationConnection } from './invitation.type.js';
import type { JoinCodeService } from './join-code.service.js';

@Resolver(() => Invitation)
export class JoiningResolver {
  constructor(
    private readonly codes: JoinCodeService,
    private readonly invitationService: InvitationService,
    private readonly users: UserService,
  ) {}

  @Query(() => GroupPreview, { nullable: true, description: 'What the caller would join, without joining.' })
  previewGroup(
    @Caller() viewer: Viewer,
    @Arg('codeOrToken', () => String, { description: 'A join code or an invitation token.' }) secret: string,
  ): Promise<GroupPreview> {
    return looksLikeToken(secret) ? this.invitationService.preview(viewer, secret) : this.codes.preview(viewer, secret);
  }

  @Mutation(() => Group, { description: 'The caller joins the group that has this code.' })
  joinGroup(
    @Caller() viewer: Viewer,
    @Arg('code', () => String, { description: 'In any letter case. Spaces are ignored.' }) code: string,
  ): Promise<GroupRow> {
    return this.codes.join(viewer, code);
  }

  @Mutation(() => Group, { description: 'Gives the group a new join code and ends the old one.' })
  rotateJoinCode(@Caller() viewer: Viewer, @GroupId() groupId: string): Promise<GroupRow> {
    return this.codes.rotate(viewer, groupId);
  }

  @Mutation(() => Group, { description: 'Ends the join code of the group. `rotateJoinCode` makes a new one.' })
  disableJoinCode(@Caller() viewer: Viewer, @GroupId() groupId: string): Promise<GroupRow> {
    return this.codes.disable(viewer, groupId);
  }

  @Query(() => InvitationConnection, { description: 'The invitations of a group, newest first. For its admins.' })
  invitations(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<InvitationRow>> {
    return this.invitationService.page(viewer, groupId, args);
  }

  @Mutation(() => Invitation, { description: 'An admin makes an invitation. Its token is shown only here.' })
  createInvitation(
    @Caller() viewer: Viewer,
    @Arg('input', () => CreateInvitationInput, { description: 'Its terms.' }) input: CreateInvitationInput,
  ): Promise<Invitation> {
    return this.invitationService.create(viewer, input);
  }

  @Mutation(() => Group, { description: 'The caller joins with an invitation.' })
  acceptInvitation(
    @Caller() viewer: Viewer,
    @Arg('token', () => String, { description: 'The token of the invitation.' }) token: string,
  ): Promise<GroupRow> {
    return this.invitationService.accept(viewer, token);
  }

  @Mutation(() => Invitation, { description: 'An admin ends an invitation. A second call changes nothing.' })
  revokeInvitation(
    @Caller() viewer: Viewer,
    @Arg('invitationId', () => ID, { description: 'The id of the invitation.' }) invitationId: string,
  ): Promise<InvitationRow> {
    return this.invitationService.revoke(viewer, invitationId);
  }

  @FieldResolver(() => User, { description: 'Who made it.' })
  inviter(@Root() invitation: InvitationRow): Promise<UserRow> {
    return this.users.byId.get(invitation.inviterId);
  }
}
