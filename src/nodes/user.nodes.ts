import { found } from '../common/refusal.js';
import type { Foundation } from '../groups/foundation.js';
import { Acquaintances } from '../groups/reading/acquaintances.js';
import { RowLoader } from '../platform/database/loaders.js';
import { sql } from '../platform/database/sql.js';
import type { NodeSource } from '../plugins/node-source.js';
import { isGuest } from '../users/standing.js';
import type { UserRow } from '../users/user.service.js';

export function userNodes({ database, users, groups }: Foundation): NodeSource<UserRow> {
  const acquaintances = new Acquaintances(database);
  const placesOfGuests = new RowLoader<{ userId: string; groupId: string }>(
    (ids) => database.rows(sql`SELECT "userId", "groupId" FROM members WHERE "userId" = ANY(${ids}::uuid[])`),
    ({ userId }) => userId,
  );

  return {
    type: 'User',
    table: 'users',
    async find(viewer, id) {
      const user = await users.byId.get(id);
      // A guest belongs to one group. Outside it, they do not exist.
      if (isGuest(user)) await groups.find(viewer, found(await placesOfGuests.find(id), 'User').groupId);
      return acquaintances.asSeenBy(viewer, user);
    },
  };
}
