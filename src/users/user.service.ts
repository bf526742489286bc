import { randomBytes } from 'node:crypto';
import { certain } from '../common/certain.js';
import { distinct, indexBy } from '../common/collections.js';
import { newId } from '../common/ids.js';
import {
  isStorable,
  MAX_NAME_LENGTH,
  optionalEmail,
  optionalImageUrl,
  optionalText,
  requiredText,
} from '../common/input.js';
import { invalidInput } from '../common/refusal.js';
import type { User as UserRow } from '../generated/prisma/client.js';
import type { Clock } from '../platform/clock.js';
import type { Database } from '../platform/database/database.js';
import { type RowLoader, sharedLoader, tableLoader } from '../platform/database/loaders.js';
import { insertRows, listOf, selectByIds, sql } from '../platform/database/sql.js';
import type { Session } from '../platform/database/transaction.js';
import { type Claims, MAX_EXTERNAL_ID_LENGTH } from './tokens/claims.js';
import { assertIssuedAfter, ErasedSubjects, erasedToken } from './tokens/erased-subjects.js';
import { issuedAt } from './tokens/token-rules.js';
import { lockTokenTime, TokenTimes, withTokenTime } from './tokens/token-times.js';
import type { NameAccess } from './name-access.js';
import type { UpsertUserInput } from './user.type.js';
import { assertRole, type Viewer } from './viewer.js';

export type { UserRow };

type KnownUser = UserRow & { newestTokenAt: Date | null };

type UserChanges = Partial<Omit<UserRow, 'id' | 'externalId' | 'createdAt'>>;

function blankUser(externalId: string | null, createdAt: Date): UserRow {
  return {
    id: newId(),
    externalId,
    // Usernames are public, so one is never made from an e-mail address.
    username: `${externalId === null ? 'guest' : 'user'}-${randomBytes(5).toString('hex')}`,
    name: null,
    firstName: null,
    lastName: null,
    avatarUrl: null,
    email: null,
    emailVerified: false,
    schoolId: null,
    createdAt,
    suspendedAt: null,
    suspensionReason: null,
    erasedAt: null,
    tokensAfter: null,
  };
}

/** A row for the `users` table: someone with a name, who cannot sign in. */
export function newGuestUser(names: Partial<Pick<UserRow, 'name' | 'firstName' | 'lastName'>>, now: Date): UserRow {
  const { name = null, firstName = null, lastName = null } = names;
  return { ...blankUser(null, now), name, firstName, lastName };
}

export function fullName(user: Pick<UserRow, 'name' | 'firstName' | 'lastName'>): string | null {
  return user.name ?? ([user.firstName, user.lastName].filter(Boolean).join(' ') || null);
}

/** What to call someone in a message. */
export function displayName(user: UserRow): string {
  return fullName(user) ?? user.username;
}

function differingFields(user: UserRow, wanted: UserChanges): (keyof UserChanges)[] {
  const fields = Object.keys(wanted) as (keyof UserChanges)[];
  return fields.filter((field) => wanted[field] !== undefined && wanted[field] !== user[field]);
}

function differences(user: UserRow, wanted: UserChanges): UserChanges {
  return Object.fromEntries(differingFields(user, wanted).map((field) => [field, wanted[field]]));
}

function differs(user: UserRow, wanted: UserChanges): boolean {
  return differingFields(user, wanted).length > 0;
}

async function update({ prisma }: Session, user: UserRow, wanted: UserChanges): Promise<UserRow> {
  if (!differs(user, wanted)) return user;
  // They may have been erased since the row was read, and must not get their name back.
  const where = { id: user.id, erasedAt: null };
  const [updated] = await prisma.user.updateManyAndReturn({ where, data: differences(user, wanted) });
  if (!updated) throw erasedToken();
  return updated;
}

export class UserService {
  readonly byId: RowLoader<UserRow>;
  private readonly tokenTimes: TokenTimes;
  private readonly erased: ErasedSubjects;
  private readonly byExternalId = sharedLoader<string, KnownUser | undefined>(
    async (externalIds) => {
      const query = sql`
      SELECT *, (SELECT "issuedAt" FROM token_times WHERE "userId" = users.id) AS "newestTokenAt",
        ${this.names.knowsNobody(sql`users.id`)} AS "knowsNobody"
      FROM users WHERE "externalId" = ANY(${listOf(distinct(externalIds), 'text')})`;
      const users = indexBy(await this.database.rows<KnownUser>(query), (user) => user.externalId);
      return externalIds.map((externalId) => users.get(externalId));
    },
    (dispatch) => this.database.scheduleBatch(dispatch),
  );

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly names: NameAccess,
  ) {
    this.byId = tableLoader(database, 'users');
    this.tokenTimes = new TokenTimes(database);
    this.erased = new ErasedSubjects(database);
  }

  /** The user of a token: created on first sight, and brought up to date with its claims unless a newer one came. */
  async follow(claims: Claims): Promise<UserRow & { knowsNobody?: boolean }> {
    const { externalId, profile, emailVerified } = claims;
    // A token without a school ends it. Claims from code, which never expire, say only what they name.
    const schoolId = claims.schoolId ?? (claims.expiresAtMs === Infinity ? undefined : null);
    const wanted = { ...profile, schoolId, emailVerified: profile.email ? emailVerified === true : undefined };
    const tokenAt = issuedAt(claims);
    let user = (await this.byExternalId.load(externalId)) ?? (await this.create(externalId, wanted, claims));
    assertIssuedAfter(claims, user.tokensAfter);
    if (tokenAt === null) return update(this.database, user, wanted);

    if (user.newestTokenAt === null || user.newestTokenAt < tokenAt) {
      await this.tokenTimes.raise(user.id, tokenAt);
      // Until that moment an older token could still change the profile.
      const current = await this.byExternalId.load(externalId);
      if (current?.id !== user.id) throw erasedToken();
      user = current;
    }
    const isOlder = user.newestTokenAt !== null && tokenAt < user.newestTokenAt;
    return isOlder || !differs(user, wanted) ? user : this.updateUnlessOlder(user.id, wanted, tokenAt);
  }

  async upsert(viewer: Viewer, input: UpsertUserInput): Promise<UserRow> {
    assertRole(viewer, 'PAYMENTS');
    const { externalId, username, firstName, lastName, email, avatarUrl } = input;
    // Not trimmed or normalised: it must equal the `sub` claim exactly.
    if (externalId.trim() === '' || externalId.length > MAX_EXTERNAL_ID_LENGTH || !isStorable(externalId)) {
      throw invalidInput('externalId', `externalId must be text of 1 to ${MAX_EXTERNAL_ID_LENGTH} characters`);
    }
    const wanted: UserChanges = {};
    if (username !== undefined && username !== null) wanted.username = requiredText(username, 'username');
    if (firstName !== undefined) wanted.firstName = optionalText(firstName, 'firstName', MAX_NAME_LENGTH);
    if (lastName !== undefined) wanted.lastName = optionalText(lastName, 'lastName', MAX_NAME_LENGTH);
    if (avatarUrl !== undefined) wanted.avatarUrl = optionalImageUrl(avatarUrl, 'avatarUrl');
    if (email !== undefined) wanted.email = optionalEmail(email, 'email');

    const known = await this.byExternalId.load(externalId);
    // Only a token can vouch for an address.
    if (email !== undefined && wanted.email !== known?.email) wanted.emailVerified = false;
    return update(this.database, known ?? (await this.create(externalId, wanted, null)), wanted);
  }

  private updateUnlessOlder(userId: string, wanted: UserChanges, tokenAt: Date): Promise<UserRow> {
    return this.database.transaction(async (tx) => {
      const newestTokenAt = await lockTokenTime(tx, userId);
      if (!newestTokenAt) throw erasedToken();
      const user = certain((await tx.rows<UserRow>(selectByIds('users', [userId])))[0], 'the user');
      return tokenAt < newestTokenAt ? user : update(tx, user, wanted);
    });
  }

  private async create(externalId: string, wanted: UserChanges, claims: Claims | null): Promise<KnownUser> {
    const tokensAfter = await this.erased.tokensAfter(externalId);
    if (claims) assertIssuedAfter(claims, tokensAfter);
    const tokenAt = claims && issuedAt(claims);
    const blank = { ...blankUser(externalId, this.clock.now()), tokensAfter };
    // A client's first requests arrive together. One inserts, and all read what it inserted.
    const row = { ...blank, ...differences(blank, wanted) };
    const insert = certain(insertRows('users', [row], sql`ON CONFLICT DO NOTHING RETURNING id`), 'the insert');
    await this.database.rows(tokenAt === null ? insert : withTokenTime(insert, tokenAt));
    return certain(await this.byExternalId.load(externalId), 'the new user');
  }
}
