import { certain } from '../../../common/certain.js';
import { atLeast } from '../../../common/input.js';
import { found, invalidInput, Refusal } from '../../../common/refusal.js';
import type { KindPolicy } from '../../../groups/changing/group-change.js';
import type { Clock } from '../../../platform/clock.js';
import type { Database } from '../../../platform/database/database.js';
import { type RowLoader, tableLoader } from '../../../platform/database/loaders.js';
import { lockByIds } from '../../../platform/database/sql.js';
import { keyedRequest } from '../../../platform/idempotency/idempotency.js';
import type { Viewer } from '../../../users/viewer.js';
import type { PurchaseReader } from '../reading/purchase-reader.js';
import type { CheckoutRow } from '../rows.js';
import type { Sales } from '../seats/sales.js';
import { BatchedTransactions } from './batched-transactions.js';
import { CheckoutBatch, type CheckoutCommand, type CheckoutResult, type Wish } from './checkout-batch.js';
import { assertPending } from './checkout-rules.js';
import type { CheckoutInput } from './checkout.type.js';

function readWish(viewer: Viewer, input: CheckoutInput): Wish {
  const { productId, groupId = null, addressId = null, ifUnfilled = null } = input;
  if (input.paymentMethod !== 'WALLET')
    throw invalidInput('paymentMethod', 'Group purchases can be paid only by WALLET');
  return {
    userId: viewer.id,
    productId,
    groupId,
    quantity: atLeast(1, input.quantity, 'quantity'),
    addressId,
    ifUnfilled,
    // However the same choices are written, they are the same request to an idempotency key.
    choiceIds: input.choiceIds?.length ? input.choiceIds.toSorted() : undefined,
  };
}

export class CheckoutService {
  private readonly sessions: RowLoader<CheckoutRow>;
  private readonly batches: BatchedTransactions<CheckoutCommand, CheckoutResult>;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly reader: PurchaseReader,
    sales: Sales,
    policy: KindPolicy,
  ) {
    this.sessions = tableLoader(database, 'checkout_sessions');
    this.batches = new BatchedTransactions(database, (tx, commands) => CheckoutBatch.run(tx, sales, policy, commands));
  }

  async find(viewer: Viewer, sessionId: string): Promise<CheckoutRow> {
    const session = await this.sessions.find(sessionId);
    return found(session?.userId === viewer.id ? session : null, 'Checkout session');
  }

  create(viewer: Viewer, input: CheckoutInput): Promise<CheckoutRow> {
    return this.submit(viewer, { action: 'quote', wish: readWish(viewer, input) });
  }

  buy(viewer: Viewer, input: CheckoutInput, key?: string | null): Promise<CheckoutRow> {
    const wish = readWish(viewer, input);
    return this.submit(viewer, { action: 'buy', wish, request: keyedRequest(viewer.id, 'buySeats', key, wish) });
  }

  async pay(viewer: Viewer, sessionId: string): Promise<CheckoutRow> {
    const session = await this.find(viewer, sessionId);
    if (session.status === 'PAYMENT_COMPLETED') return session;
    return this.submit(viewer, { action: 'pay', wish: session, sessionId });
  }

  async cancel(viewer: Viewer, sessionId: string): Promise<CheckoutRow> {
    const { id } = await this.find(viewer, sessionId);
    return this.database.transaction(async (tx) => {
      const session = certain((await tx.rows<CheckoutRow>(lockByIds('checkout_sessions', [id])))[0], 'the session');
      if (session.status === 'CANCELLED') return session;
      assertPending(session, this.clock.now());
      return tx.prisma.checkoutSession.update({ where: { id }, data: { status: 'CANCELLED' } });
    });
  }

  private async submit(viewer: Viewer, command: CheckoutCommand): Promise<CheckoutRow> {
    const { groupId, productId } = command.wish;
    try {
      const deciding = this.batches.submit(groupId ?? productId, command);
      if (groupId !== null) this.reader.giveWayTo(groupId, deciding);
      const result = await deciding;
      return typeof result === 'string' ? await this.sessions.get(result) : result;
    } catch (error) {
      // The batch sees only purchase groups. Looking for another kind here keeps that read off the hot path.
      const isMissing = error instanceof Refusal && error.code === 'GROUP_NOT_FOUND';
      if (isMissing && groupId !== null) await this.reader.assertPurchaseGroup(viewer, groupId);
      throw error;
    }
  }
}
