import { expect } from 'vitest';
import type { Actor } from '../../clients/actor.js';
import type { Town } from '../../town.js';
import type { Operation } from '../../workload.js';
import { GUEST_IS_GONE } from './entries.js';
import { anyMinor, CURRENCIES, shown, type Sum } from './figures.js';
import type { Trip } from './trip.js';
import type { Trips } from './trips.js';

const RECORD = `mutation ($input: RecordPaymentInput!, $key: String) {
  recordPayment(input: $input, idempotencyKey: $key) { id } }`;
const DELETE = 'mutation ($id: ID!) { deletePayment(paymentId: $id) { id } }';

export function paymentOperations(town: Town, trips: Trips): Record<string, Operation> {
  const { dice } = town;

  async function record(trip: Trip, author: Actor, from: string, to: string, sum: Sum, isFromWallet: boolean) {
    const input = { groupId: trip.id, fromMemberId: from, toMemberId: to, ...shown(sum), fromWallet: isFromWallet };
    const { id } = await author.keyed(RECORD, { input });
    trip.payments.push({ id, author, from, to, sum, date: trips.today, isFromWallet, isDeleted: false });
    if (dice.oneIn(4)) town.keepPrivate('node', id);
  }

  return {
    recordPayment: {
      weight: 4,
      refusals: GUEST_IS_GONE,
      run: trips.onAny((trip) => {
        const [from, to] = dice.shuffled(trip.memberIds);
        const sum = { minor: anyMinor(dice), currency: dice.pick(CURRENCIES)! };
        return record(trip, dice.pick(trip.travellers)!.actor, from!, to!, sum, false);
      }),
    },
    payFromWallet: {
      weight: 5,
      refusals: ['INSUFFICIENT_FUNDS'],
      run: trips.onAny(async (trip) => {
        const [[from, to], minor] = [dice.shuffled(trip.travellers), dice.between(1, 6000)];
        await record(trip, from!.actor, from!.memberId, to!.memberId, { minor, currency: 'USD' }, true);
        town.wallets.add(from!.actor.id, -minor);
        town.wallets.add(to!.actor.id, minor);
        town.saw('a debt paid from a wallet');
      }),
    },
    deletePayment: {
      weight: 2,
      run: trips.onOneOf(
        (trip) => trip.livePayments.filter(({ id, isFromWallet }) => id && (!isFromWallet || dice.oneIn(4))),
        async (payment, { admin }) => {
          const deleting = dice.pick([payment.author, admin])!.once(DELETE, { id: payment.id });
          if (payment.isFromWallet) {
            return expect(deleting, `deleting ${payment.id}`).rejects.toMatchObject({ code: 'INVALID_INPUT' });
          }
          await deleting;
          payment.isDeleted = true;
        },
      ),
    },
  };
}
