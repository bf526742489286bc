import type { Transaction } from '../platform/database/transaction.js';
import type { Viewer } from '../users/viewer.js';

/** An order that one person paid for several. */
export interface SharedCost {
  readonly orderId: string;
  readonly description: string;
  readonly currency: string;
  /** They add up to the total of the order. */
  readonly shares: readonly { readonly userId: string; readonly amountMinor: bigint }[];
}

/** Lets the kind that places an order record it with the kind that keeps debts, while neither imports the other. */
export interface CostSharing {
  /**
   * Locks the group that keeps the debts, so call it before locking products and accounts. Returns the function that
   * records a cost paid by `payer`, to be called once the order is written. Both refuse by throwing.
   */
  lock(tx: Transaction, payer: Viewer, groupId: string): Promise<(cost: SharedCost) => Promise<void>>;
}
