import { invalidInput, Refusal } from '../common/refusal.js';
import type { User as UserRow } from '../generated/prisma/client.js';
import { sql } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';
import { type Viewer, withoutSupportRole } from './viewer.js';

/** Also holds back every new row that refers to the user. */
export async function lockUser(tx: Transaction, userId: string): Promise<UserRow | undefined> {
  return (await tx.rows<UserRow>(sql`SELECT * FROM users WHERE id = ${userId}::uuid FOR UPDATE`))[0];
}

/** An erased user has no `externalId` either, but is no guest. */
export function isGuest({ externalId, erasedAt }: Pick<UserRow, 'externalId' | 'erasedAt'>): boolean {
  return externalId === null && !erasedAt;
}

export function assertNotErased(user: Pick<UserRow, 'erasedAt'> | undefined, field: string): void {
  if (user?.erasedAt) throw invalidInput(field, 'This user has been erased');
}

/** The viewer as one who changes something. A suspended one is refused, and the support role counts for nothing. */
export function acting(viewer: Viewer): Viewer {
  if (viewer.isSuspended) throw new Refusal('SUSPENDED', 'This account is suspended. It can read, but change nothing');
  return withoutSupportRole(viewer);
}
