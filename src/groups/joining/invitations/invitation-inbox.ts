import { isId } from '../../../common/ids.js';
import { orderedById, type PageArgs, pageRequest } from '../../../common/pages/page-request.js';
import { Page } from '../../../common/pages/page.type.js';
import { Refusal } from '../../../common/refusal.js';
import type { Clock } from '../../../platform/clock.js';
import type { Database } from '../../../platform/database/database.js';
import { sql, sqlIf } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import type { Viewer } from '../../../users/viewer.js';
import type { GroupChanges } from '../../changing/group-changes.js';
import type { GroupRow, InvitationRow } from '../../rows.js';
import { inboxOf, isAddressedTo } from './open-invitations.js';
import { canBeAccepted, takeInvitation, touchInboxes } from './taking-invitations.js';

function notInInbox(): Refusal {
  return new Refusal('INVALID_INVITATION', 'This invitation has ended, or is not for you');
}

async function addressedTo(session: Session, viewer: Viewer, id: string): Promise<InvitationRow> {
  if (!isId(id)) throw notInInbox();
  const [invitation] = await session.rows<InvitationRow>(sql`
    SELECT * FROM invitations i WHERE id = ${id}::uuid AND ${isAddressedTo(sql`${viewer.id}::uuid`)}`);
  if (!invitation) throw notInInbox();
  return invitation;
}

/** Invitations as the invited see them. Who they are stands in for the token. */
export class InvitationInbox {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly changes: GroupChanges,
  ) {}

  async page(viewer: Viewer, args: PageArgs): Promise<Page<InvitationRow>> {
    const request = pageRequest<InvitationRow>(args, orderedById('my-invitations'));
    const from = inboxOf(sql`${viewer.id}::uuid`, this.clock.now());
    // Materialised, or the planner may walk everybody's invitations in the order of ids.
    const invitations = await this.database.rows<InvitationRow>(sql`
      WITH inbox AS MATERIALIZED (SELECT i.* ${from})
      SELECT * FROM inbox ${sqlIf(request.afterKey, sql`WHERE id < ${request.afterKey}::uuid`)}
      ORDER BY id DESC LIMIT ${request.take}::int`);
    return new Page(request, invitations, () => this.database.count(from));
  }

  /** Null after declining. */
  async answer(viewer: Viewer, invitationId: string, accept: boolean): Promise<GroupRow | null> {
    const { groupId } = await addressedTo(this.database, viewer, invitationId);
    return this.database.transaction(async (tx) => {
      const change = await this.changes.beginUnchecked(tx, viewer, groupId);
      const invitation = await addressedTo(tx, viewer, invitationId);
      if (!canBeAccepted(invitation, change.group, change.now)) throw notInInbox();
      if (accept) return takeInvitation(change, invitation);
      await tx.prisma.invitation.update({ where: { id: invitationId }, data: { declinedAt: change.now } });
      await touchInboxes(tx, invitation);
      return null;
    });
  }
}
