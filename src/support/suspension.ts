import { certain } from '../common/certain.js';
import { optionalText } from '../common/input.js';
import { found, invalidInput } from '../common/refusal.js';
import type { Foundation } from '../groups/foundation.js';
import { sql } from '../platform/database/sql.js';
import { assertNotErased, lockUser } from '../users/standing.js';
import type { UserRow } from '../users/user.service.js';
import { assertRole, type Viewer } from '../users/viewer.js';

export interface SuspensionArgs {
  readonly userId: string;
  readonly isSuspended: boolean;
  readonly reason?: string | null;
}

export async function setSuspended(
  { database, clock, users }: Foundation,
  viewer: Viewer,
  { userId, isSuspended, reason }: SuspensionArgs,
): Promise<UserRow> {
  assertRole(viewer, 'SYSTEM_ADMIN');
  const givenReason = optionalText(reason, 'reason');
  const { id } = found(await users.byId.find(userId), 'User');
  if (id === viewer.id) throw invalidInput('userId', 'Nobody can suspend themselves');
  const theirs = sql`"shopId" = ANY(ARRAY(SELECT id FROM shops WHERE "ownerId" = ${id}::uuid))`;

  return database.transaction(async (tx) => {
    // Products first: whoever writes one goes on to lock its seller.
    await tx.rows(sql`SELECT id FROM products WHERE ${theirs} ORDER BY id FOR NO KEY UPDATE`);
    const user = certain(await lockUser(tx, id), 'the user');
    assertNotErased(user, 'userId');
    if (user.externalId === null) throw invalidInput('userId', 'A guest cannot sign in, and so cannot be suspended');
    const data = isSuspended
      ? { suspendedAt: user.suspendedAt ?? clock.now(), suspensionReason: givenReason ?? user.suspensionReason }
      : { suspendedAt: null, suspensionReason: null };
    const updated = await tx.prisma.user.update({ where: { id }, data });
    // This offers all that the seller wants on sale. The trigger `paused_with_seller` decides whether it is.
    await tx.write(sql`
      UPDATE products SET "isAvailable" = true
      WHERE ${theirs} AND ("isAvailable" OR EXISTS (SELECT FROM paused_products WHERE "productId" = products.id))`);
    return updated;
  });
}
