import type { RosterEntry } from '../../../generated/prisma/client.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import { assertAllowed, type GroupChanges, type Needs } from '../../../groups/changing/group-changes.js';
import { changesBetween, changeWithoutValues } from '../../../groups/events/event-details.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import { admit, admitGuest, assertTakesMembers, isListed } from '../../../groups/membership/admission.js';
import { thoseWhoNeedInvitations } from '../../../groups/membership/consent.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import type { MemberRow } from '../../../groups/rows.js';
import { insertRows } from '../../../platform/database/sql.js';
import { fileBytes } from '../../../tables/file-contents.js';
import type { ImportReport } from '../../../tables/file.type.js';
import { MAX_NEW_PEOPLE } from '../../../tables/import-notes.js';
import { readTable } from '../../../tables/read-table.js';
import { fullName, type UserRow } from '../../../users/user.service.js';
import type { Viewer } from '../../../users/viewer.js';
import { underCurrentNames } from '../class-guests.js';
import { CLASS, type ImportRosterInput } from '../class.type.js';
import { ROSTER_HEADER } from './columns.js';
import { type Match, matchRoster } from './match-roster.js';
import { IDENTIFIERS, readRoster } from './read-roster.js';
import { placesInClass, saveEntries, usersNamedBy } from './roster-store.js';

const TO_IMPORT: Needs = { kind: CLASS, toManage: true };

/** A roster brings back someone who left, unless they need an invitation. It undoes no removal or deactivation. */
function joins({ place }: Match, needInvitations: ReadonlySet<string>): boolean {
  return !place || (place.member.status === 'LEFT' && !needInvitations.has(place.member.userId));
}

/** Only what the file says: a dry run must not tell who is behind an address. */
function nameAsRead({ person }: Match): string {
  return fullName(person.names) ?? person.email ?? person.externalId ?? person.username ?? '';
}

async function apply(change: GroupChange, matches: readonly Match[], joining: ReadonlySet<Match>): Promise<void> {
  const guests: UserRow[] = [];

  function placeFor(match: Match): MemberRow {
    const { person, place, user } = match;
    const { role, email, names } = person;
    if (place && !joining.has(match)) return place.member;
    const userId = place?.member.userId ?? user?.id;
    if (userId !== undefined) return admit(change, place?.member, { userId, role, suppliedEmail: email });
    const guest = admitGuest(change, { ...names, role, email });
    guests.push(guest.user);
    return guest.member;
  }

  const entries: RosterEntry[] = [];
  for (const match of matches) {
    const { person, place, user } = match;
    const member = placeFor(match);
    if (member.isGuest && isListed(member)) updateGuest(change, member, person.email, user);
    const entry: RosterEntry = {
      memberId: member.id,
      groupId: member.groupId,
      sourceId: person.sourceId ?? place?.sourceId ?? null,
      username: person.username ?? place?.username ?? null,
      email: person.email ?? place?.email ?? null,
      nameKey: person.nameKey ?? place?.nameKey ?? null,
    };
    const isNews = ([...IDENTIFIERS, 'nameKey'] as const).some((field) => entry[field] !== place?.[field]);
    // A guest who was added by name has no entry yet, and that name is lost when the place is claimed.
    if (isNews || member.isGuest) entries.push(entry);
  }
  await change.save(insertRows('users', guests), saveEntries(entries));
}

/** A later roster may know more of a guest: their address, or the user who they are. */
function updateGuest(change: GroupChange, guest: MemberRow, email: string | null, user: UserRow | undefined): void {
  const suppliedEmail = email ?? guest.suppliedEmail;
  if (!user && suppliedEmail === guest.suppliedEmail) return;
  const changes = changesBetween(guest, { isGuest: !user });
  if (suppliedEmail !== guest.suppliedEmail) changes.push(changeWithoutValues('email'));
  change.draft.changeMember(guest, { suppliedEmail, ...(user && { userId: user.id, isGuest: false }) });
  change.record(GroupEvents.MEMBER_UPDATED, guest.id, { changes, visibleTo: 'MANAGERS' });
}

export class RosterService {
  constructor(
    private readonly changes: GroupChanges,
    private readonly groups: GroupReader,
  ) {}

  async import(viewer: Viewer, { groupId, file, dryRun }: ImportRosterInput): Promise<ImportReport> {
    // Checked here so that only a manager can make the server read a file, and again once the class is locked.
    assertAllowed(await this.groups.accessById(viewer, groupId), TO_IMPORT);
    const roster = await readRoster(await readTable(fileBytes(file), ROSTER_HEADER));

    return this.changes.run(viewer, groupId, TO_IMPORT, async (change) => {
      const { tx, group, draft } = change;
      const places = await placesInClass(tx, groupId);
      const named = await usersNamedBy(tx, group, roster.people);
      const placed = new Set(places.flatMap(({ member }) => (member.isGuest ? [] : member.userId)));
      const needInvitations = await thoseWhoNeedInvitations(tx, group, [...placed, ...named.map(({ id }) => id)]);
      // The row of an outsider who needs an invitation is a guest's, as if no user had that address.
      const users = named.filter(({ id }) => placed.has(id) || !needInvitations.has(id));
      const people = await underCurrentNames(tx, groupId, roster.people, places);
      const { matches, problems: unmatched } = matchRoster(group, people, places, users);
      const problems = [...roster.problems, ...unmatched].sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
      const joining = matches.filter((match) => joins(match, needInvitations));
      const added = joining.length;

      if (problems.length === 0 && added > 0) {
        await assertTakesMembers(change);
        draft.assertRoomFor(added);
      }
      const applied = problems.length === 0 && !dryRun;
      if (applied) await apply(change, matches, new Set(joining));
      const unchanged = matches.length - added + roster.repeats;
      const newPeople = joining.slice(0, MAX_NEW_PEOPLE).map(nameAsRead);
      return { applied, added, unchanged, problems, newPeople, notes: roster.notes };
    });
  }
}
