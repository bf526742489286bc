import { sharedLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import type { UserRow } from '../../users/user.service.js';
import { isStaff, type Viewer } from '../../users/viewer.js';
import { readsAllNames, sharePrivateGroup } from './buyer-names.js';

interface Pair {
  readonly viewerId: string;
  readonly userId: string;
}

/** The rule of `BuyerNames`, for a user who was reached through no group. */
export class Acquaintances {
  private readonly answers = sharedLoader<Pair, boolean>(async (pairs) => {
    const [viewerId, userId] = [sql`asked."viewerId"`, sql`asked."userId"`];
    const answers = await this.database.rows<{ knows: boolean }>(sql`
      SELECT ${sharePrivateGroup(viewerId, userId)} OR EXISTS (
        SELECT FROM members theirs
        WHERE "userId" = ${userId} AND kind = 'PURCHASE' AND ${readsAllNames(viewerId, sql`theirs."groupId"`)}
      ) AS knows
      FROM unnest(${pairs.map((pair) => pair.viewerId)}::uuid[], ${pairs.map((pair) => pair.userId)}::uuid[])
        WITH ORDINALITY asked ("viewerId", "userId", number) ORDER BY number`);
    return answers.map(({ knows }) => knows);
  });

  constructor(private readonly database: Session) {}

  /**
   * The user without their real names, unless the viewer is they or staff, is active with them in a private group, or is
   * the seller of a purchase group of theirs.
   */
  async asSeenBy(viewer: Viewer | null, user: UserRow): Promise<UserRow> {
    const isKnown =
      viewer !== null &&
      (viewer.id === user.id || isStaff(viewer) || (await this.answers.load({ viewerId: viewer.id, userId: user.id })));
    return isKnown ? user : { ...user, name: null, firstName: null, lastName: null };
  }
}
