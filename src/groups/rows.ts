export type {
  Group as GroupRow,
  GroupEvent as GroupEventRow,
  Invitation as InvitationRow,
  Member as MemberRow,
} from '../generated/prisma/client.js';
