import { distinct, groupBy } from '../../../common/collections.js';
import { misreadingsOf } from '../../../common/misreadings.js';
import { absolute, scaleDecimal } from '../../../common/money.js';
import type { ExpenseImportedName } from '../../../generated/prisma/client.js';
import { type ExpenseDetails, type Part, type PaymentDetails, peopleOf } from '../entries.js';
import type { FileEntry } from './expense-file.js';

// Both bound the work for one row. Past them, it is still known by its content.
const MAX_NAMINGS = 10;
const MAX_CHOICES = 32;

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

  constructor(names: readonly ExpenseImportedName[]) {
    this.namings = namingsOf(names);
  }

  *of(details: ExpenseDetails | PaymentDetails): Generator<FileEntry> {
    if (!('description' in details)) {
      for (const [from = '', to = ''] of this.namesFor([details.fromMemberId, details.toMemberId])) {
        yield { ...details, from, to };
      }
      return;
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
    if (splits.length === 0) return;
    for (const description of [details.description, ...misreadingsOf(details.description)]) {
      for (const split of splits) yield { ...details, description, ...split };
    }
  }

  private namesFor(memberIds: readonly string[]): string[][] {
    const choices = this.namings.flatMap((naming) => choicesOf(memberIds, naming));
    return [...new Map(choices.map((names) => [names.join('\n'), names])).values()];
  }
}
