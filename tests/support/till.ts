import type { PaymentReport, Plugin } from '../../src/index.js';

/** A payment provider as an adopter would bring one, with no page of its own. It reports what `ringUp` posts to it. */
export const till: Plugin = {
  name: 'till',
  paymentProvider: { start: async () => ({}) },
  routes: [
    {
      method: 'POST',
      path: '/till',
      async handle({ request }, muster) {
        const report = JSON.parse(await request.text(), (key, value) =>
          key === 'amountMinor' ? BigInt(value) : value,
        );
        await muster.reportPayment('till', report);
        return new Response(null, { status: 204 });
      },
    },
  ],
};

export async function ringUp({ origin }: { origin: string }, report: PaymentReport) {
  const body = JSON.stringify(report, (_key, value) => (typeof value === 'bigint' ? String(value) : value));
  const response = await fetch(`${origin}/till`, { method: 'POST', body });
  if (!response.ok) throw new Error(`The till got ${response.status}: ${await response.text()}`);
}
