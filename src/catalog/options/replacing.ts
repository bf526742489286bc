import { newId } from '../../common/ids.js';
import { requiredText } from '../../common/input.js';
import { parseNonNegativeAmount } from '../../common/money/money.js';
import { invalidInput, Refusal } from '../../common/refusal.js';
import type { Product as ProductRow } from '../../generated/prisma/client.js';
import type { OptionChoiceInput, OptionGroupInput } from './option.type.js';
import {
  type ChoiceStock,
  choicesOf,
  choiceStockOf,
  optionGroupsOf,
  type StoredChoice,
  type StoredGroup,
} from './product-options.js';

const MAX_OPTION_GROUPS = 20;
export const MAX_CHOICES = 100;

/** Hands out ids: a new one for a new thing, and an existing one at most once. */
class Ids {
  private readonly unused: Set<string>;

  constructor(
    existing: readonly { id: string }[],
    private readonly what: string,
  ) {
    this.unused = new Set(existing.map(({ id }) => id));
  }

  take(id: string | null | undefined, name: string): string {
    if (id === null || id === undefined) return newId();
    if (this.unused.delete(id)) return id;
    throw invalidInput('id', `The id of ${name} is not that of ${this.what} of this product, or is given twice`);
  }
}

function assertDifferentNames(named: readonly { name: string }[], what: string): void {
  const seen = new Set<string>();
  for (const { name } of named) {
    if (seen.has(name.toLowerCase())) throw invalidInput('name', `Two ${what} are called ${name}`);
    seen.add(name.toLowerCase());
  }
}

function assertSatisfiable(name: string, { min, max, choices }: OptionGroupInput): void {
  if (choices.length > MAX_CHOICES) {
    throw new Refusal('LIMIT_EXCEEDED', `${name} can have at most ${MAX_CHOICES} choices`, { field: 'choices' });
  }
  if (choices.length === 0) throw invalidInput('choices', `${name} needs at least one choice`);
  if (min < 0) throw invalidInput('min', `The min of ${name} must not be negative`);
  if (max < 1) throw invalidInput('max', `The max of ${name} must be at least 1`);
  if (min > max) throw invalidInput('min', `The min of ${name} must not be above its max`);
  if (min > choices.length) throw invalidInput('min', `The min of ${name} must not be above its number of choices`);
}

/** The columns of a locked product after its options are replaced. */
export function replaceOptions(
  product: ProductRow,
  inputs: readonly OptionGroupInput[],
): { optionGroups: StoredGroup[]; choiceStock: Record<string, ChoiceStock> } {
  if (inputs.length > MAX_OPTION_GROUPS) {
    const message = `A product has at most ${MAX_OPTION_GROUPS} option groups`;
    throw new Refusal('LIMIT_EXCEEDED', message, { field: 'groups' });
  }
  const groupIds = new Ids(optionGroupsOf(product), 'an option group');
  const choiceIds = new Ids(choicesOf(product), 'a choice');
  const stockBefore = choiceStockOf(product);
  // Seats that are paid for keep their units, even of a choice that goes.
  const choiceStock = Object.fromEntries(Object.entries(stockBefore).filter(([, { held }]) => held > 0));

  function readChoice(input: OptionChoiceInput): StoredChoice {
    const { stock = null, isAvailable } = input;
    const name = requiredText(input.name, 'name');
    const id = choiceIds.take(input.id, name);
    const before = stockBefore[id];
    if (stock !== null && stock < 0) throw invalidInput('stock', `The stock of ${name} must not be negative`);
    if (stock !== null && id === input.id && stock !== before?.onHand) {
      throw invalidInput('stock', `stock is taken only for a new choice. Use adjustStock for ${name}`);
    }
    if (before) choiceStock[id] = before;
    else if (stock !== null) choiceStock[id] = { onHand: stock, held: 0 };
    const extraMinor = parseNonNegativeAmount(input.extraPrice ?? '0', product.currency, 'extraPrice');
    return { id, name, extraMinor: String(extraMinor), isAvailable };
  }

  const optionGroups = inputs.map((input): StoredGroup => {
    const name = requiredText(input.name, 'name');
    assertSatisfiable(name, input);
    const id = groupIds.take(input.id, name);
    const choices = input.choices.map(readChoice);
    assertDifferentNames(choices, `choices of ${name}`);
    return { id, name, min: input.min, max: input.max, choices };
  });
  assertDifferentNames(optionGroups, 'option groups');
  return { optionGroups, choiceStock };
}
