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
import type { Acquaintances } from '../reading/acquaintances.js';
import type { GroupReader } from '../reading/group-reader.js';
import type { GroupRow, InvitationRow } from '../rows.js';
import type { InvitationInbox } from './invitations/invitation-inbox.js';
import type { InvitationService } from './invitations/invitation.service.js';
import { CreateInvitationInput, Invitation, InvitationConnection } from './invitations/invitation.type.js';
import { looksLikeToken } from './invitations/tokens.js';
import type { JoinCodeService } from './join-code.service.js';

@Resolver(() => Invitation)
export class JoiningResolver {
  constructor(
    private readonly codes: JoinCodeService,
    private readonly invitationService: InvitationService,
    private readonly inbox: InvitationInbox,
    private readonly groups: GroupReader,
    private readonly users: UserService,
    private readonly acquaintances: Acquaintances,
  ) {}

  @Query(() => GroupPreview, {
    nullable: true,
    description: 'What the caller would join, without joining. Refusals: `INVALID_INVITATION`.',
  })
  previewGroup(
    @Caller() viewer: Viewer,
    @Arg('codeOrToken', () => String, { description: 'A join code or an invitation token.' }) secret: string,
  ): Promise<GroupPreview> {
    return looksLikeToken(secret) ? this.invitationService.preview(viewer, secret) : this.codes.preview(viewer, secret);
  }

  @Mutation(() => Group, {
    description: 'Joins the group that has this code. Refusals: `APPROVAL_REQUIRED`, `ALREADY_MEMBER`, `GROUP_FULL`.',
  })
  joinGroup(
    @Caller() viewer: Viewer,
    @Arg('code', () => String, { description: 'In any letter case. Spaces are ignored.' }) code: string,
  ): Promise<GroupRow> {
    return this.codes.join(viewer, code);
  }

  @Mutation(() => Group, { description: 'Gives a group a new join code, and ends the old one. For managers.' })
  rotateJoinCode(@Caller() viewer: Viewer, @GroupId() groupId: string): Promise<GroupRow> {
    return this.codes.rotate(viewer, groupId);
  }

  @Mutation(() => Group, {
    description: 'Ends the join code of a group. `rotateJoinCode` makes a new one. For managers.',
  })
  disableJoinCode(@Caller() viewer: Viewer, @GroupId() groupId: string): Promise<GroupRow> {
    return this.codes.disable(viewer, groupId);
  }

  @Query(() => InvitationConnection, { description: 'The invitations of a group, newest first. For managers.' })
  invitations(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<InvitationRow>> {
    return this.invitationService.page(viewer, groupId, args);
  }

  @Mutation(() => Invitation, { description: 'Makes an invitation. Its token is shown only here. For managers.' })
  createInvitation(
    @Caller() viewer: Viewer,
    @Arg('input', () => CreateInvitationInput, { description: 'Its terms.' }) input: CreateInvitationInput,
  ): Promise<Invitation> {
    return this.invitationService.create(viewer, input);
  }

  @Mutation(() => Group, {
    description:
      'Joins a group with the token of an invitation. Refusals: `INVALID_INVITATION`, `ALREADY_MEMBER`, `GROUP_FULL`.',
  })
  acceptInvitation(
    @Caller() viewer: Viewer,
    @Arg('token', () => String, { description: 'The token of the invitation.' }) token: string,
  ): Promise<GroupRow> {
    return this.invitationService.accept(viewer, token);
  }

  @Mutation(() => Invitation, { description: 'Ends an invitation. A second call changes nothing. For managers.' })
  revokeInvitation(
    @Caller() viewer: Viewer,
    @Arg('invitationId', () => ID, { description: 'The id of the invitation.' }) invitationId: string,
  ): Promise<InvitationRow> {
    return this.invitationService.revoke(viewer, invitationId);
  }

  @Query(() => InvitationConnection, {
    description:
      'The open invitations for the caller or their verified address, newest first, but none that they could never accept.',
  })
  myInvitations(@Caller() viewer: Viewer, @Args(() => PageArgs) args: PageArgs): Promise<Page<InvitationRow>> {
    return this.inbox.page(viewer, args);
  }

  @Mutation(() => Group, {
    nullable: true,
    description:
      'Accepts or declines an invitation to the caller. Null after declining. ' +
      'Refusals: `INVALID_INVITATION`, `ALREADY_MEMBER`, `GROUP_FULL`.',
  })
  answerInvitation(
    @Caller() viewer: Viewer,
    @Arg('invitationId', () => ID, { description: 'One of `myInvitations`.' }) invitationId: string,
    @Arg('accept', () => Boolean, { description: 'False ends the invitation, and its token with it.' }) accept: boolean,
  ): Promise<GroupRow | null> {
    return this.inbox.answer(viewer, invitationId, accept);
  }

  @FieldResolver(() => GroupPreview, { description: 'What it leads into.' })
  preview(@Root() invitation: InvitationRow): Promise<GroupRow> {
    return this.groups.byId.get(invitation.groupId);
  }

  @FieldResolver(() => User, {
    nullable: true,
    description: 'The user whom it was made for. Inviting someone shows no more of their names than `node` does.',
  })
  async invitee(@Root() { inviteeId }: InvitationRow, @Caller() viewer: Viewer): Promise<UserRow | null> {
    return inviteeId === null ? null : this.acquaintances.asSeenBy(viewer, await this.users.byId.get(inviteeId));
  }

  @FieldResolver(() => User, { description: 'Who made it.' })
  inviter(@Root() invitation: InvitationRow): Promise<UserRow> {
    return this.users.byId.get(invitation.inviterId);
  }
}
