import type { Product as ProductRow } from '../../generated/prisma/client.js';

/**
 * Options are JSON in the row of their product. So its lock guards them, and whoever has read the product knows them
 * without another statement. Their stock is a column apart, so that a sale rewrites little.
 */
export type WithOptions = Pick<ProductRow, 'optionGroups' | 'choiceStock'>;

export type StoredChoice = {
  readonly id: string;
  readonly name: string;
  readonly extraMinor: string;
  readonly isAvailable: boolean;
};

export type StoredGroup = {
  readonly id: string;
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly choices: StoredChoice[];
};

export type ChoiceStock = { onHand: number; held: number };

export function optionGroupsOf({ optionGroups }: Pick<WithOptions, 'optionGroups'>): StoredGroup[] {
  return optionGroups as StoredGroup[];
}

/** By the id of each choice whose stock is tracked. One that was removed stays for as long as it has units held. */
export function choiceStockOf({ choiceStock }: Pick<WithOptions, 'choiceStock'>): Record<string, ChoiceStock> {
  return choiceStock as Record<string, ChoiceStock>;
}

export function choicesOf(product: Pick<WithOptions, 'optionGroups'>): StoredChoice[] {
  return optionGroupsOf(product).flatMap(({ choices }) => choices);
}

/** `Infinity` when its stock is not tracked. */
export function unitsOfChoice(product: WithOptions, choiceId: string): number {
  const stock = choiceStockOf(product)[choiceId];
  return stock ? stock.onHand - stock.held : Infinity;
}

function unitsOfGroup(product: WithOptions, { min, choices }: StoredGroup): number {
  const stocks = choices.map(({ id, isAvailable }) => (isAvailable ? unitsOfChoice(product, id) : 0));
  stocks.sort((a, b) => (a < b ? -1 : Number(a > b)));
  // A unit takes each choice at most once. So even if the richest few serve every unit, the others must supply the rest.
  let units = Infinity;
  let poorest = 0;
  for (const [index, stock] of stocks.entries()) {
    poorest += stock;
    const neededOfThem = min - (stocks.length - 1 - index);
    if (neededOfThem > 0) units = Math.min(units, Math.floor(poorest / neededOfThem));
  }
  return units;
}

/** How many more units can get the choices that they must have. `Infinity` when nothing limits them. */
export function unitsOfRequiredChoices(product: WithOptions): number {
  let units = Infinity;
  for (const group of optionGroupsOf(product)) {
    if (group.min > 0) units = Math.min(units, unitsOfGroup(product, group));
  }
  return units;
}
