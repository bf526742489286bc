import { expect } from 'vitest';
import type { Person } from '../../support/people.js';
import { ringUp } from '../../support/till.js';
import { createTopUp, requestPayout, settlePayout, standing } from '../../wallet/payments.js';
import { cents, decimal } from './model.js';
import type { Town } from './town.js';

export const PAYMENT_WEIGHTS = { topUp: 2, askForPayout: 1, decidePayout: 1, reverseTopUp: 2 };

interface KnownTopUp {
  id: string;
  amountCents: number;
  /** By the id of the reversal. Null once it is undone. */
  reversals: Map<string, number | null>;
}

/**
 * How much of a reversal a wallet covers depends on the order of concurrent requests, which no reply shows. So only the
 * `cardholder`, who does nothing else, has top-ups reversed, and the model predicts their balance less their shortfall.
 */
export async function paymentsOf({ world, servers, dice, model, as, anyone, admin }: Town) {
  const cardholder = await world.person();
  const reversible: KnownTopUp[] = [];
  const pending: { id: string; person: Person; amountCents: number }[] = [];
  const someone = () => (dice.oneIn(2) ? cardholder : anyone());
  const twice = (report: Parameters<typeof ringUp>[1]) => Promise.all(servers.map((server) => ringUp(server, report)));
  const sum = (amountCents: number) => ({ amountMinor: BigInt(amountCents), currency: 'USD' });

  const operations = {
    async topUp() {
      const [person, amountCents, fails] = [someone(), dice.between(1, 3000), dice.oneIn(4)];
      const { id } = await createTopUp(as(person), decimal(amountCents));
      if (fails) return twice({ type: 'FAILED', topUpId: id });
      // From here on, so that a reversal can overtake its payment.
      if (person === cardholder) reversible.push({ id, amountCents, reversals: new Map() });
      await twice({ type: 'PAID', topUpId: id, paymentId: id, ...sum(amountCents) });
      model.wallets.add(person.id, amountCents);
    },
    async reverseTopUp() {
      const [topUp, reversalId, isUndone] = [dice.recent(reversible), dice.pick(['a', 'b', 'c'])!, dice.oneIn(4)];
      if (!topUp) return false;
      const amountCents = Math.ceil(topUp.amountCents / 2);
      if (topUp.reversals.get(reversalId) !== null) topUp.reversals.set(reversalId, isUndone ? null : amountCents);
      const type = isUndone ? 'REVERSAL_UNDONE' : 'REVERSED';
      await twice({ type, paymentId: topUp.id, reversalId, ...sum(amountCents) });
    },
    async askForPayout() {
      const [person, amountCents] = [someone(), dice.between(1, 2000)];
      const { id } = await requestPayout(as(person), decimal(amountCents));
      model.wallets.add(person.id, -amountCents);
      pending.push({ id, person, amountCents });
    },
    async decidePayout() {
      const [payout, isPaid] = [pending.shift(), dice.oneIn(2)];
      if (!payout) return false;
      await Promise.all(servers.map((server) => settlePayout(server.visitor(admin), payout, isPaid)));
      if (!isPaid) model.wallets.add(payout.person.id, payout.amountCents);
    },
  };

  async function expectToMatchModel() {
    let expected = model.wallets.of(cardholder.id);
    for (const { amountCents, reversals } of reversible) {
      expected -= Math.min(
        amountCents,
        [...reversals.values()].reduce((all: number, each) => all + (each ?? 0), 0),
      );
    }
    const { balance, shortfall } = await standing(cardholder);
    expect(cents(balance) - cents(shortfall), 'the wallet of the cardholder').toBe(expected);
    expect([balance, shortfall], 'what arrives repays a shortfall first').toContain('0.00');
  }

  return { operations, expectToMatchModel };
}
