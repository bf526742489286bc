import { join } from '@prisma/client/runtime/client';
import { isId } from '../common/ids.js';
import { orderedById, type Ordering, type PageArgs, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import type { Database } from '../platform/database/database.js';
import { readSearch, type Search } from '../platform/database/search.js';
import { sql, type Sql, sqlIf } from '../platform/database/sql.js';
import type { UserRow } from '../users/user.service.js';

/** Neither guests nor erased users. */
const ACCOUNTS = sql`FROM users WHERE "externalId" IS NOT NULL`;

/** Each has an index on exactly this expression. Many providers give only a whole name, which ends in the last one. */
const KEYS = [
  sql`search_key(username)`,
  sql`search_key(coalesce(name, "firstName" || ' ' || "lastName"))`,
  sql`search_key("firstName")`,
  sql`search_key(coalesce("lastName", split_part(name, ' ', -1)))`,
  sql`search_key(email)`,
];

type Match = UserRow & { readonly keyIndex: number; readonly keyHex: string };

const BY_MATCH: Ordering<Match> = {
  name: 'found-users',
  keyOf: ({ keyIndex, keyHex, id }) => `${keyIndex}/${keyHex}/${id}`,
  isKey: (key) => isId(/^[0-4]\/(?:[\da-f]{2})+\/(.*)$/.exec(key)?.[1] ?? ''),
};

/** No UTF-8 has the byte FF. */
function startsWith(key: Sql, search: Search): Sql {
  return sql`(${key} >= search_key(${search}) AND ${key} < search_key(${search}) || decode('ff', 'hex'))`;
}

/** A user is listed under the first key that matches. */
function matchesFirstOn(key: Sql, search: Search): Sql {
  const earlier = KEYS.slice(0, KEYS.indexOf(key)).map((other) => sql`${startsWith(other, search)} IS NOT TRUE`);
  return join([startsWith(key, search), ...earlier], ' AND ');
}

/** Checks no access. A page reads only as far into each index as it shows, however many users there are. */
export class UserSearch {
  constructor(private readonly database: Database) {}

  page(args: PageArgs & { search?: string | null }): Promise<Page<UserRow> | Page<Match>> {
    const search = readSearch(args.search);
    return search === null ? this.newest(args) : this.matching(search, args);
  }

  private async newest(args: PageArgs): Promise<Page<UserRow>> {
    const request = pageRequest<UserRow>(args, orderedById('users'));
    const users = await this.database.rows<UserRow>(sql`
      SELECT * ${ACCOUNTS} ${sqlIf(request.afterKey, sql`AND id < ${request.afterKey}::uuid`)}
      ORDER BY id DESC LIMIT ${request.take}::int`);
    return new Page(request, users, () => this.database.count(ACCOUNTS));
  }

  private async matching(search: Search, args: PageArgs): Promise<Page<Match>> {
    const request = pageRequest(args, BY_MATCH);
    const [afterIndex = '0', afterHex, afterId] = request.afterKey?.split('/') ?? [];
    const matches: Match[] = [];
    for (const [index, key] of KEYS.entries()) {
      if (index < Number(afterIndex) || matches.length === request.take) continue;
      const after = sql`AND (${key}, id) > (decode(${afterHex}, 'hex'), ${afterId}::uuid)`;
      const found = await this.database.rows<Match>(sql`
        SELECT *, ${index}::int AS "keyIndex", encode(${key}, 'hex') AS "keyHex"
        ${ACCOUNTS} AND ${matchesFirstOn(key, search)} ${sqlIf(afterId && index === Number(afterIndex), after)}
        ORDER BY ${key}, id LIMIT ${request.take - matches.length}::int`);
      matches.push(...found);
    }
    const matchesAny = join(
      KEYS.map((key) => startsWith(key, search)),
      ' OR ',
    );
    return new Page(request, matches, () => this.database.count(sql`${ACCOUNTS} AND (${matchesAny})`));
  }
}
