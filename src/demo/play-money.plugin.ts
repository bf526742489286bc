import { isId } from '../common/ids.js';
import { found } from '../common/refusal.js';
import { sql } from '../platform/database/sql.js';
import type { Plugin, Route } from '../plugins/plugin.js';
import { signedIn } from '../users/viewer.js';
import type { PaymentReport } from '../wallet/top-ups/payment-provider.js';

const NAME = 'play-money';

interface Sum {
  readonly amountMinor: bigint;
  readonly currency: string;
}

function answer(word: string, reportOf: (topUpId: string, sum: Sum) => PaymentReport): Route {
  return {
    method: 'POST',
    path: `/demo/top-ups/:id/${word}`,
    async handle({ params: { id = '' }, signIn }, muster) {
      const viewer = signedIn(await signIn());
      const own = sql`SELECT "amountMinor", currency FROM top_ups
        WHERE id = ${id}::uuid AND "userId" = ${viewer.id}::uuid AND provider = ${NAME}`;
      const [sum] = isId(id) ? await muster.rows<Sum>(own) : [];
      await muster.reportPayment(NAME, reportOf(id, found(sum, 'Top-up')));
      return new Response(null, { status: 204 });
    },
  };
}

/** A payment provider for demo mode alone: it collects nothing, and the payer says how the payment went. */
export const playMoneyPlugin: Plugin = {
  name: NAME,
  paymentProvider: { start: () => Promise.resolve({}) },
  routes: [
    answer('pay', (topUpId, sum) => ({ type: 'PAID', topUpId, paymentId: topUpId, ...sum })),
    answer('decline', (topUpId) => ({ type: 'FAILED', topUpId })),
  ],
};
