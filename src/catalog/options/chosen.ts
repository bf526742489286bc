import { money } from '../../common/money/money.js';
import type { ChosenOption } from './option.type.js';

/** A choice with the names and the price that it had when it was made, as items, seats and order lines store it. */
export type Chosen = {
  readonly choiceId: string;
  readonly groupName: string;
  readonly name: string;
  /** JSON has no `bigint`. */
  readonly extraMinor: string;
};

/** Reads a JSON column that was written from a list of `Chosen`. */
export function chosenIn(column: unknown): Chosen[] {
  return (column ?? []) as Chosen[];
}

export function showChosen(column: unknown, currency: string): ChosenOption[] {
  return chosenIn(column).map(({ extraMinor, ...names }) => ({
    ...names,
    extraPrice: money(BigInt(extraMinor), currency),
  }));
}

/** Whether the ids name just these choices, in any order. */
export function areTheSameChoices(options: readonly Chosen[], choiceIds: readonly string[]): boolean {
  return options.length === choiceIds.length && options.every(({ choiceId }) => choiceIds.includes(choiceId));
}
