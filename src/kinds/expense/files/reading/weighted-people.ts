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

/** Names by the keys of their parts between commas, one part a level. */
interface NameTree {
  name?: string;
  readonly next: Map<string, NameTree>;
}

/** The people of Cospend and IHateMoney, where each has one weight for every bill that they share. */
export class WeightedPeople {
  private readonly weights = new Map<string, bigint>();
  private readonly namesWithCommas: NameTree = { next: new Map() };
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
    let tree = this.namesWithCommas;
    for (const key of splitList(name, ',').map(nameKey)) {
      const branch = tree.next.get(key) ?? { next: new Map() };
      tree.next.set(key, branch);
      tree = branch;
    }
    tree.name = name;
  }

  knows(name: string): boolean {
    return this.weights.has(nameKey(name));
  }

  /** The names in a list that is joined by commas. A known name, such as "Lee, Ann", stays whole. */
  namesIn(cell: string): string[] {
    const parts = splitList(cell, ',');
    if (this.namesWithCommas.next.size === 0) return parts;
    const keys = parts.map(nameKey);
    const names: string[] = [];
    for (let at = 0; at < parts.length;) {
      let name = parts[at] ?? '';
      let tree: NameTree | undefined = this.namesWithCommas;
      for (let end = at++; tree && end < keys.length; end++) {
        tree = tree.next.get(keys[end] ?? '');
        if (tree?.name !== undefined) [name, at] = [tree.name, end + 1];
      }
      names.push(name);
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
