import { createHash } from 'node:crypto';
import { indexBy } from '../../common/collections.js';
import type { Refusal } from '../../common/refusal.js';
import type { ErasedSubject } from '../../generated/prisma/client.js';
import { sharedLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { Session, Transaction } from '../../platform/database/transaction.js';
import type { Claims } from './claims.js';
import { invalidToken, issuedAt } from './token-rules.js';

function hashOf(externalId: string): string {
  return createHash('sha256').update(externalId).digest('base64url');
}

export function erasedToken(): Refusal {
  return invalidToken('its user has been erased. Sign in again to start a new account');
}

/** Claims from code, which never expire, count as issued just now unless they say otherwise. */
export function assertIssuedAfter(claims: Claims, tokensAfter: Date | null): void {
  if (!tokensAfter || (claims.expiresAtMs === Infinity && claims.issuedAtMs === null)) return;
  const tokenAt = issuedAt(claims);
  if (tokenAt === null || tokenAt <= tokensAfter) throw erasedToken();
}

/** Ends every token issued so far. The issuer's clock may be ahead of ours, so the newest one that was seen counts too. */
export function retireTokens(tx: Transaction, userId: string, externalId: string): Promise<void> {
  return tx.write(sql`
    INSERT INTO erased_subjects VALUES (${hashOf(externalId)}, greatest(
      ${new Date().toISOString()}::timestamptz, (SELECT "issuedAt" FROM token_times WHERE "userId" = ${userId}::uuid)
    )) ON CONFLICT (hash) DO UPDATE SET "tokensAfter" = greatest(erased_subjects."tokensAfter", excluded."tokensAfter")`);
}

/** Asked only before a user is made, who then keeps the answer in their own row. */
export class ErasedSubjects {
  private readonly byHash = sharedLoader<string, Date | null>(async (hashes) => {
    const query = sql`SELECT * FROM erased_subjects WHERE hash = ANY(${hashes}::text[])`;
    const subjects = indexBy(await this.database.rows<ErasedSubject>(query), ({ hash }) => hash);
    return hashes.map((hash) => subjects.get(hash)?.tokensAfter ?? null);
  });

  constructor(private readonly database: Session) {}

  /** Null unless a user with this `sub` was erased. */
  tokensAfter(externalId: string): Promise<Date | null> {
    return this.byHash.load(hashOf(externalId));
  }
}
