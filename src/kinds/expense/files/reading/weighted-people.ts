import { quoted, RowProblem } from '../../../../tables/row-problems.js';
import { nameKey } from '../apps/splitwise-layout.js';
import { type Share, splitList } from './bills.js';
import type { FileDraft } from './file-draft.js';
import { FINE_ONE, FineAmounts } from './fine-amounts.js';

const MAX_WEIGHT = 10n ** 9n * FINE_ONE;
const [WITH_POINT, WITH_COMMA] = [new FineAmounts('.'), new FineAmounts(',')];

export function readWeight(cell: string): bigint {
  // No weight is large enough for separators of thousands, so any mark is for decimals.
  const weight = /^\d+([.,]\d+)?$/.test(cell) ? (cell.includes(',') ? WITH_COMMA : WITH_POINT).read(cell) : 0n;
  if (weight === 0n || weight > MAX_WEIGHT) throw new RowProblem(`${quoted(cell)} is not a weight, such as 1 or 1.5`);
  return weight;
}

const withoutSpacesAtCommas = (name: string): string => nameKey(splitList(name, ',').join());

/** The people of Cospend and IHateMoney, where each has one weight for every bill that they share. */
export class WeightedPeople {
  private readonly weights = new Map<string, bigint>();
  private readonly namesWithCommas = new Map<string, string>();
  private readonly partCounts = new Set<number>();
  private readonly unweighed = new Set<string>();

  constructor(private readonly draft: FileDraft) {}

  /** The first weight that is given for someone counts. A blank one is 1. */
  learn(name: string, weightCell: string): void {
    if (name === '') return;
    const person = this.draft.person(name);
    const weight = weightCell === '' ? FINE_ONE : readWeight(weightCell);
    if (this.weights.has(person)) return;
    this.weights.set(person, weight);
    if (!name.includes(',')) return;
    this.namesWithCommas.set(withoutSpacesAtCommas(name), name);
    this.partCounts.add(name.split(',').length);
  }

  knows(name: string): boolean {
    return this.weights.has(nameKey(name));
  }

  /** The names in a list that is joined by commas. A known name, such as "Lee, Ann", stays whole. */
  namesIn(cell: string): string[] {
    const parts = splitList(cell, ',');
    const counts = [...this.partCounts].sort((a, b) => b - a);
    const names: string[] = [];
    for (let at = 0; at < parts.length;) {
      const joined = (count: number): string | undefined =>
        this.namesWithCommas.get(nameKey(parts.slice(at, at + count).join()));
      const count = counts.find(joined);
      names.push((count ? joined(count) : parts[at]) ?? '');
      at += count ?? 1;
    }
    return names;
  }

  payer(name: string): Share[] {
    if (name === '') throw new RowProblem('The row does not say who paid');
    return [{ person: this.draft.person(name), weight: 1n }];
  }

  sharesOf(names: readonly string[]): Share[] {
    return names.map((name) => {
      const person = this.draft.person(name);
      if (!this.weights.has(person) && names.length > 1) this.unweighed.add(person);
      return { person, weight: this.weights.get(person) ?? FINE_ONE };
    });
  }

  /** Only a project that uses weights at all is told of those that had to be assumed. */
  noteAssumedWeights(): void {
    if ([...this.weights.values()].every((weight) => weight === FINE_ONE)) return;
    for (const person of this.unweighed) {
      const name = quoted(this.draft.people.get(person) ?? '');
      this.draft.notes.add(null, `The file gives no weight for ${name}, who never paid, so 1 was assumed`);
    }
  }
}
