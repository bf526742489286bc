import { join, raw } from '@prisma/client/runtime/client';
import { certain } from '../common/certain.js';
import { found, invalidInput } from '../common/refusal.js';
import type { Foundation } from '../groups/foundation.js';
import { sql } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Obstacle, Person, PersonalData, PersonalRecords } from '../plugins/personal-data.js';
import { conditionOf, quoted } from '../plugins/personal-rows.js';
import type { Erasures } from '../users/erasures.js';
import { isGuest, lockUser } from '../users/standing.js';
import { retireTokens } from '../users/tokens/erased-subjects.js';
import type { UserRow } from '../users/user.service.js';
import { assertRole, type Viewer } from '../users/viewer.js';
import { accountInUse, depart, lockLiveGroups } from './departure.js';
import { personOf, withTheirGuests } from './person.js';

/** In one statement, so that money on its way from one place to another is seen in one of them. */
async function assertNoObstacle(tx: Transaction, obstacles: readonly Obstacle[], userId: string): Promise<void> {
  const probes = obstacles.map(
    (obstacle, index) => sql`SELECT ${raw(String(index))} AS index WHERE EXISTS (${obstacle.rows(userId)})`,
  );
  const standing = await tx.rows<{ index: number }>(sql`${join(probes, ' UNION ALL ')} ORDER BY 1`);
  if (standing.length > 0) throw accountInUse(standing.map(({ index }) => certain(obstacles[index], 'the obstacle')));
}

async function eraseRecords(tx: Transaction, records: PersonalRecords, person: Person): Promise<void> {
  const { table, erase } = records;
  if (erase === 'keep') return;
  const change = erase === 'delete' ? sql`DELETE FROM ${quoted(table)}` : sql`UPDATE ${quoted(table)} SET ${erase}`;
  await tx.write(sql`${change} WHERE ${conditionOf(records, person)}`);
}

/** All of it happens or none. Erasing someone again changes nothing. */
export async function eraseUser(
  foundation: Foundation,
  erasures: Erasures,
  { records, obstacles = [] }: PersonalData,
  viewer: Viewer,
  userId: string,
): Promise<UserRow> {
  const { database, clock, users } = foundation;
  if (userId !== viewer.id) assertRole(viewer, 'SYSTEM_ADMIN');
  if (isGuest(found(await users.byId.find(userId), 'User'))) {
    throw invalidInput('userId', 'A guest has no account. A manager of their group can rename or remove them');
  }

  return database.transaction(async (tx) => {
    await lockLiveGroups(tx, userId);
    const user = certain(await lockUser(tx, userId), 'the user');
    if (user.externalId === null) return user;
    // From here on they gain nothing, but they may have gained a place while we waited.
    const groupIds = await lockLiveGroups(tx, userId);
    await assertNoObstacle(tx, obstacles, userId);

    const person = await withTheirGuests(tx, await personOf(tx, user));
    for (const groupId of groupIds) await depart(foundation, tx, userId, groupId);
    await retireTokens(tx, userId, user.externalId);
    for (const declared of records) await eraseRecords(tx, declared, person);
    tx.afterCommit(() => erasures.announce(userId));
    return tx.prisma.user.update({ where: { id: userId }, data: { erasedAt: clock.now() } });
  });
}
