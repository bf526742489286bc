import { certain } from '../../common/certain.js';
import { groupBy } from '../../common/collections.js';
import type { RosterEntry } from '../../generated/prisma/client.js';
import type { GroupChange } from '../../groups/changing/group-change.js';
import type { MemberRow } from '../../groups/rows.js';
import { insertRows, sql, type Statement } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import { misreadingsOf } from '../../tables/encoding/misreadings.js';
import { fullName } from '../../users/user.service.js';
import { nameKeyOf } from './roster/names.js';
import { IDENTIFIERS, type Identity, type RosterPerson } from './roster/read-roster.js';
import { type Place, placesInClass, saveEntries } from './roster/roster-store.js';

/** No row has an empty name. With null, the place would be known by its guest's name. */
const NOBODY: Identity = { sourceId: null, username: null, email: null, nameKey: '' };

function entryOf({ id, groupId }: MemberRow, { sourceId, username, email, nameKey }: Identity): RosterEntry {
  return { memberId: id, groupId, sourceId, username, email, nameKey };
}

function rememberNames({ id, groupId }: MemberRow, nameKeys: readonly (string | null)[]): Statement {
  const rows = nameKeys.flatMap((nameKey) => (nameKey ? { groupId, memberId: id, nameKey } : []));
  return insertRows('roster_earlier_names', rows, sql`ON CONFLICT DO NOTHING`);
}

function misreadKeysOf(name: string | null): (string | null)[] {
  return misreadingsOf(name ?? '').map(nameKeyOf);
}

/** A guest without an entry is known by their own name, whatever that is. */
export async function renameInRosters({ tx }: GroupChange, guest: MemberRow, name: string): Promise<void> {
  const entry = await tx.prisma.rosterEntry.findUnique({ where: { memberId: guest.id } });
  if (!entry) return;
  await tx.write(saveEntries([{ ...entry, nameKey: nameKeyOf(name) }]), rememberNames(guest, [entry.nameKey]));
}

/**
 * A place has one identity, and two rows of a file cannot share a place. So if rosters know both people, the guest's
 * identity stays on the removed place, where it keeps their row from adding them again.
 */
export async function mergeInRosters({ tx }: GroupChange, guest: MemberRow, into: MemberRow): Promise<void> {
  if (await tx.prisma.rosterEntry.findUnique({ where: { memberId: into.id } })) return;
  const places = await placesInClass(tx, guest.groupId);
  const identity = certain(
    places.find(({ member }) => member.id === guest.id),
    'the place',
  );
  const ownName = fullName(certain(await tx.prisma.user.findUnique({ where: { id: into.userId } }), 'the user'));
  // Users choose their own names, so one counts only if it is plainly what the roster meant.
  const goesByOwnName = into.isGuest || misreadKeysOf(ownName).includes(identity.nameKey);
  const nameKey = goesByOwnName ? nameKeyOf(ownName) : identity.nameKey;
  const earlier = await tx.prisma.rosterEarlierName.findMany({ where: { groupId: guest.groupId, memberId: guest.id } });
  const email = into.suppliedEmail ?? identity.email;
  // A file may list the guest beside the other member, and each of the two rows needs a place.
  const leftBehind = { ...NOBODY, nameKey: goesByOwnName ? identity.nameKey : NOBODY.nameKey };
  await tx.write(
    saveEntries([entryOf(into, { ...identity, email, nameKey }), entryOf(guest, leftBehind)]),
    rememberNames(
      into,
      earlier.map((row) => row.nameKey),
    ),
  );
}

/** Gives each row whose name no place has the name of the place that once had it, rightly read or garbled. */
export async function underCurrentNames(
  session: Session,
  groupId: string,
  people: readonly RosterPerson[],
  places: readonly Place[],
): Promise<RosterPerson[]> {
  const byName = groupBy(places, ({ nameKey }) => nameKey);
  const unknown = new Set(people.filter(({ nameKey }) => nameKey !== null && !byName.get(nameKey)?.shift()));
  const free = new Map([...byName.values()].flat().map((place) => [place.member.id, place]));
  const names = [
    ...[...free].map(([memberId, { nameKey }]) => ({ memberId, nameKey })),
    ...(await session.prisma.rosterEarlierName.findMany({ where: { groupId } })),
  ];
  const bearers = groupBy(names, ({ nameKey }) => nameKey);

  return people.map((person) => {
    if (!unknown.has(person)) return person;
    for (const nameKey of [person.nameKey, ...misreadKeysOf(fullName(person.names))]) {
      const place = free.get(bearers.get(nameKey)?.shift()?.memberId ?? '');
      if (!place?.nameKey || IDENTIFIERS.some((id) => person[id] && place[id] && person[id] !== place[id])) continue;
      free.delete(place.member.id);
      return { ...person, nameKey: place.nameKey };
    }
    return person;
  });
}
