import { LRUCache } from 'lru-cache';
import { indexBy } from '../../common/collections.js';
import { listOf, sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import { firstMembersOf, type ReadGroup } from './group-records.js';

const MOST_GROUPS = 1000;
const MOST_GROUPS_AND_MEMBERS = 10_000;
// Stamping and keeping cost more than they save for a group that is seldom read, or changes between its reads.
export const READS_BEFORE_KEEPING = 3;

interface Recent {
  readonly updatedAtMs: number;
  /** How many found the group at that time. */
  readonly reads: number;
  /** The group was read after the stamp, so it is no older. */
  readonly kept: { readonly stamp: string; readonly group: ReadGroup } | undefined;
}

/** What `oncePer` loads stays with its object, so no two reads may get the same ones. */
function copyOf(group: ReadGroup): ReadGroup {
  const { terms, firstMembers } = group;
  return {
    ...group,
    terms: terms && { ...terms },
    firstMembers: firstMembers && {
      take: firstMembers.take,
      members: firstMembers.members.map((member) => ({ ...member, user: member.user && { ...member.user } })),
    },
  };
}

/**
 * Keeps the groups that are read often. Each read still asks the database whether their rows have changed, so no server
 * gives a stale answer. What it saves is sending and decoding them.
 */
export class RecentGroups {
  private readonly recent = new LRUCache<string, Recent>({
    max: MOST_GROUPS,
    maxSize: MOST_GROUPS_AND_MEMBERS,
    sizeCalculation: ({ kept }) => 1 + (kept?.group.firstMembers?.members.length ?? 0),
  });

  constructor(
    private readonly database: Session,
    private readonly readAnew: (ids: string[], take: number) => Promise<ReadGroup[]>,
  ) {}

  async read(ids: string[], take: number): Promise<ReadGroup[]> {
    const steady = ids.filter((id) => (this.recent.get(id + take)?.reads ?? 0) >= READS_BEFORE_KEEPING);
    const stamps = indexBy(steady.length === 0 ? [] : await this.stampsOf(steady, take), ({ id }) => id);
    const groups: ReadGroup[] = [];
    const missing: string[] = [];
    for (const id of ids) {
      const kept = stamps.has(id) && this.recent.get(id + take)?.kept;
      if (kept && kept.stamp === stamps.get(id)?.stamp) groups.push(copyOf(kept.group));
      else missing.push(id);
    }
    for (const group of missing.length === 0 ? [] : await this.readAnew(missing, take)) {
      this.note(group, take, stamps.get(group.id)?.stamp);
      groups.push(group);
    }
    return groups;
  }

  /** They hold names and addresses. */
  forgetAll(): void {
    this.recent.clear();
  }

  private note(group: ReadGroup, take: number, stamp: string | undefined): void {
    const before = this.recent.get(group.id + take);
    const updatedAtMs = group.updatedAt.getTime();
    const reads = before?.updatedAtMs === updatedAtMs ? before.reads + 1 : 1;
    const kept = stamp !== undefined && reads > 1 ? { stamp, group: copyOf(group) } : undefined;
    this.recent.set(group.id + take, { updatedAtMs, reads, kept });
  }

  /**
   * A stamp changes with any row that the group is read from, whoever wrote it: `xmin` is a row's last writer. A database
   * that was restored or failed over may use those numbers again, so its start counts too. `purchase_members` is left out,
   * since a quantity changes only together with the group's version.
   */
  private stampsOf(ids: string[], take: number): Promise<{ id: string; stamp: string }[]> {
    const ofTerms = sql`SELECT xidsend(xmin) FROM purchase_groups WHERE "groupId" = g.id`;
    const ofMembers = sql`
      SELECT string_agg(int4send(position) || xidsend(xmin) || (SELECT xidsend(xmin) FROM users WHERE id = m."userId"), '')
      FROM (SELECT xmin, position, "userId" ${firstMembersOf(take)}) m`;
    return this.database.rows(sql`
      SELECT g.id, concat_ws(' ', timestamptz_send(pg_postmaster_start_time()), g.xmin, (${ofTerms}), (${ofMembers})) AS stamp
      FROM unnest(${listOf(ids)}) wanted (id), LATERAL (SELECT id, xmin FROM groups WHERE id = wanted.id LIMIT 1) g`);
  }
}
