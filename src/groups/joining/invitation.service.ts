import { createHash, randomBytes } from 'node:crypto';
import { certain } from '../../common/certain.js';
import { isId, newId } from '../../common/ids.js';
import { atLeast, optionalEmail } from '../../common/input.js';
import { orderedById, type PageArgs, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import { found, invalidInput, Refusal } from '../../common/refusal.js';
import { type Clock, HOUR_MS, later } from '../../platform/clock.js';
import type { Database } from '../../platform/database/database.js';
import { newestFirst } from '../../platform/database/id-pages.js';
import type { Session } from '../../platform/database/transaction.js';
import type { Viewer } from '../../users/viewer.js';
import { type GroupChange, memberById } from '../changing/group-change.js';
import { assertAllowed, type GroupChanges, type Needs } from '../changing/group-changes.js';
import { changesBetween } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import { admit, alreadyMember, assertMayEnter, assertTakesMembers, isListed } from '../membership/admission.js';
import type { GroupReader } from '../reading/group-reader.js';
import type { GroupRow, InvitationRow, MemberRow } from '../rows.js';
import type { Guesses } from './guesses.js';
import type { CreateInvitationInput, Invitation } from './invitation.type.js';
import type { JoinLinks } from './join-links.js';

const MAX_HOURS = 336;
const TO_INVITE: Needs = { feature: 'invitations', toManage: true };

/** Join codes are far shorter than this, so the length tells the two apart. */
export function looksLikeToken(text: string): boolean {
  return text.replace(/\s/g, '').length > 20;
}

function hashOf(token: string): string {
  return createHash('sha256').update(token.trim()).digest('hex');
}

/** One answer for every reason, so that a token's holder learns nothing from it. */
function invalidInvitation(): Refusal {
  return new Refusal('INVALID_INVITATION', 'Invalid or expired invitation token');
}

function isUsable(invitation: InvitationRow, group: GroupRow, viewer: Viewer, now: Date): boolean {
  const { revokedAt, expiresAt, uses, maxUses, inviteeEmail } = invitation;
  const isAddressee = inviteeEmail === null || (viewer.email === inviteeEmail && viewer.emailVerified !== false);
  return isAddressee && revokedAt === null && now < expiresAt && uses < maxUses && group.status !== 'DELETED';
}

async function listedGuest(session: Session, groupId: string, memberId: string): Promise<MemberRow | null> {
  const member = await memberById(session, memberId);
  return member?.groupId === groupId && member.isGuest && isListed(member) ? member : null;
}

/** An invitation for a guest ends when the place is claimed. */
async function waitingGuest(session: Session, groupId: string, memberId: string): Promise<MemberRow> {
  const guest = await listedGuest(session, groupId, memberId);
  if (!guest) throw invalidInvitation();
  return guest;
}

async function takeOverGuest(change: GroupChange, guestMemberId: string, role: MemberRow['role']): Promise<void> {
  if (change.member) throw alreadyMember(change.viewer.id);
  const guest = await waitingGuest(change.tx, change.group.id, guestMemberId);
  // Deactivation revokes the invitations for a guest, so this one was made afterwards.
  if (guest.status !== 'ACTIVE') await assertTakesMembers(change);
  const taken = { isGuest: false, role: role === 'ADMIN' ? role : guest.role, status: 'ACTIVE' } as const;
  const changes = changesBetween(guest, taken);
  change.draft.changeMember(guest, { ...taken, userId: change.viewer.id });
  change.record(GroupEvents.MEMBER_UPDATED, guest.id, { changes });
}

/** Invitations change only while their group is locked, so they need no lock of their own. */
export class InvitationService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly changes: GroupChanges,
    private readonly groups: GroupReader,
    private readonly guesses: Guesses,
    private readonly links: JoinLinks,
  ) {}

  create(viewer: Viewer, input: CreateInvitationInput): Promise<Invitation> {
    return this.changes.run(viewer, input.groupId, TO_INVITE, async (change) => {
      const { tx, group, now } = change;
      const { expiresInHours, role, guestMemberId = null } = input;
      const maxUses = atLeast(1, input.maxUses, 'maxUses');
      const inviteeEmail = optionalEmail(input.email, 'email');
      if (expiresInHours > MAX_HOURS) throw invalidInput('expiresInHours', 'Expiration cannot exceed 14 days');
      if (expiresInHours <= 0) throw invalidInput('expiresInHours', 'expiresInHours must be above zero');
      if (guestMemberId !== null) {
        if (maxUses > 1) throw invalidInput('maxUses', 'The place of a guest can be taken only once');
        const guest = await listedGuest(tx, group.id, guestMemberId);
        if (!guest) throw new Refusal('MEMBER_NOT_FOUND', 'guestMemberId is not a guest of this group');
      }

      const token = randomBytes(32).toString('base64url');
      const terms = { role, maxUses, inviteeEmail, guestMemberId, expiresAt: later(now, expiresInHours * HOUR_MS) };
      const origin = { groupId: group.id, groupVersion: group.version, inviterId: viewer.id, createdAt: now };
      const data = { id: newId(), tokenHash: hashOf(token), uses: 0, ...terms, ...origin };
      return { ...(await tx.prisma.invitation.create({ data })), token, url: this.links.to(token) };
    });
  }

  async page(viewer: Viewer, groupId: string, args: PageArgs): Promise<Page<InvitationRow>> {
    assertAllowed(await this.groups.accessById(viewer, groupId), TO_INVITE);
    const request = pageRequest<InvitationRow>(args, orderedById('invitations'));
    const { invitation } = this.database.prisma;
    const where = { groupId };
    return new Page(request, await invitation.findMany(newestFirst(request, where)), () => invitation.count({ where }));
  }

  preview(viewer: Viewer, token: string): Promise<GroupRow> {
    return this.guesses.attempt(viewer, async () => {
      const invitation = await this.withToken(this.database, token);
      const group = await this.groups.byId.get(invitation.groupId);
      if (!isUsable(invitation, group, viewer, this.clock.now())) throw invalidInvitation();
      if (invitation.guestMemberId !== null) await waitingGuest(this.database, group.id, invitation.guestMemberId);
      return group;
    });
  }

  accept(viewer: Viewer, token: string): Promise<GroupRow> {
    if (token.trim() === '') throw invalidInput('token', 'Invitation token is required');
    return this.guesses.attempt(viewer, async () => {
      const { groupId } = await this.withToken(this.database, token);
      return this.database.transaction(async (tx) => {
        const change = await this.changes.beginUnchecked(tx, viewer, groupId);
        const { group, member, now } = change;
        const invitation = await this.withToken(tx, token);
        if (!isUsable(invitation, group, viewer, now)) throw invalidInvitation();

        const { id, role, guestMemberId, groupVersion, inviteeEmail } = invitation;
        if (guestMemberId !== null) {
          await takeOverGuest(change, guestMemberId, role);
        } else {
          assertMayEnter(member, groupVersion);
          await assertTakesMembers(change);
          // Otherwise an admin who was demoted could leave, and come back as an admin by the same invitation.
          const isFromBeforeLeaving = groupVersion < (member?.accessEndedVersion ?? 0);
          admit(change, member, {
            userId: viewer.id,
            role: isFromBeforeLeaving ? 'MEMBER' : role,
            suppliedEmail: inviteeEmail,
          });
        }
        await change.save();
        await tx.prisma.invitation.update({ where: { id }, data: { uses: { increment: 1 }, acceptedAt: now } });
        return group;
      });
    });
  }

  async revoke(viewer: Viewer, invitationId: string): Promise<InvitationRow> {
    const where = { id: invitationId };
    const seen = isId(invitationId) ? await this.database.prisma.invitation.findUnique({ where }) : null;
    return this.changes.run(viewer, found(seen, 'Invitation').groupId, TO_INVITE, async ({ tx, now }) => {
      const invitation = certain(await tx.prisma.invitation.findUnique({ where }), 'the invitation');
      return invitation.revokedAt ? invitation : tx.prisma.invitation.update({ where, data: { revokedAt: now } });
    });
  }

  private async withToken({ prisma }: Session, token: string): Promise<InvitationRow> {
    const invitation = await prisma.invitation.findUnique({ where: { tokenHash: hashOf(token) } });
    if (!invitation) throw invalidInvitation();
    return invitation;
  }
}
