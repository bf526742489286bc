import { certain } from '../../../common/certain.js';
import { isId, newId } from '../../../common/ids.js';
import { atLeast, optionalEmail } from '../../../common/input.js';
import { orderedById, type PageArgs, pageRequest } from '../../../common/pages/page-request.js';
import { Page } from '../../../common/pages/page.type.js';
import { found, invalidInput, Refusal } from '../../../common/refusal.js';
import { type Clock, HOUR_MS, later } from '../../../platform/clock.js';
import type { Database } from '../../../platform/database/database.js';
import { newestFirst } from '../../../platform/database/id-pages.js';
import type { Session } from '../../../platform/database/transaction.js';
import { assertNotErased } from '../../../users/standing.js';
import type { Viewer } from '../../../users/viewer.js';
import { assertAllowed, type GroupChanges, type Needs } from '../../changing/group-changes.js';
import type { GroupStore } from '../../changing/group-store.js';
import type { GroupReader } from '../../reading/group-reader.js';
import type { GroupRow, InvitationRow } from '../../rows.js';
import type { Guesses } from '../guesses.js';
import type { JoinLinks } from '../join-links.js';
import type { CreateInvitationInput, Invitation } from './invitation.type.js';
import {
  canBeAccepted,
  invalidInvitation,
  listedGuest,
  takeInvitation,
  touchInboxes,
  waitingGuest,
} from './taking-invitations.js';
import { hashOf, newToken } from './tokens.js';

const MAX_HOURS = 336;
const TO_INVITE: Needs = { feature: 'invitations', toManage: true };

function isUsable(invitation: InvitationRow, group: GroupRow, viewer: Viewer, now: Date): boolean {
  const { inviteeId, inviteeEmail } = invitation;
  if (inviteeId !== null && inviteeId !== viewer.id) return false;
  if (inviteeEmail !== null && (viewer.email !== inviteeEmail || viewer.emailVerified === false)) return false;
  return canBeAccepted(invitation, group, now);
}

async function assertCanBeInvited({ prisma }: Session, userId: string): Promise<void> {
  const user = isId(userId) ? await prisma.user.findUnique({ where: { id: userId } }) : null;
  assertNotErased(user ?? undefined, 'userId');
  // A guest cannot sign in.
  if (!user?.externalId) throw new Refusal('NOT_FOUND', 'User not found', { field: 'userId' });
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
    private readonly store: Pick<GroupStore, 'outbox'>,
  ) {}

  create(viewer: Viewer, input: CreateInvitationInput): Promise<Invitation> {
    return this.changes.run(viewer, input.groupId, TO_INVITE, async (change) => {
      const { tx, group, now } = change;
      const { expiresInHours, role, guestMemberId = null, userId: inviteeId = null } = input;
      const maxUses = atLeast(1, input.maxUses, 'maxUses');
      const inviteeEmail = optionalEmail(input.email, 'email');
      if (expiresInHours > MAX_HOURS) throw invalidInput('expiresInHours', 'Expiration cannot exceed 14 days');
      if (expiresInHours <= 0) throw invalidInput('expiresInHours', 'expiresInHours must be above zero');
      if (inviteeId !== null) {
        if (inviteeEmail !== null) throw invalidInput('userId', 'Give either email or userId, not both');
        await assertCanBeInvited(tx, inviteeId);
      }
      if (guestMemberId !== null) {
        if (maxUses > 1) throw invalidInput('maxUses', 'The place of a guest can be taken only once');
        const guest = await listedGuest(tx, group.id, guestMemberId);
        if (!guest) throw new Refusal('MEMBER_NOT_FOUND', 'guestMemberId is not a guest of this group');
      }

      const token = newToken();
      const expiresAt = later(now, expiresInHours * HOUR_MS);
      const terms = { role, maxUses, inviteeId, inviteeEmail, guestMemberId, expiresAt };
      const origin = { groupId: group.id, groupVersion: group.version, inviterId: viewer.id, createdAt: now };
      const data = { id: newId(), tokenHash: hashOf(token), uses: 0, ...terms, ...origin };
      const invitation = await tx.prisma.invitation.create({ data });
      await touchInboxes(tx, invitation);
      const told = await this.store.outbox?.tellOfInvitation(tx, invitation, token);
      return { ...(told ?? invitation), token, url: this.links.to(token) };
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
        const invitation = await this.withToken(tx, token);
        if (!isUsable(invitation, change.group, viewer, change.now)) throw invalidInvitation();
        return takeInvitation(change, invitation);
      });
    });
  }

  async revoke(viewer: Viewer, invitationId: string): Promise<InvitationRow> {
    const where = { id: invitationId };
    const seen = isId(invitationId) ? await this.database.prisma.invitation.findUnique({ where }) : null;
    return this.changes.run(viewer, found(seen, 'Invitation').groupId, TO_INVITE, async ({ tx, now }) => {
      const invitation = certain(await tx.prisma.invitation.findUnique({ where }), 'the invitation');
      await touchInboxes(tx, invitation);
      return invitation.revokedAt ? invitation : tx.prisma.invitation.update({ where, data: { revokedAt: now } });
    });
  }

  private async withToken({ prisma }: Session, token: string): Promise<InvitationRow> {
    const hash = hashOf(token);
    const invitation =
      (await prisma.invitation.findUnique({ where: { tokenHash: hash } })) ??
      (await prisma.invitation.findUnique({ where: { spareTokenHash: hash } }));
    if (!invitation) throw invalidInvitation();
    return invitation;
  }
}
