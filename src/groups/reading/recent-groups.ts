import { LRUCache } from 'lru-cache';
import { indexBy } from '../../common/collections.js';
import { oncePer } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import type { GroupRow } from '../rows.js';

const MAX_GROUPS = 1000;

/** On a row: what has been read about it since its group last changed. Copies of the row share it. */
const KEPT = Symbol('kept');

type WithKept<Row> = Row & { [KEPT]?: Map<unknown, unknown> };

// A database that is restored or fails over may use a version or a count of edits again. So the stamp also holds the
// time of the one, and the transaction of the other.
type RecentGroup = WithKept<GroupRow> & { stamp: string };

/** A group that is not as it was kept, or that the database does not have. */
type Change = { askedId: string } & (RecentGroup | { id: null });

/**
 * Reads groups, and keeps the recent ones in memory. Every read still asks the database whether the group's version has
 * moved, or any user's profile was edited, so nothing stale is served on any server. What it saves is sending and
 * decoding rows that have not changed.
 */
export class RecentGroups {
  private readonly recent = new LRUCache<string, RecentGroup>({ max: MAX_GROUPS });

  constructor(private readonly database: Session) {}

  async read(ids: string[]): Promise<GroupRow[]> {
    const known = ids.map((id) => this.recent.get(id));
    const changes = await this.database.rows<Change>(sql`
      SELECT known.id AS "askedId", g.*
      FROM unnest(${ids}::uuid[], ${known.map((group) => group?.stamp ?? '')}::text[]) known (id, stamp)
      LEFT JOIN LATERAL (
        SELECT *, concat_ws(' ', version, "updatedAt", (SELECT count || ' ' || xmin FROM user_edits WHERE id)) AS stamp
        FROM groups WHERE id = known.id LIMIT 1
      ) g ON true WHERE g.stamp IS DISTINCT FROM known.stamp`);
    for (const change of changes) {
      if (change.id === null) this.recent.delete(change.askedId);
      else this.recent.set(change.id, keeping(change));
    }

    const changed = indexBy(changes, ({ askedId }) => askedId);
    // Copies, because `oncePer` holds what it loads for as long as the object lives.
    return ids.flatMap((id, index) => {
      const group = changed.get(id) ?? known[index];
      return group?.id ? { ...group } : [];
    });
  }
}

/** Lets `whileUnchanged` keep things on this row. Only for a row that is itself kept while its group is unchanged. */
export function keeping<Row extends object>(row: WithKept<Row>): Row {
  row[KEPT] = new Map();
  return row;
}

/**
 * Like `oncePer`, but for a recent group or one of its members the value also serves later requests. Use it only for
 * what cannot change without an event in the group or an edit of a user, and does not depend on the viewer or the time.
 */
export function whileUnchanged<Row extends object, Value>(
  load: (row: Row) => Promise<Value>,
): (row: WithKept<Row>) => Value | Promise<Value> {
  const loadAndKeep = oncePer(async (row: WithKept<Row>) => {
    const value = await load(row);
    row[KEPT]?.set(load, value);
    return value;
  });
  return (row) => (row[KEPT]?.get(load) as Value | undefined) ?? loadAndKeep(row);
}
