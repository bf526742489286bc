import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { connectionOf } from '../../../common/pages/page.type.js';
import { DateTime } from '../../../common/scalars.js';
import { MemberRole } from '../../group-enums.js';
import type { MemberRow } from '../../rows.js';

@ObjectType({
  description: 'A way into a group, for whoever holds its token or for the person whom it names.',
  simpleResolvers: true,
})
export class Invitation {
  @Field(() => ID, { description: 'The id of the invitation.' })
  id!: string;

  @Field(() => ID, { description: 'The group that it leads into.' })
  groupId!: string;

  @Field(() => String, {
    nullable: true,
    description: 'Null except in the result of `createInvitation`. Only a hash is stored.',
  })
  token?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The link with the token. Null except in the result of `createInvitation`, where `JOIN_URL` is set.',
  })
  url?: string | null;

  @Field(() => String, { nullable: true, description: 'Only a user with this address can accept.' })
  inviteeEmail!: string | null;

  @Field(() => Boolean, {
    description: 'Whether Muster mails it to `inviteeEmail`. If not, pass the token on yourself.',
  })
  isMailed!: boolean;

  @Field(() => MemberRole, { description: 'The role that it gives.' })
  role!: string;

  @Field(() => Int, { description: 'How many people can accept it.' })
  maxUses!: number;

  @Field(() => Int, { description: 'How many people have accepted it.' })
  uses!: number;

  @Field(() => DateTime, { description: 'When it stops working.' })
  expiresAt!: Date;

  @Field(() => DateTime, { nullable: true, description: 'When it was last accepted.' })
  acceptedAt!: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'When it was revoked.' })
  revokedAt!: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'When it was declined, which ended it.' })
  declinedAt!: Date | null;

  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date;
}

export const InvitationConnection = connectionOf('Invitation', () => Invitation);

@InputType({ description: 'A new invitation. With `email` or `userId`, it is listed in `myInvitations`.' })
export class CreateInvitationInput {
  @Field(() => ID, { description: 'The group to invite into.' })
  groupId!: string;

  @Field(() => String, { nullable: true, description: 'Only a user with this address can accept.' })
  email?: string | null;

  @Field(() => ID, { nullable: true, description: 'In place of `email`: only this user can take it.' })
  userId?: string | null;

  @Field(() => MemberRole, { defaultValue: 'MEMBER', description: 'The role that it gives.' })
  role!: MemberRow['role'];

  @Field(() => Float, { defaultValue: 72, description: 'At most 336, which is 14 days.' })
  expiresInHours!: number;

  @Field(() => Int, { defaultValue: 1, description: 'How many people can accept it.' })
  maxUses!: number;

  @Field(() => ID, {
    nullable: true,
    description: 'Whoever accepts takes over the place of this guest, history included.',
  })
  guestMemberId?: string | null;
}
