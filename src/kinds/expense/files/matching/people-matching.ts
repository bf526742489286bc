import { groupBy, indexBy } from '../../../../common/collections.js';
import { cleanText } from '../../../../common/input.js';
import { invalidInput, Refusal } from '../../../../common/refusal.js';
import { misreadingsOf } from '../../../../tables/encoding/misreadings.js';
import type { ImportProblem } from '../../../../tables/file.type.js';
import { quoted } from '../../../../tables/row-problems.js';
import { nameKey } from '../apps/splitwise-layout.js';
import type { NamedMember } from './named-members.js';

export interface PersonMatch {
  readonly name: string;
  readonly memberId: string;
}

export interface Matching {
  /** By the key of the name. */
  readonly memberIds: Map<string, string>;
  /** The names that no member has. */
  readonly strangers: string[];
  readonly problems: ImportProblem[];
}

function readChoices(choices: readonly PersonMatch[], members: readonly NamedMember[]): Map<string, PersonMatch> {
  const known = new Set(members.map(({ memberId }) => memberId));
  const byKey = new Map<string, PersonMatch>();
  for (const choice of choices) {
    const key = nameKey(cleanText(choice.name, 'people'));
    if (byKey.has(key)) throw invalidInput('people', `people names ${quoted(choice.name)} twice`);
    if (!known.has(choice.memberId)) {
      throw new Refusal('MEMBER_NOT_FOUND', `The memberId for ${quoted(choice.name)} is not of this group`, {
        field: 'people',
      });
    }
    byKey.set(key, choice);
  }
  return byKey;
}

/**
 * A name is the member that the caller chose, or that it was in an earlier import, rightly read or garbled, or who is
 * called so.
 */
export function matchPeople(
  people: ReadonlyMap<string, string>,
  members: readonly NamedMember[],
  choices: readonly PersonMatch[],
  remembered: ReadonlyMap<string, string>,
): Matching {
  const chosen = readChoices(choices, members);
  const namesakes = groupBy(members, ({ name }) => nameKey(name));
  const matching: Matching = { memberIds: new Map(), strangers: [], problems: [] };
  const report = (message: string): number => matching.problems.push({ row: null, message });
  for (const [key, { name }] of chosen) {
    if (!people.has(key)) report(`people names ${quoted(name)}, but the file does not`);
  }

  const byId = indexBy(members, ({ memberId }) => memberId);
  const takenBy = new Map<string, string>();
  for (const [key, name] of people) {
    const called = namesakes.get(key) ?? [];
    const candidates = called.some(({ isActive }) => isActive) ? called.filter(({ isActive }) => isActive) : called;
    // A spelling that the file has as well is another person.
    const garbled = misreadingsOf(name)
      .map(nameKey)
      .filter((other) => remembered.has(other) && !people.has(other));
    const settled = chosen.get(key)?.memberId ?? remembered.get(key) ?? remembered.get(garbled[0] ?? key);
    const memberId = settled ?? candidates[0]?.memberId;
    // A manager has said that the guest of this name is the member, who may be in the file under their own name too.
    const isMerged = byId.get(memberId ?? '')?.mergedNames.some((merged) => [key, ...garbled].includes(merged));
    const rival = memberId && !isMerged && takenBy.get(memberId);
    if (!memberId) {
      matching.strangers.push(name);
    } else if (!settled && candidates.length > 1) {
      report(`${candidates.length} members are called ${quoted(name)}. Say in people which one is meant`);
    } else if (rival) {
      report(`${quoted(rival)} and ${quoted(name)} would be the same member. Give each their own in people`);
    } else {
      matching.memberIds.set(key, memberId);
      if (!isMerged) takenBy.set(memberId, name);
    }
  }
  return matching;
}
