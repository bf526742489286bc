import type { Actor } from '../../clients/actor.js';
import { type Cart, type Item, mayRunOut, type Plan, subtotalCents, totalCents, wantedItems } from './cart.js';
import { MAX_DISCOUNT_CENTS, MINIMUM_CENTS } from './shops.js';

export const TOO_SMALL = ['EMPTY_ORDER', 'BELOW_MINIMUM_ORDER'];

/** What becomes of an order of just these items, if stock and the wallets of the town's people suffice. */
export function verdictOn({ eachPays }: Cart, items: Item[], plan: Plan, pauper: Actor) {
  if (plan.discountCents > MAX_DISCOUNT_CENTS || (eachPays && plan.isCash)) return 'INVALID_INPUT';
  if (totalCents(items, plan) > (plan.maxTotalCents ?? Infinity)) return 'SPENDING_LIMIT_EXCEEDED';
  if (items.length === 0) return 'EMPTY_ORDER';
  if (subtotalCents(items) < MINIMUM_CENTS) return 'BELOW_MINIMUM_ORDER';
  if (!items.some(({ owner }) => owner === pauper)) return 'OK';
  if (eachPays) return 'INSUFFICIENT_FUNDS';
  return plan.isOnTab ? 'MEMBER_NOT_FOUND' : 'OK';
}

/** What may become of placing a cart. `wasCalm`: no edit raced it, so the server saw the model's items. */
export function outcomesOfPlacing(cart: Cart, plan: Plan, pauper: Actor, wasCalm: boolean) {
  const wanted = wantedItems(cart, plan);
  const verdict = verdictOn(cart, wanted, plan, pauper);
  const outcomes = [verdict];
  const mayBeShort = !wasCalm || wanted.some(mayRunOut);
  if (!wasCalm && plan.expectedVersion !== undefined) outcomes.push('STALE_VERSION');
  if (verdict === 'INVALID_INPUT') return outcomes;
  if (!plan.isCash) outcomes.push('INSUFFICIENT_FUNDS');
  if (plan.address?.isGivenUp) outcomes.push('NOT_FOUND');
  if (mayBeShort && !plan.skipsUnavailable) outcomes.push('OUT_OF_STOCK');
  if (!wasCalm || (mayBeShort && plan.skipsUnavailable)) {
    // An order that is accepted gets its verdict later, once its items are known.
    outcomes.push('OK', ...TOO_SMALL);
    if (plan.isOnTab) outcomes.push('MEMBER_NOT_FOUND');
    if (plan.maxTotalCents !== undefined) outcomes.push('SPENDING_LIMIT_EXCEEDED');
  }
  return outcomes;
}
