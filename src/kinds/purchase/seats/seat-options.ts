import { choose, withdrawnChoice } from '../../../catalog/options/choosing.js';
import { areTheSameChoices, type Chosen, chosenIn } from '../../../catalog/options/chosen.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import type { Holder } from './seat-group.js';

// All the seats of one member of one group have the same choices, at the same prices, and so make one line of an order.

function describe(options: readonly Chosen[]): string {
  return options.map(({ groupName, name }) => `${groupName}: ${name}`).join(', ') || 'no options';
}

/** The choices of the seats that someone is about to buy. `holder` is their place in the group, if they have one. */
export function optionsToBuy(product: ProductRow, holder: Holder | undefined, choiceIds: readonly string[]): Chosen[] {
  if (holder?.member.status !== 'ACTIVE') return choose(product, choiceIds);
  const held = chosenIn(holder.seats.options);
  if (choiceIds.length > 0 && !areTheSameChoices(held, choiceIds)) {
    throw invalidInput('choiceIds', `Your seats in this group have ${describe(held)}, and further ones must match`);
  }
  const refusal = withdrawnChoice(product, held);
  if (refusal) throw refusal;
  return held;
}

/** `to` is the place in the target, if there is one. */
export function assertOptionsMatch(from: Holder, to: Holder | undefined): void {
  if (to?.member.status !== 'ACTIVE') return;
  const [brought, held] = [chosenIn(from.seats.options), chosenIn(to.seats.options)];
  const isHeld = ({ choiceId, extraMinor }: Chosen): boolean =>
    held.some((option) => option.choiceId === choiceId && option.extraMinor === extraMinor);
  if (brought.length === held.length && brought.every(isHeld)) return;
  const message = `Cannot transfer. Your seats in the target have other choices or prices (${describe(held)})`;
  throw new Refusal('INCOMPATIBLE_GROUPS', message);
}
