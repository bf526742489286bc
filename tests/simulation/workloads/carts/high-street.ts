import type { Actor } from '../../clients/actor.js';
import { Tally } from '../../tally.js';
import type { Town } from '../../town.js';
import { Addresses } from './addresses.js';
import type { Cart } from './cart.js';
import { commissionCents, isInHold, type Order, type Standing } from './order.js';
import { ADD_MEMBERS, CREATE_TAB } from './requests.js';
import { openShop, setTerms, type Shop, Stock } from './shops.js';

const IN_USE = 8;

/** The few carts that operations draw from. A newer one pushes the oldest out. */
class WorkingSet {
  carts: Cart[] = [];

  add(cart: Cart) {
    this.drop(cart);
    this.carts = [...this.carts, cart].slice(-IN_USE);
  }

  drop(cart: Cart) {
    this.carts = this.carts.filter((other) => other !== cart);
  }
}

/** A town's shops, and the model of all that is ordered from them. */
export class HighStreet {
  readonly stock = new Stock();
  readonly addresses: Addresses;
  readonly open = new WorkingSet();
  readonly placed = new WorkingSet();
  /** Those whose closing time is the next jump. */
  readonly closing = new Set<Cart>();
  /** Those whose order is held or disputed. */
  readonly inHold = new Set<Cart>();
  /** Since the last check. */
  readonly changed = new Set<Cart>();
  /** By the seller's id. */
  readonly incoming = new Tally();

  private constructor(
    readonly town: Town,
    /** The terms of the last one keep changing. */
    readonly shops: Record<'plain' | 'holding' | 'fickle', Shop>,
    /** The expense group of the town's people, with their balances by user id. */
    readonly tab: { id: string; founder: Actor; balances: Tally; expenseCount: number },
    /** Orders food, but has no money and no place on the tab. */
    readonly pauper: Actor,
  ) {
    this.addresses = new Addresses(town);
  }

  static async build(town: Town) {
    const newSeller = () => town.newcomer({ roles: ['SELLER'] });
    const [baker, chain, pauper] = await Promise.all([newSeller(), newSeller(), town.newcomer()]);
    const [plain, holding, fickle] = await Promise.all([
      openShop(baker, 'Bakery'),
      openShop(chain, 'Pizzeria'),
      openShop(chain, 'Canteen'),
    ]);
    await setTerms(town, holding, { basisPoints: 750, holdJumps: 1 });
    await setTerms(town, fickle, { basisPoints: 1234, holdJumps: 2 });
    town.subscribers.followWallet(chain);

    const [founder, ...others] = town.people;
    const { id } = await founder!.once(CREATE_TAB);
    await founder!.once(ADD_MEMBERS, { id, members: others.map(({ id: userId }) => ({ userId })) });
    town.keepPrivate('group', id);
    const tab = { id, founder: founder!, balances: new Tally(), expenseCount: 0 };
    const street = new HighStreet(town, { plain, holding, fickle }, tab, pauper);
    street.endRound();
    return street;
  }

  endRound() {
    this.stock.endRound();
    for (const { terms } of Object.values(this.shops)) terms.splice(0, terms.length - 1);
  }

  /** The cart has had so many more events. */
  record(cart: Cart, eventCount = 1) {
    cart.version += eventCount;
    this.changed.add(cart);
  }

  addOrder(cart: Cart, order: Order) {
    cart.order = order;
    this.moveStock(cart, -1);
    this.moveMoney(cart, 1);
  }

  advanceOrder(cart: Cart, next: Standing) {
    const order = cart.order!;
    this.record(cart, next.events.length - order.standing.events.length);
    if (next.isRestocked && !order.standing.isRestocked) this.moveStock(cart, 1);
    this.moveMoney(cart, -1);
    order.standing = next;
    this.moveMoney(cart, 1);
  }

  private moveStock({ items }: Cart, sign: 1 | -1) {
    for (const { parts, quantity } of items) for (const part of parts) this.stock.move(part, sign * quantity);
  }

  /** Puts an order's money where its standing says that it is, or takes that back. */
  private moveMoney(cart: Cart, sign: 1 | -1) {
    const [order, sellerId, { wallets, treasury }] = [cart.order!, cart.shop.seller.id, this.town];
    const { standing } = order;
    if (order.plan.isCash) return;
    for (const [userId, cents] of standing.paid) wallets.add(userId, -sign * cents);
    const netCents = standing.leftCents - commissionCents(order);
    if (isInHold(standing)) {
      this.incoming.add(sellerId, sign * netCents);
      this.inHold[sign > 0 ? 'add' : 'delete'](cart);
    } else {
      wallets.add(sellerId, sign * netCents);
      treasury.commission += sign * commissionCents(order);
    }
  }
}
