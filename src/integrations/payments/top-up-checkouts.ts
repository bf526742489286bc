import { isId } from '../../common/ids.js';
import { found, invalidInput, Refusal } from '../../common/refusal.js';
import type { Foundation } from '../../groups/foundation.js';
import { assertPending } from '../../kinds/purchase/checkout/checkout-rules.js';
import type { CheckoutRow } from '../../kinds/purchase/rows.js';
import { type RowLoader, tableLoader } from '../../platform/database/loaders.js';
import type { Session } from '../../platform/database/transaction.js';
import type { Host } from '../../plugins/host.js';
import type { Viewer } from '../../users/viewer.js';
import type { TopUpRow } from '../../wallet/top-ups/top-up.type.js';

const PAY = 'mutation ($id: ID!) { payCheckoutSession(checkoutSessionId: $id) { id } }';

/** The checkouts that wait for the money of a top-up. */
export class TopUpCheckouts {
  readonly byId: RowLoader<CheckoutRow>;

  constructor(private readonly foundation: Pick<Foundation, 'database' | 'clock' | 'users'>) {
    this.byId = tableLoader(foundation.database, 'checkout_sessions');
  }

  async check({ prisma }: Session, viewer: Viewer, id: string, currency: string): Promise<void> {
    const own = isId(id) ? await prisma.checkoutSession.findUnique({ where: { id, userId: viewer.id } }) : null;
    const checkout = found(own, 'Checkout session');
    assertPending(checkout, this.foundation.clock.now());
    if (checkout.currency !== currency) throw invalidInput('currency', `The checkout is in ${checkout.currency}`);
  }

  /**
   * Pays as the buyer would, so every rule and guard applies, and a second try charges nothing. If the rules say no,
   * the money stays in the wallet. If there is no verdict this throws, and the top-up stays due.
   */
  async pay({ id: topUpId, userId, checkoutSessionId }: TopUpRow, muster: Host): Promise<void> {
    const { database, clock, users } = this.foundation;
    const checkout = checkoutSessionId === null ? null : await this.byId.find(checkoutSessionId);
    if (checkout?.status === 'PENDING_PAYMENT' && clock.now() < checkout.expiresAt) {
      const claims = { sub: (await users.byId.get(userId)).externalId };
      const { errors } = await muster.execute({ query: PAY, variables: { id: checkout.id }, claims });
      const code = errors?.[0]?.extensions?.code;
      if (code === 'UNAVAILABLE' || code === 'INTERNAL_SERVER_ERROR') {
        throw new Refusal('UNAVAILABLE', 'The top-up is paid, but its checkout has to wait', { retryAfterSeconds: 1 });
      }
      if (errors) muster.log.info({ topUpId, code }, 'The checkout of a top-up was refused');
    }
    await database.prisma.topUp.update({ where: { id: topUpId }, data: { dueAt: null } });
  }
}
