import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { cents, decimal } from '../support/cents.js';
import { ApiError } from '../support/client.js';
import type { Dice } from '../support/dice.js';
import { tokenWith } from '../support/people.js';
import { Actor } from './clients/actor.js';
import type { Journal } from './clients/journal.js';
import { Subscribers } from './clients/subscribers.js';
import { STEP_HOURS, type Site } from './site/site.js';
import { Tally } from './tally.js';

const PEOPLE = 12;
const FIRST_BALANCE_CENTS = 30_000;
const TOKEN_SECONDS = 365 * 24 * 3600;
/** How many of a town's private things an outsider tries at a quiet point. */
const PRYING = 60;

/** The root fields that read one private thing by its id. */
type PrivateField = 'group' | 'order' | 'expense' | 'checkoutSession' | 'node';

/** What the models of all towns say of the money in the whole installation, in cents. */
export class Treasury {
  /** Credits, paid top-ups, and whatever came back from outside. */
  cameIn = 0;
  /** Debits, payouts as they are requested, refunds at the provider and chargebacks. */
  wentOut = 0;
  /** What the operator has earned, less what refunds gave back. It leaves the accounts. */
  commission = 0;
}

/** People who share their wallets among all workloads, for one season. All money is in USD, and counted in cents. */
export class Town {
  /** The model of every wallet, by user id. */
  readonly wallets = new Tally();
  /** They have money and the role TEACHER, and are never suspended or erased. */
  readonly people: Actor[] = [];
  readonly anonymous: Actor;
  readonly subscribers: Subscribers;
  admin!: Actor;
  private outsider!: Actor;
  private readonly actors: Actor[] = [];
  private readonly secrets: [PrivateField, string][] = [];
  private readonly busy = new Set<string>();

  constructor(
    readonly site: Site,
    readonly dice: Dice,
    readonly treasury: Treasury,
    private readonly journal: Journal,
  ) {
    this.anonymous = this.actor(null);
    this.subscribers = new Subscribers(this.anonymous);
  }

  async settle() {
    this.admin = await this.newcomer({ roles: ['SYSTEM_ADMIN'] });
    this.outsider = await this.newcomer({ roles: ['TEACHER', 'SELLER'] });
    for (let count = 0; count < PEOPLE; count++) this.people.push(await this.newcomer({ roles: ['TEACHER'] }));
    await Promise.all(this.people.map((person) => this.credit(person, FIRST_BALANCE_CENTS)));
    for (const person of this.people.slice(0, 3)) this.subscribers.followWallet(person);
  }

  /** A new user, with an address for mail. */
  async newcomer(more: Record<string, unknown> = {}) {
    const sub = randomUUID();
    const exp = Math.floor(this.site.nowMs / 1000) + TOKEN_SECONDS;
    const claims = { sub, email: `${sub}@example.com`, email_verified: true, exp, ...more };
    const actor = this.actor(tokenWith(claims), claims);
    actor.id = (await actor.read('{ me { id } }')).me.id;
    return actor;
  }

  async credit({ id: userId }: { id: string }, amountCents: number) {
    await this.admin.keyed(
      'mutation ($input: WalletAdjustmentInput!, $key: String!) { creditWallet(input: $input, idempotencyKey: $key) { id } }',
      { input: { userId, amount: decimal(amountCents), currency: 'USD' } },
    );
    this.crossed(userId, amountCents);
  }

  /** Money came into this wallet from outside, or left for the outside if the amount is negative. */
  crossed(userId: string, amountCents: number) {
    this.wallets.add(userId, amountCents);
    this.treasury[amountCents > 0 ? 'cameIn' : 'wentOut'] += Math.abs(amountCents);
  }

  anyone() {
    return this.dice.pick(this.people)!;
  }

  /** A name by which to look for a thing whose creation had no answer. */
  uniqueName(what: string) {
    return `${what} ${randomUUID().slice(0, 13)}`;
  }

  /** Hours from now that end halfway between two jumps, the first, second or third from here. */
  hoursToDeadline(jumps: 1 | 2 | 3) {
    return (jumps - 0.5) * STEP_HOURS;
  }

  /** For changes whose order the model could not tell from their replies. It does nothing while one of the keys is taken. */
  async alone<Result>(keys: string[], work: () => Promise<Result>) {
    if (keys.some((key) => this.busy.has(key))) return undefined;
    for (const key of keys) this.busy.add(key);
    try {
      return await work();
    } finally {
      for (const key of keys) this.busy.delete(key);
    }
  }

  saw(outcome: string) {
    this.journal.seen.add(outcome);
  }

  /** Someone who has nothing to do with it will try to read it, through this field and through `node`. */
  keepPrivate(field: PrivateField, id: string) {
    this.secrets.push([field, id]);
  }

  /** An outsider, or someone without a token, gets nothing of one private thing or wallet. */
  async pry() {
    const secret = this.dice.oneIn(4) ? undefined : this.dice.pick(this.secrets);
    const id = secret?.[1] ?? this.anyone().id;
    const field = secret ? `${this.dice.pick([secret[0], 'node'])}(id: $id)` : 'wallet(currency: "USD", userId: $id)';
    const reader = this.dice.oneIn(5) ? this.anonymous : this.outsider;
    const { found } = await reader.read(`query ($id: ID!) { found: ${field} { id } }`, { id }).catch((error) => {
      if (
        error instanceof ApiError &&
        ['ACCESS_DENIED', 'UNAUTHENTICATED', 'NOT_FOUND', 'GROUP_NOT_FOUND'].includes(error.code)
      )
        return { found: null };
      throw error;
    });
    expect(found, `what an outsider reads of ${id}`).toBeNull();
  }

  async expectPrivacy() {
    await Promise.all(Array.from({ length: PRYING }, () => this.pry()));
  }

  /** A shortfall counts against its wallet. */
  async expectWalletsToMatch() {
    const query =
      'query ($id: ID) { wallet(currency: "USD", userId: $id) { balance { amount } shortfall { amount } } }';
    const ids = new Set([...this.people.map(({ id }) => id), ...this.wallets.keys()]);
    await Promise.all(
      [...ids].map(async (id) => {
        const { balance, shortfall } = (await this.admin.read(query, { id })).wallet;
        expect(cents(balance.amount) - cents(shortfall.amount), `the wallet of ${id}`).toBe(this.wallets.of(id));
      }),
    );
  }

  async close() {
    this.subscribers.close();
    await Promise.all(this.actors.map(({ wire }) => wire.close()));
  }

  private actor(token: string | null, claims?: Actor['claims']) {
    const actor = new Actor(this.site, this.journal, this.dice, token, claims);
    this.actors.push(actor);
    return actor;
  }
}
