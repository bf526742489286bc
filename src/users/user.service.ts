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
import { insertRows, sql } from '../platform/database/sql.js';
import { type Claims, MAX_EXTERNAL_ID_LENGTH } from './claims.js';
import type { UpsertUserInput } from './user.type.js';
import { assertRole, type Viewer } from './viewer.js';

export type { UserRow };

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

function differences(user: UserRow, wanted: UserChanges): UserChanges {
  const fields = Object.entries(wanted) as [keyof UserChanges, unknown][];
  return Object.fromEntries(fields.filter(([field, value]) => value !== undefined && value !== user[field]));
}

export class UserService {
  readonly byId: RowLoader<UserRow>;
  private readonly byExternalId = sharedLoader<string, UserRow | undefined>(async (externalIds) => {
    const query = sql`SELECT * FROM users WHERE "externalId" = ANY(${distinct(externalIds)}::text[])`;
    const users = indexBy(await this.database.rows<UserRow>(query), (user) => user.externalId);
    return externalIds.map((externalId) => users.get(externalId));
  });

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    this.byId = tableLoader(database, 'users');
  }

  /** The user of a token: created on first sight, and brought up to date with its claims. */
  async follow({ externalId, profile, emailVerified, schoolId }: Claims): Promise<UserRow> {
    const wanted = { ...profile, schoolId, emailVerified: profile.email ? emailVerified === true : undefined };
    return this.store(externalId, await this.byExternalId.load(externalId), wanted);
  }

  async upsert(viewer: Viewer, input: UpsertUserInput): Promise<UserRow> {
    assertRole(viewer, 'SYSTEM_ADMIN');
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
    return this.store(externalId, known, wanted);
  }

  private async store(externalId: string, known: UserRow | undefined, wanted: UserChanges): Promise<UserRow> {
    const user = known ?? (await this.create(externalId, wanted));
    const changes = differences(user, wanted);
    if (Object.keys(changes).length === 0) return user;
    return this.database.prisma.user.update({ where: { id: user.id }, data: changes });
  }

  private async create(externalId: string, wanted: UserChanges): Promise<UserRow> {
    const blank = blankUser(externalId, this.clock.now());
    // A client's first requests arrive together. One inserts, and all read what it inserted.
    const insert = insertRows('users', [{ ...blank, ...differences(blank, wanted) }], sql`ON CONFLICT DO NOTHING`);
    await this.database.prisma.$executeRaw(certain(insert, 'the insert'));
    return certain(await this.byExternalId.load(externalId), 'the new user');
  }
}
