import { groupBy, indexBy } from '../../../common/collections.js';
import type { GroupRow } from '../../../groups/rows.js';
import type { ImportProblem } from '../../../tables/file.type.js';
import type { UserRow } from '../../../users/user.service.js';
import { isOfSchool } from '../class-owners.js';
import { IDENTIFIERS, type Identity, type RosterPerson } from './read-roster.js';
import type { Place } from './roster-store.js';

/** Who a row is: someone with a place, a user without one, both for a guest who proves to be a user, or a new guest. */
export interface Match {
  readonly person: RosterPerson;
  place?: Place;
  user?: UserRow;
  problem?: string;
}

/** How many namesakes are compared with a row, so that a file of one name takes no quadratic time. */
const MAX_NAMESAKES_TRIED = 200;

/** Identifiers go first for all rows, so that a name never takes the place that another row can prove to be its own. */
export function matchRoster(
  group: GroupRow,
  people: readonly RosterPerson[],
  places: readonly Place[],
  users: readonly UserRow[],
): { matches: Match[]; problems: ImportProblem[] } {
  // A later entry of an index wins, so someone who is in the class goes before someone who was.
  const activeLast = places.toSorted(
    (a, b) => Number(a.member.status === 'ACTIVE') - Number(b.member.status === 'ACTIVE'),
  );
  const placesBy = IDENTIFIERS.map((identifier) => ({
    identifier,
    index: indexBy(activeLast, (place) => place[identifier]),
  }));
  const placeOfUser = indexBy(places, ({ member }) => member.userId);
  const findUser = userFinder(group, users, placeOfUser);

  const matches = people.map((person): Match => {
    const known = placesBy
      .map(({ identifier, index }) => (person[identifier] === null ? undefined : index.get(person[identifier])))
      .find((place) => place !== undefined);
    const { user, problem } = findUser(person);
    const place = (user && placeOfUser.get(user.id)) ?? known;
    if (!place) return { person, user, problem };
    return place.member.isGuest ? { person, place, user } : { person, place };
  });
  refuseDoubles(matches);
  matchByName(matches, places);

  for (const match of matches) {
    if (match.place || match.user || match.person.nameKey !== null) continue;
    match.problem ??= 'The row matches no user, and has no name to give a guest';
  }
  return {
    matches: matches.filter(({ problem }) => problem === undefined),
    problems: matches.flatMap(({ person, problem }) => (problem ? { row: person.row, message: problem } : [])),
  };
}

function userFinder(
  group: GroupRow,
  users: readonly UserRow[],
  placeOfUser: ReadonlyMap<string, Place>,
): (person: RosterPerson) => Pick<Match, 'user' | 'problem'> {
  const byId = indexBy(
    users.filter((user) => isOfSchool(user, group)),
    (user) => user.externalId,
  );
  const byAddress = groupBy(
    users.filter((user) => user.emailVerified),
    (user) => user.email,
  );

  return ({ externalId, email }) => {
    const withId = externalId === null ? undefined : byId.get(externalId);
    const withAddress = (email === null ? undefined : byAddress.get(email)) ?? [];
    if (withId && withAddress.length > 0 && !withAddress.includes(withId)) {
      return { problem: 'The id and the address belong to different users' };
    }
    if (withId || withAddress.length <= 1) return { user: withId ?? withAddress[0] };

    const inClass = withAddress.filter(({ id }) => placeOfUser.has(id));
    const inSchool = withAddress.filter((user) => isOfSchool(user, group));
    const user = inClass[0] ?? (inSchool.length === 1 ? inSchool[0] : undefined);
    return user ? { user } : { problem: 'Several users have this address. Give the id of the one who is meant' };
  };
}

function refuseDoubles(matches: readonly Match[]): void {
  const rowOfUser = new Map<string, number>();
  for (const match of matches) {
    for (const userId of [match.place?.member.userId, match.user?.id]) {
      if (userId === undefined) continue;
      const earlierRow = rowOfUser.get(userId);
      if (earlierRow === undefined) rowOfUser.set(userId, match.person.row);
      else match.problem = `Row ${earlierRow} names the same person`;
    }
  }
}

/** Namesakes pair off one to one: two rows "Li Wei" are two people, and the same two at the next import. */
function matchByName(matches: readonly Match[], places: readonly Place[]): void {
  const taken = new Set(matches.map(({ place }) => place));
  const free = groupBy(
    places.filter((place) => !taken.has(place)),
    (place) => place.nameKey,
  );
  // Rows that say more fit fewer places, so they choose first.
  const open = matches.filter(({ place, problem, person }) => !place && !problem && person.nameKey !== null);
  for (const match of open.toSorted((a, b) => identifierCount(b.person) - identifierCount(a.person))) {
    const namesakes = free.get(match.person.nameKey) ?? [];
    // A row that proves to be one user cannot be the place of another.
    const fits = (place: Place): boolean => !contradicts(match.person, place) && (!match.user || place.member.isGuest);
    const index = namesakes.slice(0, MAX_NAMESAKES_TRIED).findIndex(fits);
    if (index >= 0) [match.place] = namesakes.splice(index, 1);
  }
}

function identifierCount(identity: Identity): number {
  return IDENTIFIERS.filter((identifier) => identity[identifier] !== null).length;
}

/** Rows with an equal identifier were matched already, so one that both have is one that differs. */
function contradicts(person: Identity, place: Identity): boolean {
  return IDENTIFIERS.some((identifier) => person[identifier] !== null && place[identifier] !== null);
}
