import { certain } from '../../common/certain.js';
import { requiredText } from '../../common/input.js';
import { invalidInput, Refusal } from '../../common/refusal.js';
import { insertRows, sql } from '../../platform/database/sql.js';
import { fullName } from '../../users/user.service.js';
import { type GroupChange, memberById } from '../changing/group-change.js';
import { GroupEvents } from '../group-enums.js';
import type { MemberRow } from '../rows.js';
import { isListed } from './admission.js';
import { changeStanding } from './standing.js';

function assertListedGuest(member: MemberRow, field: string): void {
  if (member.isGuest && isListed(member)) return;
  throw new Refusal('MEMBER_NOT_FOUND', `${field} is not a guest of this group`, { field });
}

export async function renameGuest(change: GroupChange, guest: MemberRow, written: string): Promise<MemberRow> {
  assertListedGuest(guest, 'memberId');
  const name = requiredText(written, 'name');
  const { user } = change.tx.prisma;
  const where = { id: guest.userId };
  const earlierName = fullName(certain(await user.findUnique({ where }), 'the guest'));
  if (earlierName === name) return guest;

  await change.policy.beforeRenameGuest?.(change, guest, name);
  // A roster may have given the wrong name in two halves, which a whole name cannot be cut into.
  await user.update({ where, data: { name, firstName: null, lastName: null } });
  change.record(GroupEvents.MEMBER_UPDATED, guest.id, { changes: [{ field: 'name', from: earlierName, to: name }] });
  return guest;
}

/**
 * The other member keeps their role and address, and is not the actor of any event. So a merge grants no rights, and
 * someone who was put into the group is as free to leave afterwards as before.
 */
export async function mergeGuest(change: GroupChange, guest: MemberRow, intoMemberId: string): Promise<MemberRow> {
  assertListedGuest(guest, 'guestMemberId');
  const into = await memberById(change.tx, intoMemberId);
  const field = 'intoMemberId';
  if (into?.groupId !== guest.groupId || into.status !== 'ACTIVE') {
    throw new Refusal('MEMBER_NOT_FOUND', `${field} is not an active member of this group`, { field });
  }
  if (into.id === guest.id) throw invalidInput(field, 'A guest cannot be merged into themselves');

  await change.policy.mergeGuest?.(change, guest, into);
  // The guest keeps their name, which must go if the other member is ever erased.
  await change.tx.write(
    insertRows('former_guests', [{ memberId: into.id, userId: guest.userId }], sql`ON CONFLICT DO NOTHING`),
  );
  change.record(GroupEvents.MEMBER_UPDATED, into.id);
  await changeStanding(change, guest, { role: 'MEMBER', status: 'REMOVED' }, GroupEvents.MEMBER_REMOVED);
  return into;
}
