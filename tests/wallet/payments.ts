import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import {
  PayoutRequestDocument,
  PayoutSettleDocument,
  TopUpCreateDocument,
  type TopUpInput,
  TopUpsOfMineDocument,
  WalletStandingDocument,
} from '../generated/operations.js';
import type { Client } from '../support/client.js';
import type { World } from '../support/world.js';

export async function createTopUp(person: Client, amount: string, more: Partial<TopUpInput> & { key?: string } = {}) {
  const { key, ...others } = more;
  const input = { amount, currency: 'USD', returnUrl: 'https://shop.example/back', ...others };
  return (await person.run(TopUpCreateDocument, { input, key })).createTopUp;
}

export async function topUpsOf(person: Client) {
  return (await person.run(TopUpsOfMineDocument)).myTopUps.nodes;
}

export async function requestPayout(person: Client, amount: string, key: string = randomUUID(), currency = 'USD') {
  return (await person.run(PayoutRequestDocument, { amount, key, currency })).requestPayout;
}

export async function settlePayout(staff: Client, { id }: { id: string }, isPaid: boolean, reference?: string) {
  return (await staff.run(PayoutSettleDocument, { id, isPaid, reference })).settlePayout;
}

/** Of the wallet in USD. */
export async function standing(person: Client) {
  const { balance, shortfall } = (await person.run(WalletStandingDocument)).wallet;
  return { balance: balance.amount, shortfall: shortfall.amount };
}

/** Oldest first. */
export async function history(person: Client) {
  const { nodes } = (await person.run(WalletStandingDocument)).wallet.entries;
  return nodes.map(({ type, amount, note }) => [type, amount.amount, note].filter(Boolean).join(' ')).reverse();
}

/** Makes requests really race: they start while the wallet is locked, and are let go once `waiters` of them wait. */
export async function raceFor<Result>(world: World, { id }: { id: string }, start: () => Promise<Result>, waiters = 2) {
  const lock = await world.holdLocks('SELECT FROM accounts WHERE "ownerId" = $1 FOR NO KEY UPDATE', [id]);
  const result = start();
  result.catch(() => undefined);
  try {
    await expect.poll(() => lock.waiting()).toBeGreaterThanOrEqual(waiters);
  } finally {
    await lock.release();
  }
  return result;
}
