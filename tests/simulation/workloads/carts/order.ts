import { decimal } from '../../../support/cents.js';
import type { Tally } from '../../tally.js';
import { divide, type Plan } from './cart.js';
import type { STEPS } from './requests.js';
import type { Terms } from './shops.js';

/** What the steps of an order change. */
export interface Standing {
  status: 'PAID' | 'FULFILLED' | 'CANCELLED';
  settlement: 'HELD' | 'DISPUTED' | 'RELEASED' | 'REFUNDED';
  leftCents: number;
  /** What each wallet has still paid, in the order of the users' ids. Empty for cash. */
  paid: [string, number][];
  /** Until its timer acts. */
  jumpsLeft: number | null;
  isRestocked: boolean;
  /** Those since it was placed. */
  events: string[];
}

export interface Order {
  id: string;
  plan: Plan;
  terms: Terms;
  totalCents: number;
  firstCommissionCents: number;
  shares: Tally;
  standing: Standing;
}

export interface Step {
  name: keyof typeof STEPS;
  /** Of a refund, or of the one that ends a dispute. */
  amountCents: number;
}

export function isInHold({ settlement }: Standing) {
  return settlement === 'HELD' || settlement === 'DISPUTED';
}

export function commissionCents({ firstCommissionCents, totalCents, standing }: Order) {
  return Math.round((firstCommissionCents * standing.leftCents) / totalCents);
}

function changed(standing: Standing, event: string, changes: Partial<Standing>): Standing {
  return { ...standing, ...changes, events: [...standing.events, event] };
}

function fulfilled(standing: Standing, { holdJumps }: Terms) {
  if (standing.status === 'FULFILLED') return standing;
  const jumpsLeft = standing.settlement === 'HELD' ? holdJumps : null;
  return changed(standing, 'ORDER_FULFILLED', { status: 'FULFILLED', jumpsLeft });
}

function released(standing: Standing) {
  if (!isInHold(standing)) return standing;
  return changed(standing, 'ORDER_RELEASED', { settlement: 'RELEASED', jumpsLeft: null });
}

function refunded(standing: Standing, amountCents: number) {
  if (amountCents === 0) return standing;
  const parts = divide(amountCents, standing.paid);
  const paid = standing.paid.map(([userId, cents]): [string, number] => [userId, cents - parts.of(userId)]);
  const leftCents = standing.leftCents - amountCents;
  if (leftCents > 0) return changed(standing, `ORDER_REFUNDED ${decimal(amountCents)}`, { paid, leftCents });
  const end = { status: 'CANCELLED', settlement: 'REFUNDED', jumpsLeft: null } as const;
  return changed(standing, 'ORDER_CANCELLED', { ...end, paid, leftCents, isRestocked: standing.status === 'PAID' });
}

/** Where a step leads, or the code of its refusal. */
export function afterStep(standing: Standing, { name, amountCents }: Step, terms: Terms): Standing | string {
  const { settlement, leftCents } = standing;
  switch (name) {
    case 'fulfill':
      return settlement === 'REFUNDED' ? 'INVALID_INPUT' : fulfilled(standing, terms);
    case 'confirm':
      if (settlement === 'REFUNDED') return 'ORDER_SETTLED';
      return isInHold(standing) ? released(fulfilled(standing, terms)) : standing;
    case 'dispute':
      if (settlement !== 'HELD') return settlement === 'DISPUTED' ? standing : 'ORDER_SETTLED';
      return changed(standing, 'ORDER_DISPUTED', { settlement: 'DISPUTED', jumpsLeft: null });
    case 'resolve':
      if (settlement !== 'DISPUTED') return 'ORDER_SETTLED';
      return amountCents > leftCents ? 'INVALID_INPUT' : released(refunded(standing, amountCents));
    case 'refund':
      return amountCents > leftCents ? 'INVALID_INPUT' : refunded(standing, amountCents);
    case 'cancel':
      return refunded(standing, leftCents);
  }
}

/** For an order whose timer runs. */
export function afterJump(standing: Standing): Standing {
  if (standing.jumpsLeft! > 1) return { ...standing, jumpsLeft: standing.jumpsLeft! - 1 };
  return standing.status === 'FULFILLED' ? released(standing) : refunded(standing, standing.leftCents);
}
