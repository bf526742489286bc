import { isId } from '../../common/ids.js';
import { questionLoader } from '../../platform/database/loaders.js';
import { RecordReader } from '../../platform/database/record-reader.js';
import { listOf, sql, type Sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import type { KindPolicies } from '../policy/kind-policies.js';
import {
  firstMembersOf,
  GROUP_RECORD,
  MEMBER_RECORD,
  readGroup,
  type ReadGroup,
  readMember,
  type ReadMember,
  readTerms,
  TERMS_RECORD,
} from './group-records.js';
import { RecentGroups, type StampedGroup } from './recent-groups.js';
import { RightOfWay } from './right-of-way.js';

// With all in one statement, the server would wait while PostgreSQL reads, and PostgreSQL while the server answers.
const GROUPS_IN_A_STATEMENT = 16;

/** `pg` takes longer for each column than `RecordReader` does for each field. */
interface Records {
  readonly group: string;
  readonly terms: string | null;
  readonly members: string | null;
  readonly stamp: string | null;
}

/** Reads what a group's page usually shows in one statement: the group, its seats, its first members and their users. */
export class WholeGroups {
  readonly rightOfWay = new RightOfWay();
  private readonly recent: RecentGroups;
  private readonly groups = questionLoader(
    (ids, take: number) => this.recent.read(ids, take),
    (group) => group.id,
    GROUPS_IN_A_STATEMENT,
  );

  constructor(
    private readonly database: Session,
    private readonly policies: KindPolicies,
  ) {
    this.recent = new RecentGroups(database, (ids, take, stamp) => this.read(ids, take, stamp));
  }

  /** Checks no access. */
  async find(id: string, take: number): Promise<ReadGroup | null> {
    if (!isId(id)) return null;
    const turn = this.rightOfWay.turnAt(id);
    if (turn) await turn;
    return (await this.groups(id, take))[0] ?? null;
  }

  private async read(ids: string[], take: number, stamp: Sql): Promise<StampedGroup[]> {
    const rows = await this.database.rows<Records>(sql`
      SELECT ${GROUP_RECORD} AS "group", (SELECT ${TERMS_RECORD} FROM purchase_groups p WHERE "groupId" = g.id) AS terms, (
        SELECT string_agg(${MEMBER_RECORD}, '')
        FROM (SELECT * ${firstMembersOf(take)}) m, LATERAL (SELECT * FROM users WHERE id = m."userId" LIMIT 1) u
      ) AS members, ${stamp} AS stamp
      FROM unnest(${listOf(ids)}) wanted (id), LATERAL (SELECT *, xmin FROM groups WHERE id = wanted.id LIMIT 1) g`);
    return rows.map((records) => ({
      group: this.groupOf(records, take),
      stamp: records.stamp,
      characters: records.group.length + (records.terms?.length ?? 0) + (records.members?.length ?? 0),
    }));
  }

  private groupOf(records: Records, take: number): ReadGroup {
    const group = readGroup(new RecordReader(records.group));
    if (records.terms !== null) group.terms = readTerms(new RecordReader(records.terms), group);
    const fields = new RecordReader(records.members ?? '');
    const isPublic = this.policies.of(group).isPublic === true;
    const members: ReadMember[] = [];
    while (!fields.isDone) members.push(readMember(fields, group, isPublic));
    // An aggregate promises no order.
    group.firstMembers = { take, members: members.sort((a, b) => a.position - b.position) };
    return group;
  }
}
