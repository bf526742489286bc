import { invalidInput, Refusal } from '../../common/refusal.js';
import type { Product as ProductRow } from '../../generated/prisma/client.js';
import type { Chosen } from './chosen.js';
import { choicesOf, optionGroupsOf, type StoredGroup } from './product-options.js';

type Offer = Pick<ProductRow, 'id' | 'name' | 'optionGroups'>;

function describeNeed({ name, min, max }: StoredGroup): string {
  const most = `${max} ${max === 1 ? 'choice' : 'choices'}`;
  if (min === 0) return `${name} takes at most ${most}`;
  return min === max ? `${name} needs ${most}` : `${name} needs from ${min} to ${most}`;
}

function wrongChoices(group: StoredGroup, message: string): Refusal {
  return new Refusal('INVALID_INPUT', message, { field: 'choiceIds', optionGroupId: group.id });
}

function unavailable(product: Offer, { choiceId, groupName, name }: Chosen): Refusal {
  const message = `${product.name} is not available with ${groupName}: ${name}`;
  return new Refusal('PRODUCT_UNAVAILABLE', message, { productId: product.id, choiceId });
}

/** The refusal for the first of these earlier choices that has since been turned off or removed, if there is one. */
export function withdrawnChoice(product: Offer, options: readonly Chosen[]): Refusal | null {
  if (options.length === 0) return null;
  const onSale = new Set(choicesOf(product).flatMap(({ id, isAvailable }) => (isAvailable ? id : [])));
  const withdrawn = options.find(({ choiceId }) => !onSale.has(choiceId));
  return withdrawn ? unavailable(product, withdrawn) : null;
}

/** Why earlier choices could not be made today, or null if they could. Stock is not looked at. */
export function outdatedChoices(product: Offer, options: readonly Chosen[]): Refusal | null {
  const withdrawn = withdrawnChoice(product, options);
  if (withdrawn) return withdrawn;
  const chosenIds = new Set(options.map(({ choiceId }) => choiceId));
  for (const group of optionGroupsOf(product)) {
    const count = group.choices.filter(({ id }) => chosenIds.has(id)).length;
    if (count >= group.min && count <= group.max) continue;
    const message = `The options of ${product.name} have changed: ${describeNeed(group)}`;
    return new Refusal('PRODUCT_UNAVAILABLE', message, { productId: product.id, optionGroupId: group.id });
  }
  return null;
}

/** Checks a buyer's choices, and returns them at today's prices and in the product's order. Stock is not looked at. */
export function choose(product: Offer, choiceIds: readonly string[] | null | undefined): Chosen[] {
  const groups = optionGroupsOf(product);
  if (groups.length === 0 && !choiceIds?.length) return [];
  const timesNamed = new Map<string, number>();
  for (const id of choiceIds ?? []) timesNamed.set(id, (timesNamed.get(id) ?? 0) + 1);
  const answers = groups.map((group) => ({ group, picked: group.choices.filter(({ id }) => timesNamed.has(id)) }));
  if (answers.reduce((count, { picked }) => count + picked.length, 0) < timesNamed.size) {
    throw invalidInput('choiceIds', `choiceIds names a choice that ${product.name} does not have`);
  }

  const options: Chosen[] = [];
  let refusal: Refusal | undefined;
  for (const { group, picked } of answers) {
    if (picked.length < group.min || picked.length > group.max) throw wrongChoices(group, describeNeed(group));
    for (const { id, name, extraMinor, isAvailable } of picked) {
      if (timesNamed.get(id) !== 1) throw wrongChoices(group, `${group.name} takes ${name} only once`);
      const option = { choiceId: id, groupName: group.name, name, extraMinor };
      if (!isAvailable) refusal ??= unavailable(product, option);
      options.push(option);
    }
  }
  if (refusal) throw refusal;
  return options;
}
