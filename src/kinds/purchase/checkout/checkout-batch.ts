import { costOf } from '../../../catalog/cost.js';
import type { GroupTerms } from '../../../catalog/group-terms.js';
import { type Chosen, chosenIn } from '../../../catalog/options/chosen.js';
import { assertInStock, type ShelvedProduct, Shelves } from '../../../catalog/shelves.js';
import { certain } from '../../../common/certain.js';
import { distinct, groupBy, indexBy } from '../../../common/collections.js';
import { isId, newId } from '../../../common/ids.js';
import { found, Refusal } from '../../../common/refusal.js';
import type { KindPolicy } from '../../../groups/changing/group-change.js';
import { type AddressRow, usableAddress } from '../../../orders/address.service.js';
import { later } from '../../../platform/clock.js';
import { insertRows, lockByIds, selectByIds, type Sql, updateRows } from '../../../platform/database/sql.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { type KeyedRequest, KeyedResults } from '../../../platform/idempotency/idempotency.js';
import { type AccountRef, walletOf } from '../../../wallet/books.js';
import type { CheckoutRow } from '../rows.js';
import { assertNotBlocked, seatsNeeded } from '../seats/blocking.js';
import type { Sale } from '../seats/sale.js';
import { type Sales, sellerWallet } from '../seats/sales.js';
import type { SeatGroup } from '../seats/seat-group.js';
import { optionsToBuy } from '../seats/seat-options.js';
import { assertMayBuy } from '../seats/seat-rules.js';
import { type LockedGroup, lockGroups, readPlaces } from '../seats/seat-store.js';
import type { Decided } from './batched-transactions.js';
import { assertMayOpen, assertPending, offeredTerms, SESSION_MS } from './checkout-rules.js';
import { openGroup } from './open-group.js';
import { assertExtrasWithinQuote, assertWithinQuote, quoteClosed, quoteOf } from './quotes.js';

const PAYMENT_COLUMNS = [
  'status',
  'groupId',
  'memberId',
  'unitPriceMinor',
  'options',
  'paidAt',
  'transactionId',
] as const;

export interface Wish extends Pick<
  CheckoutRow,
  'userId' | 'productId' | 'groupId' | 'quantity' | 'addressId' | 'ifUnfilled'
> {
  readonly choiceIds?: readonly string[];
}

export type CheckoutCommand =
  | { readonly action: 'quote'; readonly wish: Wish }
  | { readonly action: 'buy'; readonly wish: Wish; readonly request: KeyedRequest | null }
  | { readonly action: 'pay'; readonly wish: Wish; readonly sessionId: string };

/** The session, or only its id when an idempotency key replays an earlier one. */
export type CheckoutResult = CheckoutRow | string;

interface Offer {
  readonly product: ShelvedProduct;
  readonly terms: GroupTerms;
  /** Null for a new group. */
  readonly group: SeatGroup | null;
  readonly options: Chosen[];
  /** With the options. */
  readonly unitPriceMinor: bigint;
}

async function readById<Row extends { id: string }>(
  tx: Transaction,
  ids: (string | null)[],
  query: (ids: string[]) => Sql,
): Promise<Map<string, Row>> {
  const wanted = distinct(ids.filter((id) => id !== null)).filter(isId);
  return indexBy(wanted.length === 0 ? [] : await tx.rows<Row>(query(wanted)), ({ id }) => id);
}

/** The buyers' wallets, and the sellers' where a wish fills a new group at once. */
function walletsFor(wishes: Wish[], shelves: Shelves): AccountRef[] {
  const wallets: AccountRef[] = [];
  for (const { userId, productId, groupId, quantity } of wishes) {
    const product = shelves.find(productId);
    if (product) wallets.push(walletOf(userId, product.currency));
    if (product && groupId === null && quantity === product.groupSize) wallets.push(sellerWallet(shelves, productId));
  }
  return wallets;
}

/** A wish for more than is left will be refused, and must not make a group lock the wallets of all its buyers. */
function seatsToPay(commands: CheckoutCommand[]): (group: LockedGroup) => number {
  const paying = groupBy(commands, ({ action, wish }) => (action === 'quote' ? null : wish.groupId));
  return ({ id, totalSeats, seatsOccupied }) =>
    (paying.get(id) ?? [])
      .filter(({ wish }) => wish.quantity <= totalSeats - seatsOccupied)
      .reduce((seats, { wish }) => seats + wish.quantity, 0);
}

/**
 * Many checkouts in one transaction. Each is decided against the state that the earlier ones left, and every check of a
 * command comes before its first change, so a refused one leaves no trace.
 */
export class CheckoutBatch {
  private readonly addedSessions: CheckoutRow[] = [];
  private readonly paidSessions: CheckoutRow[] = [];

  private constructor(
    private readonly policy: KindPolicy,
    private readonly sale: Sale,
    private readonly sessions: Map<string, CheckoutRow>,
    private readonly addresses: Map<string, AddressRow>,
    private readonly keys: KeyedResults,
  ) {}

  static async run(
    tx: Transaction,
    sales: Sales,
    policy: KindPolicy,
    commands: CheckoutCommand[],
  ): Promise<Decided<CheckoutResult>> {
    const wishes = commands.map(({ wish }) => wish);
    const places = wishes.flatMap(({ groupId, userId }) => (groupId && isId(groupId) ? { groupId, userId } : []));
    const sessionIds = commands.map((command) => (command.action === 'pay' ? command.sessionId : null));
    const requests = commands.flatMap((command) => (command.action === 'buy' && command.request) || []);
    const [productIds, addressIds] = [wishes.map((wish) => wish.productId), wishes.map((wish) => wish.addressId)];
    // One round trip, and in this order: the locks, then what they guard.
    const [groups, sessions, shelves, keys, addresses, placesFound] = await Promise.all([
      lockGroups(
        tx,
        places.map(({ groupId }) => groupId),
      ),
      readById<CheckoutRow>(tx, sessionIds, (ids) => lockByIds('checkout_sessions', ids)),
      Shelves.lock(tx, productIds),
      // A twin with the same key and input holds the same product lock, so by now it has committed or given up.
      KeyedResults.read(tx, requests),
      readById<AddressRow>(tx, addressIds, (ids) => selectByIds('addresses', ids)),
      readPlaces(tx, places),
    ]);
    const lockedIds = new Set(groups.map(({ id }) => id));
    const holders = placesFound.filter(({ groupId }) => lockedIds.has(groupId));
    const wallets = walletsFor(wishes, shelves);
    const sale = await sales.open(tx, { groups, holders, shelves, wallets, mostArriving: seatsToPay(commands) });

    const batch = new CheckoutBatch(policy, sale, sessions, addresses, keys);
    const outcomes: (CheckoutResult | Refusal)[] = [];
    for (const command of commands) {
      // A seller may spend what a group has just brought them.
      if (sale.owes(command.wish.userId)) await sales.placeOrders(tx, sale);
      outcomes.push(batch.decide(command));
    }
    const writes = [
      insertRows('checkout_sessions', batch.addedSessions),
      updateRows('checkout_sessions', ['id'], PAYMENT_COLUMNS, batch.paidSessions),
      keys.statement(),
    ];
    return { outcomes, save: () => sales.save(tx, sale, ...writes) };
  }

  private decide(command: CheckoutCommand): CheckoutResult | Refusal {
    try {
      if (command.action === 'pay') return this.payStored(certain(this.sessions.get(command.sessionId), 'the session'));
      const request = command.action === 'buy' ? command.request : null;
      const earlierId = request && this.keys.replay(request);
      if (earlierId) return earlierId;

      const offer = this.offerFor(command.wish);
      const session = this.newSession(command.wish, offer);
      if (command.action === 'buy') this.pay(session, offer);
      this.addedSessions.push(session);
      if (request) this.keys.remember(request, session.id, this.sale.now);
      return session;
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  /** Checks every rule but the buyer's funds, which may arrive between a quote and its payment. */
  private offerFor({ userId, productId, groupId, quantity, addressId, choiceIds = [] }: Wish): Offer {
    const product = found(this.sale.shelves.find(productId), 'Product');
    const terms = offeredTerms(product);
    const group = groupId === null ? null : this.sale.group(groupId);
    if (group) assertMayBuy(group, productId, userId, quantity);
    else assertMayOpen(terms, quantity, this.sale.now);
    const options = optionsToBuy(product, group?.holders.get(userId), choiceIds);
    assertInStock(product, quantity, options);
    assertNotBlocked(product, group ? seatsNeeded(group.terms) : (terms.minimumSize ?? terms.groupSize));
    if (addressId !== null) usableAddress(this.addresses.get(addressId), userId);
    const { unitMinor } = costOf({ priceMinor: (group?.terms ?? terms).groupPriceMinor, options });
    return { product, terms, group, options, unitPriceMinor: unitMinor };
  }

  private newSession(wish: Wish, { product, terms, group, options, unitPriceMinor }: Offer): CheckoutRow {
    const { userId, productId, groupId, quantity, addressId, ifUnfilled } = wish;
    return {
      id: newId(),
      userId,
      productId,
      groupId,
      quantity,
      addressId,
      ifUnfilled,
      status: 'PENDING_PAYMENT',
      currency: product.currency,
      unitPriceMinor,
      options,
      expiresAt: later(this.sale.now, SESSION_MS),
      memberId: null,
      paidAt: null,
      transactionId: null,
      ...quoteOf(group ? null : terms),
    };
  }

  private payStored(session: CheckoutRow): CheckoutRow {
    if (session.status === 'PAYMENT_COMPLETED') return session;
    assertPending(session, this.sale.now);
    // First, because a worse term can break other rules as well, and is the cause that the buyer should hear.
    if (session.groupId === null) assertWithinQuote(session, offeredTerms(this.sale.shelves.get(session.productId)));
    const offer = this.offerAsQuoted(session);
    assertExtrasWithinQuote(session, offer.options);
    this.pay(session, offer);
    this.paidSessions.push(session);
    return session;
  }

  /** Paying takes no input that could be mended, so choices that no longer fit close the session. */
  private offerAsQuoted(session: CheckoutRow): Offer {
    try {
      return this.offerFor({ ...session, choiceIds: chosenIn(session.options).map(({ choiceId }) => choiceId) });
    } catch (error) {
      throw error instanceof Refusal && error.extensions.field === 'choiceIds' ? quoteClosed(error.message) : error;
    }
  }

  private pay(session: CheckoutRow, { product, terms, group, options, unitPriceMinor }: Offer): void {
    this.sale.books.assertFunds(walletOf(session.userId, session.currency), unitPriceMinor * BigInt(session.quantity));
    Object.assign(session, { options, unitPriceMinor });
    this.sale.sell(group ?? openGroup(this.sale, this.policy, product, terms, session), session);
  }
}
