import { sharedLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';

interface Pair {
  readonly viewerId: string;
  readonly userId: string;
}

/** The rule of `BuyerNames`, for a user who was reached through no group. */
export class Acquaintances {
  private readonly answers = sharedLoader<Pair, boolean>(async (pairs) => {
    const answers = await this.database.rows<{ knows: boolean }>(sql`
      SELECT EXISTS (
        SELECT FROM members theirs JOIN members own USING ("groupId")
        WHERE theirs."userId" = asked."userId" AND theirs.kind <> 'PURCHASE' AND theirs.status = 'ACTIVE'
          AND own."userId" = asked."viewerId" AND own.kind <> 'PURCHASE' AND own.status = 'ACTIVE'
          AND (SELECT status FROM groups WHERE id = theirs."groupId") <> 'DELETED'
      ) OR EXISTS (
        SELECT FROM members theirs WHERE "userId" = asked."userId" AND kind = 'PURCHASE' AND asked."viewerId" = (
          SELECT (SELECT "ownerId" FROM shops WHERE id = p."shopId") FROM purchase_groups p
          WHERE p."groupId" = theirs."groupId"
        )
      ) AS knows
      FROM unnest(${pairs.map(({ viewerId }) => viewerId)}::uuid[], ${pairs.map(({ userId }) => userId)}::uuid[])
        WITH ORDINALITY asked ("viewerId", "userId", number) ORDER BY number`);
    return answers.map(({ knows }) => knows);
  });

  constructor(private readonly database: Session) {}

  /** Whether both are active in a private group, or the viewer is the seller of a purchase group of the user's. */
  knows(viewerId: string, userId: string): Promise<boolean> {
    return this.answers.load({ viewerId, userId });
  }
}
