import { distinct, groupBy } from '../../../../common/collections.js';
import { absolute, scaleDecimal } from '../../../../common/money/money.js';
import type { ExpenseImportedName } from '../../../../generated/prisma/client.js';
import { canBeMisread, CODE_PAGES, misreadFrom } from '../../../../tables/encoding/misreadings.js';
import { type ExpenseDetails, type Part, type PaymentDetails, peopleOf } from '../../book/entries.js';
import type { FileEntry } from '../expense-file.js';

// Both bound the work for one row. Past them, it is still known by its content.
const MAX_NAMINGS = 10;
const MAX_CHOICES = 32;
// Trying every code page on every row of a large file would hold the group's lock for too long. A history starts with
// its oldest rows, so those that were imported before show their code page early.
const MAX_FRUITLESS_SEARCHES = 1000;

/** What files have called each member, by member id. */
type Naming = ReadonlyMap<string, readonly string[]>;

/** One for each import that brought new names: the newest names of each member at that time. */
function namingsOf(names: readonly ExpenseImportedName[]): Naming[] {
  const imports = [...groupBy(names, ({ firstSeenAt }) => firstSeenAt.getTime())].sort(([a], [b]) => a - b);
  const naming = new Map<string, string[]>();
  return imports.slice(0, MAX_NAMINGS).map(([, brought]) => {
    for (const [memberId, own] of groupBy(brought, (row) => row.memberId)) {
      naming.set(
        memberId,
        own.map(({ name }) => name),
      );
    }
    return new Map(naming);
  });
}

/** The ways to give each of these members one of their names. */
function choicesOf(memberIds: readonly string[], naming: Naming): string[][] {
  let choices: string[][] = [[]];
  for (const memberId of memberIds) {
    const names = naming.get(memberId) ?? [];
    const [onlyName] = names;
    if (names.length === 1 && onlyName !== undefined) for (const choice of choices) choice.push(onlyName);
    else choices = choices.flatMap((choice) => names.map((name) => [...choice, name])).slice(0, MAX_CHOICES);
  }
  return choices;
}

/** The weight that the Splitwise and Spliit readers give a part. */
function weightOf({ amountMinor, value = '1' }: Part, { splitMode }: ExpenseDetails): bigint {
  if (splitMode === 'EXACT') return absolute(amountMinor);
  return scaleDecimal(value, splitMode === 'PERCENT' ? 2 : 0) ?? 0n;
}

/**
 * The key of an imported entry is a hash of its row's text, so it cannot be corrected along with a name. This goes the
 * other way, from a row of today's file to the rows that an earlier import may have seen in its place.
 */
export class EarlierReadings {
  private readonly namings: Naming[];
  private readonly provenCodePages = new Set<string>();
  private fruitlessSearches = 0;

  constructor(names: readonly ExpenseImportedName[]) {
    this.namings = namingsOf(names);
  }

  /** Offers each such row to `claim`, until it takes one. */
  some(details: ExpenseDetails | PaymentDetails, claim: (reading: FileEntry) => boolean): boolean {
    if (!('description' in details)) {
      const sides = this.namesFor([details.fromMemberId, details.toMemberId]);
      return sides.some(([from = '', to = '']) => claim({ ...details, from, to }));
    }
    const people = peopleOf(details);
    const splits = this.namesFor(people).map((names) => {
      const [payers, owers] = [names, names.slice(details.paidBy.length)];
      return {
        paidBy: details.paidBy.map(({ amountMinor }, index) => ({ person: payers[index] ?? '', amountMinor })),
        weights: details.owedBy.map((part, index) => ({ person: owers[index] ?? '', weight: weightOf(part, details) })),
      };
    });
    // The row of someone who paid for themselves alone may have named nobody.
    if (distinct(people).length === 1) splits.push({ paidBy: [], weights: [] });
    const claimAs = (description: string | null): boolean =>
      description !== null && splits.some((split) => claim({ ...details, description, ...split }));
    return splits.length > 0 && (claimAs(details.description) || this.someMisreading(details.description, claimAs));
  }

  private someMisreading(text: string, claimAs: (text: string | null) => boolean): boolean {
    if (!canBeMisread(text)) return false;
    const fits = (codePage: string): boolean => claimAs(misreadFrom(codePage, text));
    if ([...this.provenCodePages].some(fits)) return true;
    if (this.fruitlessSearches >= MAX_FRUITLESS_SEARCHES) return false;
    const codePage = CODE_PAGES.find(fits);
    if (codePage) this.provenCodePages.add(codePage);
    else this.fruitlessSearches += 1;
    return codePage !== undefined;
  }

  private namesFor(memberIds: readonly string[]): string[][] {
    const choices = this.namings.flatMap((naming) => choicesOf(memberIds, naming));
    return [...new Map(choices.map((names) => [names.join('\n'), names])).values()];
  }
}
