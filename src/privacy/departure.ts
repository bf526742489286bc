import { Refusal } from '../common/refusal.js';
import type { GroupChange } from '../groups/changing/group-change.js';
import type { Foundation } from '../groups/foundation.js';
import { GroupEvents } from '../groups/group-enums.js';
import { revokeOpenInvitations } from '../groups/membership/standing.js';
import type { KindPolicies } from '../groups/policy/kind-policies.js';
import type { MemberRow } from '../groups/rows.js';
import { sql, type Sql } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Obstacle } from '../plugins/personal-data.js';
import { onBehalfOf } from '../users/viewer.js';

const GONE = { role: 'MEMBER', status: 'LEFT' } as const;

/** Over the member `m` and the group `g`. */
function livePlacesOf(userId: string): Sql {
  return sql`FROM members m JOIN groups g ON g.id = m."groupId"
    WHERE m."userId" = ${userId}::uuid AND m.status IN ('ACTIVE', 'INACTIVE') AND g.status IN ('OPEN', 'INACTIVE')`;
}

function otherUsersOf(groupId: Sql, userId: string): Sql {
  return sql`SELECT id FROM members
    WHERE "groupId" = ${groupId} AND "userId" <> ${userId}::uuid AND NOT "isGuest" AND status IN ('ACTIVE', 'INACTIVE')`;
}

export function accountInUse(obstacles: readonly Pick<Obstacle, 'reason' | 'description'>[]): Refusal {
  const message = `This account cannot be erased yet: ${obstacles.map(({ description }) => description).join('; ')}`;
  return new Refusal('ACCOUNT_IN_USE', message, { reasons: obstacles.map(({ reason }) => reason) });
}

export function lastAdminObstacle(policies: KindPolicies): Obstacle {
  return {
    reason: 'LAST_ADMIN',
    description: 'it is the last admin of a group that has other users',
    rows(userId) {
      const kinds = policies.kinds().filter((kind) => policies.of({ kind }).features.includes('managing members'));
      const others = otherUsersOf(sql`g.id`, userId);
      return sql`SELECT ${livePlacesOf(userId)} AND m.kind = ANY(${kinds}::text[]) AND m.role = 'ADMIN' AND m.status = 'ACTIVE'
        AND EXISTS (${others}) AND NOT EXISTS (${others} AND role = 'ADMIN' AND status = 'ACTIVE')`;
    },
  };
}

/** Locks the private groups where erasing the user will end a place or a request to join, and returns their ids. */
export async function lockLiveGroups(tx: Transaction, userId: string): Promise<string[]> {
  const groups = await tx.rows<{ id: string }>(sql`
    SELECT id FROM groups WHERE status IN ('OPEN', 'INACTIVE') AND id = ANY(ARRAY(
      SELECT g.id ${livePlacesOf(userId)} AND m.kind <> 'PURCHASE'
      UNION SELECT "groupId" FROM join_requests WHERE "userId" = ${userId}::uuid AND status = 'PENDING'
    )) ORDER BY id FOR NO KEY UPDATE`);
  return groups.map(({ id }) => id);
}

async function leave(change: GroupChange, member: MemberRow): Promise<void> {
  const { tx, policy, draft } = change;
  const others = await tx.rows(sql`${otherUsersOf(sql`${member.groupId}::uuid`, member.userId)} LIMIT 1`);
  if (others.length > 0) await policy.beforeMemberChange?.(change, member, GONE);
  else await (policy.beforeAbandon ?? policy.beforeDelete)?.(change);
  await revokeOpenInvitations(change, { inviterId: member.userId });
  draft.changeMember(member, GONE);
  change.record(GroupEvents.MEMBER_LEFT, member.id);
  if (others.length === 0) draft.markDeleted(null, 'Its last user was erased');
}

/** Takes the user out of a locked group under the rules of its kind, as their own act. */
export async function depart({ changes }: Foundation, tx: Transaction, userId: string, groupId: string): Promise<void> {
  const change = await changes.beginUnchecked(tx, onBehalfOf(userId), groupId);
  const { policy, member } = change;
  if (member?.status !== 'ACTIVE' && member?.status !== 'INACTIVE') return;
  try {
    await policy.beforeErase?.(change);
    if (policy.features.includes('managing members')) await leave(change, member);
  } catch (error) {
    throw error instanceof Refusal ? accountInUse([{ reason: error.code, description: error.message }]) : error;
  }
  await change.save();
}
