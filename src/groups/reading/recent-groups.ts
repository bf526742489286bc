import { LRUCache } from 'lru-cache';
import { indexBy } from '../../common/collections.js';
import { listOf, sql, type Sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import { firstMembersOf, type ReadGroup } from './group-records.js';

const MOST_GROUPS = 1000;
const MOST_CHARACTERS = 2_500_000;
// So that an erased person's name does not stay in memory.
export const KEEP_MS = 60_000;
// Stamping and keeping cost more than they save for a group that is seldom read, or changes between its reads.
export const READS_BEFORE_KEEPING = 3;

export interface StampedGroup {
  readonly group: ReadGroup;
  /** From the same statement as the group. */
  readonly stamp: string | null;
  /** Of the records that the group was made from. */
  readonly characters: number;
}

interface Recent {
  readonly updatedAtMs: number;
  /** How many found the group as it was at that time. */
  readonly reads: number;
  readonly kept: StampedGroup | undefined;
}

/**
 * Changes with any row that the group `g` is read from, whoever wrote it: `xmin` is a row's last writer. A database that
 * was restored or failed over may use those numbers again, so its start counts too. `purchase_members` is left out, since
 * `seatStatements` writes it only together with `purchase_groups`.
 */
function stampOf(take: number): Sql {
  return sql`concat_ws(' ', timestamptz_send(pg_postmaster_start_time()), g.xmin,
    (SELECT xmin FROM purchase_groups WHERE "groupId" = g.id),
    (SELECT string_agg(int4send(position) || xidsend(xmin) || (SELECT xidsend(xmin) FROM users WHERE id = m."userId"), '')
      FROM (SELECT xmin, position, "userId" ${firstMembersOf(take)}) m))`;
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
    maxSize: MOST_CHARACTERS,
    sizeCalculation: ({ kept }) => kept?.characters ?? 1,
    ttlAutopurge: true,
  });

  constructor(
    private readonly database: Session,
    private readonly readAnew: (ids: string[], take: number, stamp: Sql) => Promise<StampedGroup[]>,
  ) {}

  async read(ids: string[], take: number): Promise<ReadGroup[]> {
    const kept = ids.flatMap((id) => this.recent.get(id + take)?.kept ?? []);
    const groups = kept.length === 0 ? [] : await this.unchanged(kept, take);
    if (groups.length === ids.length) return groups;

    const missing = ids.filter((id) => !groups.some((group) => group.id === id));
    const isAnySteady = missing.some((id) => (this.recent.get(id + take)?.reads ?? 0) >= READS_BEFORE_KEEPING);
    for (const read of await this.readAnew(missing, take, isAnySteady ? stampOf(take) : sql`NULL`)) {
      this.note(read, take);
      groups.push(read.group);
    }
    return groups;
  }

  /** The others must prove steady again. */
  private async unchanged(kept: StampedGroup[], take: number): Promise<ReadGroup[]> {
    const rows = await this.database.rows<{ id: string; stamp: string }>(sql`
      SELECT g.id, ${stampOf(take)} AS stamp FROM unnest(${listOf(kept.map(({ group }) => group.id))}) wanted (id),
      LATERAL (SELECT id, xmin FROM groups WHERE id = wanted.id LIMIT 1) g`);
    const current = indexBy(rows, ({ id }) => id);
    const groups: ReadGroup[] = [];
    for (const { group, stamp } of kept) {
      if (stamp === current.get(group.id)?.stamp) groups.push(copyOf(group));
      else this.recent.delete(group.id + take);
    }
    return groups;
  }

  private note({ group, stamp, characters }: StampedGroup, take: number): void {
    const before = this.recent.get(group.id + take);
    const updatedAtMs = group.updatedAt.getTime();
    const reads = before?.updatedAtMs === updatedAtMs ? before.reads + 1 : 1;
    const isSteady = stamp !== null && reads > READS_BEFORE_KEEPING;
    const kept = isSteady ? { group: copyOf(group), stamp, characters } : undefined;
    this.recent.set(group.id + take, { updatedAtMs, reads, kept }, { ttl: isSteady ? KEEP_MS : 0 });
  }
}
