// Each record lists its columns in the order in which its reader takes them.
import type { PurchaseGroup as TermsRow } from '../../generated/prisma/client.js';
import type { RecordReader } from '../../platform/database/record-reader.js';
import { sql, type Sql } from '../../platform/database/sql.js';
import type { ShownUser } from '../../users/name-access.js';
import type { GroupRow, MemberRow } from '../rows.js';

/** A member, and what was read in the same statement if they came with their group. */
export type ReadMember = MemberRow & { readonly user?: ShownUser; readonly quantity?: number | null };

type ReadTerms = TermsRow & Pick<GroupRow, 'version' | 'status'>;

/** A group, and what was read in the same statement. */
export type ReadGroup = GroupRow & {
  /** Of a purchase group. */
  terms?: ReadTerms;
  /** The listed members in joining order, up to `take` of them. */
  firstMembers?: { readonly take: number; readonly members: ReadMember[] };
};

export const IS_LISTED = sql`status IN ('ACTIVE', 'INACTIVE', 'REFUNDED')`;

/** Of the group `g`. It starts with FROM. */
export function firstMembersOf(take: number): Sql {
  return sql`FROM members WHERE "groupId" = g.id AND ${IS_LISTED} ORDER BY position LIMIT (SELECT ${take}::int)`;
}

/** Of the group `g`. */
export const GROUP_RECORD = sql`ROW(
  g.id, g.kind, g.name, g.description, g."imageUrl", g.code, g.status, g.version, g."schoolId", g."maxMembers",
  g."needsApproval", g."memberCount", g."lastPosition", g."createdById", g."createdAt", g."updatedAt",
  g."deletedAt", g."deletedById", g."deletionReason")::text`;

export function readGroup(fields: RecordReader): ReadGroup {
  return {
    id: fields.text(),
    kind: fields.text(),
    name: fields.text(),
    description: fields.textOrNull(),
    imageUrl: fields.textOrNull(),
    code: fields.textOrNull(),
    status: fields.text() as GroupRow['status'],
    version: fields.number(),
    schoolId: fields.textOrNull(),
    maxMembers: fields.numberOrNull(),
    needsApproval: fields.boolean(),
    memberCount: fields.number(),
    lastPosition: fields.number(),
    createdById: fields.text(),
    createdAt: fields.instant(),
    updatedAt: fields.instant(),
    deletedAt: fields.instantOrNull(),
    deletedById: fields.textOrNull(),
    deletionReason: fields.textOrNull(),
    terms: undefined,
    firstMembers: undefined,
  };
}

/** Of the row `p` of `purchase_groups`. */
export const TERMS_RECORD = sql`ROW(
  p."productId", p."productName", p."shopId", p.currency, p."regularPriceMinor", p."groupPriceMinor", p."totalSeats",
  p."maxPerCustomer", p."durationHours", p."expiresAt", p."seatsOccupied", p."participantCount", p."closedAt",
  p."openName", p."minimumSize", p.tiers, p."allowsWithdrawal", p."hasOptions", p.revision)::text`;

export function readTerms(fields: RecordReader, { id: groupId, version, status }: GroupRow): ReadTerms {
  return {
    groupId,
    version,
    status,
    productId: fields.text(),
    productName: fields.text(),
    shopId: fields.text(),
    currency: fields.text(),
    regularPriceMinor: BigInt(fields.text()),
    groupPriceMinor: BigInt(fields.text()),
    totalSeats: fields.number(),
    maxPerCustomer: fields.numberOrNull(),
    durationHours: fields.number(),
    expiresAt: fields.instant(),
    seatsOccupied: fields.number(),
    participantCount: fields.number(),
    closedAt: fields.instantOrNull(),
    openName: fields.textOrNull(),
    minimumSize: fields.numberOrNull(),
    tiers: JSON.parse(fields.text()) as TermsRow['tiers'],
    allowsWithdrawal: fields.boolean(),
    hasOptions: fields.boolean(),
    revision: fields.number(),
  };
}

/** Of the member `m` and their user `u`. */
export const MEMBER_RECORD = sql`ROW(
  m.id, m."userId", m.role, m.status, m.position, m."isGuest", m."suppliedEmail", m."accessEndedVersion", m."joinedAt",
  (SELECT quantity FROM purchase_members WHERE "memberId" = m.id AND m.kind = 'PURCHASE'),
  u."externalId", u.username, u.name, u."firstName", u."lastName", u."avatarUrl", u.email,
  u."suspendedAt", u."suspensionReason", u."erasedAt")::text`;

export function readMember(fields: RecordReader, { id: groupId, kind }: GroupRow, isPublic: boolean): ReadMember {
  const [id, userId] = [fields.text(), fields.text()];
  return {
    id,
    groupId,
    kind,
    userId,
    role: fields.text() as MemberRow['role'],
    status: fields.text() as MemberRow['status'],
    position: fields.number(),
    isGuest: fields.boolean(),
    suppliedEmail: fields.textOrNull(),
    accessEndedVersion: fields.numberOrNull(),
    joinedAt: fields.instant(),
    quantity: fields.numberOrNull(),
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
