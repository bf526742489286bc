import { ANY_USER, ANYONE, only, row } from '../row.js';

export const paymentRows = [
  row('topUpProviders', ANYONE),
  row('myTopUps', ANY_USER),
  row('createTopUp', ANY_USER, () => 'input: { amount: 5, currency: "USD", returnUrl: "https://shop.example" }'),
  row('payouts', ANY_USER),
  row('requestPayout', ANY_USER, () => 'amount: 1, currency: "USD", idempotencyKey: "once"'),
  row('settlePayout', only(['payments', 'systemAdmin']), ({ payoutId }) => `payoutId: "${payoutId}", isPaid: true`),
];
