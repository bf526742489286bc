import { certain } from '../common/certain.js';
import { indexBy } from '../common/collections.js';
import { newId } from '../common/ids.js';
import { describeAmount, formatAmount, sum } from '../common/money/money.js';
import { Refusal } from '../common/refusal.js';
import type { Account, LedgerEntry, LedgerEntryType, LedgerOrigin } from '../generated/prisma/client.js';
import { insertRows, listOf, sql, type Statement, updateRows } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';

export type AccountRef = Omit<Account, 'balanceMinor'>;

export function walletOf(userId: string, currency: string): AccountRef {
  return { ownerId: userId, currency, kind: 'WALLET' };
}

export function escrowOf(groupId: string, currency: string): AccountRef {
  return { ownerId: groupId, currency, kind: 'ESCROW' };
}

/** Where money comes from and goes to through payment providers. */
export const OUTSIDE = null;

export interface Leg {
  readonly account: AccountRef | typeof OUTSIDE;
  readonly type: LedgerEntryType;
  /** Negative when money leaves the account. A leg of zero is left out of the ledger. */
  readonly amountMinor: bigint;
}

export interface Posting {
  readonly currency: string;
  readonly legs: readonly Leg[];
  readonly at: Date;
  readonly groupId?: string;
  readonly note?: string | null;
  /** For a transaction with the outside. */
  readonly origin?: Omit<LedgerOrigin, 'transactionId'>;
}

function keyOf({ ownerId, currency }: AccountRef): string {
  return ownerId + currency;
}

/** Locked accounts, and the ledger transactions that a database transaction has decided on. */
export class Books {
  private readonly changed = new Set<Account>();
  private readonly entries: Omit<LedgerEntry, 'id'>[] = [];
  private readonly origins: LedgerOrigin[] = [];

  private constructor(
    private readonly tx: Transaction,
    private readonly accounts: Map<string, Account>,
    private readonly stored: Set<Account>,
  ) {}

  /** An account gets its row with its first money. Until then it reads as zero, and has nothing that needs a lock. */
  static async lock(tx: Transaction, refs: readonly AccountRef[]): Promise<Books> {
    const accounts = indexBy(
      refs.map((ref) => ({ ...ref, balanceMinor: 0n })),
      keyOf,
    );
    const wanted = [...accounts.keys()].sort().map((key) => certain(accounts.get(key), 'the account'));
    const stored = await tx.rows<Account>(sql`
      SELECT account.* FROM unnest(
        ${listOf(wanted.map(({ ownerId }) => ownerId))}, ${listOf(
          wanted.map(({ currency }) => currency),
          'text',
        )}
      ) wanted ("ownerId", currency), LATERAL (
        SELECT * FROM accounts WHERE ("ownerId", currency) = (wanted."ownerId", wanted.currency) FOR NO KEY UPDATE
      ) account`);
    for (const account of stored) accounts.set(keyOf(account), account);
    return new Books(tx, accounts, new Set(stored));
  }

  /** For the escrow of a group that this transaction makes, which nobody else can know of yet. */
  openAccount(ref: AccountRef): void {
    this.accounts.set(keyOf(ref), { ...ref, balanceMinor: 0n });
  }

  balance(ref: AccountRef): bigint {
    return this.account(ref).balanceMinor;
  }

  assertFunds(ref: AccountRef, requiredMinor: bigint): void {
    const { balanceMinor, currency, kind, ownerId } = this.account(ref);
    if (requiredMinor <= balanceMinor) return;
    if (kind === 'ESCROW') throw new Error(`The escrow of group ${ownerId} holds less than its seats`);
    const [required, available] = [requiredMinor, balanceMinor].map((amount) => describeAmount(amount, currency));
    throw new Refusal('INSUFFICIENT_FUNDS', `Insufficient funds. Required: ${required}, Available: ${available}`, {
      shortfall: formatAmount(requiredMinor - balanceMinor, currency),
      currency,
    });
  }

  /** Records one ledger transaction and returns its id. If an account would go below zero, records nothing. */
  post({ currency, legs, at, groupId, note, origin }: Posting): string {
    if (
      sum(legs.map((leg) => leg.amountMinor)) !== 0n ||
      legs.some((leg) => leg.account && leg.account.currency !== currency)
    ) {
      throw new Error('A ledger transaction must sum to zero in one currency');
    }
    const movements = new Map<Account, bigint>();
    for (const { account: ref, amountMinor } of legs) {
      const account = ref && this.account(ref);
      if (account && amountMinor !== 0n) movements.set(account, (movements.get(account) ?? 0n) + amountMinor);
    }
    for (const [account, amountMinor] of movements) this.assertFunds(account, -amountMinor);

    for (const [account, amountMinor] of movements) {
      account.balanceMinor += amountMinor;
      this.touch(account);
    }
    const transactionId = newId();
    const shared = { transactionId, currency, groupId: groupId ?? null, note: note ?? null, createdAt: at };
    for (const { account, type, amountMinor } of legs) {
      if (amountMinor !== 0n) this.entries.push({ ownerId: account?.ownerId ?? null, type, amountMinor, ...shared });
    }
    if (origin) this.origins.push({ transactionId, ...origin });
    return transactionId;
  }

  /** Has the account's row written, which `myUpdates` goes by, even if no money moves. */
  touch(ref: AccountRef): void {
    this.changed.add(this.account(ref));
    if (ref.kind === 'WALLET') this.tx.touches.add(`wallet:${ref.ownerId}`);
  }

  /** Write these once, at the end. */
  statements(): Statement[] {
    const changed = [...this.changed];
    const opened = changed
      .filter((account) => !this.stored.has(account))
      .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
    // Another transaction may have opened the same account since we found it missing, so add instead of setting.
    const addIfOpened = sql`ON CONFLICT ("ownerId", currency)
      DO UPDATE SET "balanceMinor" = accounts."balanceMinor" + excluded."balanceMinor"`;
    return [
      updateRows(
        'accounts',
        ['ownerId', 'currency'],
        ['balanceMinor'],
        changed.filter((account) => this.stored.has(account)),
      ),
      insertRows('accounts', opened, addIfOpened),
      insertRows('ledger_entries', this.entries),
      insertRows('ledger_origins', this.origins),
    ];
  }

  private account(ref: AccountRef): Account {
    return certain(this.accounts.get(keyOf(ref)), 'the locked account');
  }
}

/** The two legs that move an amount from one account to another. */
export function move(amountMinor: bigint, type: LedgerEntryType, from: Leg['account'], to: Leg['account']): Leg[] {
  return [
    { account: from, type, amountMinor: -amountMinor },
    { account: to, type, amountMinor },
  ];
}
