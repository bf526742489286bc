import type { TokenTime } from '../../generated/prisma/client.js';
import { sharedLoader } from '../../platform/database/loaders.js';
import { sql, type Sql } from '../../platform/database/sql.js';
import type { Session, Transaction } from '../../platform/database/transaction.js';

/** Extends a statement that inserts users and returns their ids, so that none exists without its token's time. */
export function withTokenTime(insertUsers: Sql, issuedAt: Date): Sql {
  return sql`
    WITH created AS (${insertUsers})
    INSERT INTO token_times ("userId", "issuedAt") SELECT id, ${issuedAt.toISOString()}::timestamptz FROM created`;
}

/** The time of a user's newest token. A newer token waits until the transaction ends. An erased user has none. */
export async function lockTokenTime(tx: Transaction, userId: string): Promise<Date | undefined> {
  const [time] = await tx.rows<TokenTime>(sql`SELECT * FROM token_times WHERE "userId" = ${userId}::uuid FOR UPDATE`);
  return time?.issuedAt;
}

/** When each user's newest token was issued. Kept apart from `users`, so that signing in leaves that row alone. */
export class TokenTimes {
  // A crowd that signs in together shares one commit. The order keeps two batches from waiting for each other.
  private readonly raises = sharedLoader<TokenTime, null>(async (times) => {
    await this.database.rows(sql`
      INSERT INTO token_times ("userId", "issuedAt")
      SELECT id, max(at) FROM unnest(
        ${times.map(({ userId }) => userId)}::uuid[], ${times.map(({ issuedAt }) => issuedAt.toISOString())}::timestamptz[]
      ) seen (id, at) GROUP BY id ORDER BY id
      ON CONFLICT ("userId") DO UPDATE SET "issuedAt" = excluded."issuedAt"
      WHERE token_times."issuedAt" < excluded."issuedAt"`);
    return times.map(() => null);
  });

  constructor(private readonly database: Session) {}

  /** Leaves a later time alone. */
  async raise(userId: string, issuedAt: Date): Promise<void> {
    await this.raises.load({ userId, issuedAt });
  }
}
