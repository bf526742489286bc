import type { Amount } from '../common/money/money.js';
import type { Statement } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';

export interface OrderEvent {
  readonly type: `ORDER_${'FULFILLED' | 'CANCELLED' | 'DISPUTED' | 'REFUNDED' | 'RELEASED'}`;
  readonly groupId: string;
  readonly orderId: string;
  /** Null when a timer acts. */
  readonly actorId: string | null;
  readonly amount: Amount;
  readonly title: string | undefined;
  /** Who may read the order, besides system admins. Absent: the whole group. */
  readonly visibleTo: string[] | undefined;
}

/** The logs of locked groups. */
export interface OrderLog {
  record(event: OrderEvent): void;
  /** Writes the events together with `statements`, as one statement. */
  save(...statements: Statement[]): Promise<void>;
}

/** What orders need from the floor above. */
export interface OrderGroups {
  isActiveMember(groupId: string, userId: string): Promise<boolean>;
  lockLog(tx: Transaction, groupIds: readonly string[]): Promise<OrderLog>;
}
