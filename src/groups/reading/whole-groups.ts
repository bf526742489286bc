import { isId } from '../../common/ids.js';
import type { PurchaseGroup as TermsRow } from '../../generated/prisma/client.js';
import { questionLoader } from '../../platform/database/loaders.js';
import { RecordReader } from '../../platform/database/record-reader.js';
import { listOf, sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import type { ShownUser } from '../../users/name-access.js';
import type { KindPolicies } from '../policy/kind-policies.js';
import type { GroupRow, MemberRow } from '../rows.js';
import { RightOfWay } from './right-of-way.js';

// With all in one statement, the server would wait while PostgreSQL reads, and PostgreSQL while the server answers.
const GROUPS_IN_A_STATEMENT = 16;

export const IS_LISTED = sql`status IN ('ACTIVE', 'INACTIVE', 'REFUNDED')`;

/** A member, and what was read in the same statement if they came with their group. */
export type ReadMember = MemberRow & { readonly user?: ShownUser; readonly quantity?: number | null };

/** A group, and what was read in the same statement. The columns of `purchase_groups` are null for other kinds. */
export type ReadGroup = GroupRow &
  Partial<TermsRow> & {
    /** The listed members in joining order, up to `take` of them. */
    firstMembers?: { readonly take: number; readonly members: ReadMember[] };
  };

// In the order in which `readMember` takes them.
const MEMBER_RECORD = sql`ROW(
  m.id, m."userId", m.role, m.status, m.position, m."isGuest", m."suppliedEmail", m."accessEndedVersion", m."joinedAt",
  (SELECT quantity FROM purchase_members WHERE "memberId" = m.id AND m.kind = 'PURCHASE'),
  u."externalId", u.username, u.name, u."firstName", u."lastName", u."avatarUrl", u.email,
  u."suspendedAt", u."suspensionReason", u."erasedAt")`;

function readMember(fields: RecordReader, { id: groupId, kind }: GroupRow, isPublic: boolean): ReadMember {
  const [id, userId] = [fields.text(), fields.text()];
  return {
    id,
    groupId,
    kind,
    userId,
    role: fields.text() as MemberRow['role'],
    status: fields.text() as MemberRow['status'],
    position: fields.integer(),
    isGuest: fields.boolean(),
    suppliedEmail: fields.textOrNull(),
    accessEndedVersion: fields.integerOrNull(),
    joinedAt: fields.instant(),
    quantity: fields.integerOrNull(),
    user: {
      id: userId,
      externalId: fields.textOrNull(),
      username: fields.text(),
      name: fields.textOrNull(),
      firstName: fields.textOrNull(),
      lastName: fields.textOrNull(),
      avatarUrl: fields.textOrNull(),
      email: fields.textOrNull(),
      suspendedAt: fields.instantOrNull(),
      suspensionReason: fields.textOrNull(),
      erasedAt: fields.instantOrNull(),
      seenInGroupId: isPublic ? groupId : undefined,
      isSeenInPublic: isPublic,
    },
  };
}

/** Reads what a group's page usually shows in one statement: the group, its seats, its first members and their users. */
export class WholeGroups {
  readonly rightOfWay = new RightOfWay();
  private readonly groups = questionLoader(
    (ids, take: number) => this.read(ids, take),
    (group) => group.id,
    GROUPS_IN_A_STATEMENT,
  );

  constructor(
    private readonly database: Session,
    private readonly policies: KindPolicies,
  ) {}

  /** Checks no access. */
  async find(id: string, take: number): Promise<ReadGroup | null> {
    if (!isId(id)) return null;
    const turn = this.rightOfWay.turnAt(id);
    if (turn) await turn;
    return (await this.groups(id, take))[0] ?? null;
  }

  private async read(ids: string[], take: number): Promise<ReadGroup[]> {
    const groups = await this.database.rows<ReadGroup & { records: string | null }>(sql`
      SELECT p.*, g.*, NULL AS "firstMembers", (
        SELECT string_agg(${MEMBER_RECORD}::text, '') FROM (
          SELECT * FROM members WHERE "groupId" = g.id AND ${IS_LISTED} ORDER BY position LIMIT (SELECT ${take}::int)
        ) m, LATERAL (SELECT * FROM users WHERE id = m."userId" LIMIT 1) u
      ) AS records
      FROM unnest(${listOf(ids)}) wanted (id), LATERAL (SELECT * FROM groups WHERE id = wanted.id LIMIT 1) g
      LEFT JOIN LATERAL (SELECT * FROM purchase_groups WHERE "groupId" = g.id LIMIT 1) p ON true`);
    for (const group of groups) {
      const fields = new RecordReader(group.records ?? '');
      const isPublic = this.policies.of(group).isPublic === true;
      const members: ReadMember[] = [];
      while (!fields.isDone) members.push(readMember(fields, group, isPublic));
      // An aggregate promises no order.
      group.firstMembers = { take, members: members.sort((a, b) => a.position - b.position) };
    }
    return groups;
  }
}
