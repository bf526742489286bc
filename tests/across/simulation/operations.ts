import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import * as api from '../../generated/operations.js';
import type { Person } from '../../support/people.js';
import { cents, decimal, finalCents, paidCents, Tally, termsOf } from './model.js';
import type { Town } from './town.js';

/** One random request. It changes the model only if the server accepts it, and returns false if it had nothing to try. */
export type Operation = () => Promise<unknown>;

interface KnownOrder {
  id: string;
  paid: [string, number][];
  units: [string, number][];
  isCancelled?: boolean;
}

export function operationsOf(town: Town) {
  const orders: KnownOrder[] = [];
  const busy = new Set<string>();

  /** For changes that do not commute with each other, whose order the model could not tell from the replies. */
  const alone = async (key: string, work: Operation) => {
    if (busy.has(key)) return false;
    busy.add(key);
    try {
      return await work();
    } finally {
      busy.delete(key);
    }
  };

  return { ...purchases(town, orders, alone), ...carts(town, orders), ...expenses(town, alone), ...memberships(town) };
}

type Alone = (key: string, work: Operation) => Promise<unknown>;

/** Waits for every try of one request. */
async function anyAccepted<Reply>(tries: Promise<Reply>[]) {
  const replies = await Promise.allSettled(tries);
  const accepted = replies.find((reply) => reply.status === 'fulfilled');
  if (!accepted) throw (replies[0] as PromiseRejectedResult).reason;
  return accepted.value;
}

function purchases({ dice, model, as, anyone, people, offers, admin, shop }: Town, orders: KnownOrder[], alone: Alone) {
  const buy = async (groupId: string | null) => {
    const known = model.seatGroups.find(({ id }) => id === groupId);
    const [buyer, offer, quantity, moves] = [
      anyone(),
      known?.offer ?? dice.pick(offers)!,
      dice.between(1, 3),
      dice.oneIn(2),
    ];
    const size = dice.pick(offer.sizes ?? []);
    const variables = {
      input: {
        productId: offer.productId,
        groupId,
        quantity,
        ifUnfilled: moves ? 'MOVE' : 'REFUND',
        choiceIds: size?.id,
      },
      key: randomUUID(),
    } as const;
    // Now and then an impatient client sends the same request twice at once.
    const callers = dice.oneIn(4) ? [as(buyer), as(buyer)] : [as(buyer)];
    return alone(buyer.id, async () => {
      const accepted = await anyAccepted(callers.map((caller) => caller.run(api.AcrossBuyDocument, variables)));
      const { id, expiresAt } = accepted.buySeats.group!;
      const group = known ?? {
        id,
        offer,
        expiresAtMs: Date.parse(expiresAt),
        seats: new Tally(),
        movedOut: new Set<string>(),
        moves: new Map(),
        extras: new Map(),
        state: 'OPEN' as const,
      };
      if (!known) model.seatGroups.push(group);
      group.seats.add(buyer.id, quantity);
      group.moves.set(buyer.id, moves);
      group.extras.set(buyer.id, size?.extraCents ?? 0);
      model.wallets.add(buyer.id, -quantity * paidCents(group, buyer.id));
    });
  };

  return {
    openGroup: () => buy(null),
    joinGroup: async () => model.openGroups.length > 0 && buy(dice.recent(model.openGroups, 8)!.id),
    async transferSeats() {
      const source = dice.pick(model.openGroups);
      const target = dice.pick(model.openGroups.filter((group) => group !== source && group.offer === source?.offer));
      const buyer = dice.pick(people.filter(({ id }) => source?.seats.of(id)));
      if (!source || !target || !buyer) return false;
      const [input, caller] = [
        { sourceGroupId: source.id, targetGroupId: target.id, quantity: dice.between(1, 2) },
        as(buyer),
      ];
      return alone(buyer.id, async () => {
        await caller.run(api.TransferSeatsDocument, { input });
        source.seats.add(buyer.id, -input.quantity);
        target.seats.add(buyer.id, input.quantity);
        target.extras.set(buyer.id, source.extras.get(buyer.id)!);
        if (!target.moves.has(buyer.id)) target.moves.set(buyer.id, source.moves.get(buyer.id)!);
      });
    },
    async withdrawSeats() {
      const allowing = model.openGroups.filter((group) => model.blockOf(group) ?? group.offer.allowsWithdrawal);
      const group = dice.pick(dice.oneIn(4) ? model.openGroups : allowing);
      const buyer = dice.pick(people.filter(({ id }) => group?.seats.of(id)));
      if (!group || !buyer) return false;
      const variables = { groupId: group.id, quantity: dice.between(1, 2), idempotencyKey: randomUUID() };
      const callers = dice.oneIn(4) ? [as(buyer), as(buyer)] : [as(buyer)];
      return alone(buyer.id, async () => {
        await anyAccepted(callers.map((caller) => caller.run(api.WithdrawSeatsDocument, variables)));
        group.seats.add(buyer.id, -variables.quantity);
        if (group.seats.of(buyer.id) === 0) group.moves.delete(buyer.id);
        model.wallets.add(buyer.id, variables.quantity * paidCents(group, buyer.id));
      });
    },
    /** Mends an offer that is stopped or short, or else stops it or takes nearly all its stock. */
    async changeSupply() {
      const [offer, way, unitsLeft, seller] = [dice.pick(offers)!, dice.below(8), dice.between(2, 8), as(shop.seller)];
      const { productId } = offer;
      const setStop = async (stop: typeof offer.stop) => {
        const groupBuying = stop === 'GROUP_BUYING_OFF' ? null : termsOf(offer);
        await seller.run(api.UpdateProductDocument, {
          input: { productId, isAvailable: stop !== 'OFF_SALE', groupBuying },
        });
        offer.stop = stop;
      };
      const adjust = async (by: number) => {
        await seller.run(api.AdjustStockDocument, { productId, by });
        model.sold.add(productId, -by);
      };
      return alone(productId, async () => {
        const available = model.availableUnits(productId);
        if (offer.stop) return setStop(null);
        if (available < 100) return adjust(10_000);
        if (way < 2) return setStop(way === 0 ? 'OFF_SALE' : 'GROUP_BUYING_OFF');
        return way === 2 && adjust(unitsLeft - available);
      });
    },
    async adjustWallet() {
      const [{ id: userId }, amount, isCredit] = [anyone(), dice.between(1, 9000), !dice.oneIn(4)];
      const variables = { input: { userId, amount: decimal(amount), currency: 'USD' }, idempotencyKey: randomUUID() };
      await (isCredit
        ? as(admin).run(api.CreditWalletDocument, variables)
        : as(admin).run(api.DebitWalletDocument, variables));
      model.wallets.add(userId, isCredit ? amount : -amount);
    },
    async findOrder() {
      const group = dice.recent(model.seatGroups.filter(({ state }) => state === 'COMPLETED'));
      const buyer = dice.pick(people.filter(({ id }) => group?.seats.of(id)));
      if (!group || !buyer) return false;
      const { group: found } = await as(buyer).run(api.AcrossMyOrderDocument, { id: group.id });
      const { id } = (found!.myMember as { order: { id: string } }).order;
      const seats = group.seats.of(buyer.id);
      if (orders.some((order) => order.id === id)) return;
      orders.push({
        id,
        paid: [[buyer.id, seats * finalCents(group, buyer.id)]],
        units: [[group.offer.productId, seats]],
      });
    },
    async cancelOrder() {
      const order = dice.recent(orders);
      if (!order) return false;
      await as(shop.seller).run(api.CancelOrderDocument, { orderId: order.id });
      if (order.isCancelled) return;
      order.isCancelled = true;
      for (const [userId, amount] of order.paid) {
        model.wallets.add(userId, amount);
        model.wallets.add(model.sellerId, -amount);
      }
      for (const [productId, units] of order.units) model.sold.add(productId, -units);
    },
  };
}

function carts({ dice, model, as, anyone, shop, dishes, trip }: Town, orders: KnownOrder[]) {
  const open: { id: string; code: string; host: Person; members: Person[]; eachPays: boolean; items: number }[] = [];
  return {
    async openCart() {
      const [host, eachPays] = [anyone(), dice.oneIn(2)];
      const input = { shopId: shop.id, billing: eachPays ? 'EACH_PAYS' : 'HOST_PAYS' } as const;
      const { id, code } = (await as(host).run(api.AcrossOpenCartDocument, { input })).createOrderGroup;
      open.push({ id, code: code!, host, members: [host], eachPays, items: 0 });
    },
    async addItem() {
      const [cart, person] = [dice.recent(open, 3), anyone()];
      if (!cart) return false;
      const [caller, input] = [
        as(person),
        { groupId: cart.id, productId: dice.pick(dishes)!.id, quantity: dice.between(1, 3) },
      ];
      if (!cart.members.includes(person)) await caller.run(api.JoinGroupDocument, { code: cart.code });
      cart.members.push(person);
      await caller.run(api.CartAddItemDocument, { input });
      cart.items += 1;
    },
    async placeCart() {
      const cart = dice.recent(open.filter(({ items }) => items > 0));
      if (!cart) return false;
      const [isCash, isInTrip, discount] = [
        !cart.eachPays && dice.oneIn(4),
        !cart.eachPays && dice.oneIn(2),
        dice.below(36),
      ];
      const [paymentMethod, expenseGroupId] = [isCash ? 'CASH' : 'WALLET', isInTrip ? trip.id : null] as const;
      const input = {
        groupId: cart.id,
        type: 'PICKUP',
        paymentMethod,
        expenseGroupId,
        discount: decimal(discount),
      } as const;
      const host = as(cart.host);
      const order = (await host.run(api.AcrossPlaceCartDocument, { input })).placeGroupOrder;
      open.splice(open.indexOf(cart), 1);

      const subtotals = new Tally();
      for (const { orderedBy, product, quantity } of order.lines) {
        subtotals.add(orderedBy.id, quantity * dishes.find(({ id }) => id === product.id)!.priceCents);
        model.sold.add(product.id, quantity);
      }
      const total = subtotals.total - discount;
      // Who gets an odd cent is the server's choice, so the model takes the shares once it has checked them.
      const { group } = await host.run(api.AcrossSharesDocument, { id: cart.id });
      const shares = group!.members.nodes.map((member): [string, number] => [
        member.user.id,
        cents(('share' in member && member.share?.amount) || '0'),
      ]);
      expect(shares.reduce((sum, [, share]) => sum + share, 0)).toBe(total);
      for (const [userId, share] of shares)
        expect(Math.abs(share - (total * subtotals.of(userId)) / subtotals.total)).toBeLessThan(1);

      const paid: [string, number][] = isCash ? [] : cart.eachPays ? shares : [[cart.host.id, total]];
      for (const [userId, amount] of paid) {
        model.wallets.add(userId, -amount);
        model.wallets.add(model.sellerId, amount);
      }
      for (const [userId, share] of isInTrip ? shares : []) {
        model.debts.add(trip.memberIdOf.get(userId)!, -share);
        model.debts.add(trip.memberIdOf.get(cart.host.id)!, share);
      }
      orders.push({ id: order.id, paid, units: order.lines.map(({ product, quantity }) => [product.id, quantity]) });
    },
  };
}

function expenses({ dice, model, as, anyone, founder, trip }: Town, alone: Alone) {
  const standing: { id: string; effect: Tally }[] = [];
  const anyMember = () => trip.memberIdOf.get(anyone().id)!;
  const apply = (effect: Tally, sign: number) =>
    effect.entries().forEach(([memberId, amount]) => model.debts.add(memberId, sign * amount));

  const randomMoney = () => {
    const [amount, payerId] = [dice.between(1, 20_000), anyMember()];
    const parts = [...new Set([anyMember(), anyMember(), anyMember()])].map((memberId) => ({
      memberId,
      value: dice.between(1, 4),
    }));
    const weight = parts.reduce((sum, { value }) => sum + value, 0);
    const effectOf = ({ owedBy }: api.ExpensePartsFragment) => {
      const effect = new Tally();
      effect.add(payerId, amount);
      for (const { memberId, value } of parts) {
        const owed = cents(owedBy.find(({ member }) => member.id === memberId)?.amount.amount ?? '0');
        expect(Math.abs(owed - (amount * value) / weight)).toBeLessThan(1);
        effect.add(memberId, -owed);
      }
      expect(effect.total).toBe(0);
      return effect;
    };
    return {
      fields: { amount: decimal(amount), paidBy: [{ memberId: payerId }], split: { mode: 'SHARES' as const, parts } },
      effectOf,
    };
  };

  return {
    async addExpense() {
      const { fields, effectOf } = randomMoney();
      const { addExpense } = await as(anyone()).run(api.ExpenseAddDocument, {
        input: { groupId: trip.id, description: 'Fuel', ...fields },
      });
      standing.push({ id: addExpense.id, effect: effectOf(addExpense) });
      apply(standing.at(-1)!.effect, 1);
    },
    async changeExpense() {
      const [expense, isDeletion, { fields, effectOf }, caller] = [
        dice.recent(standing),
        dice.oneIn(2),
        randomMoney(),
        as(founder),
      ];
      if (!expense) return false;
      return alone(expense.id, async () => {
        const expenseId = expense.id;
        if (isDeletion) await caller.run(api.ExpenseDeleteDocument, { expenseId });
        const effect = isDeletion
          ? new Tally()
          : effectOf((await caller.run(api.ExpenseUpdateDocument, { input: { expenseId, ...fields } })).updateExpense);
        apply(expense.effect, -1);
        apply((expense.effect = effect), 1);
      });
    },
    async recordPayment() {
      const [fromMemberId, toMemberId, amount] = [anyMember(), anyMember(), dice.between(1, 5000)];
      const input = { groupId: trip.id, fromMemberId, toMemberId, amount: decimal(amount) };
      await as(anyone()).run(api.ExpensePaymentRecordDocument, { input });
      model.debts.add(fromMemberId, amount);
      model.debts.add(toMemberId, -amount);
    },
  };
}

function memberships({ dice, model, as, anyone, clubs, founder }: Town) {
  return {
    async changeMembership() {
      const [{ id: groupId, code }, person] = [dice.pick(clubs)!, anyone()];
      const [request, change] = dice.pick<[Operation, number]>([
        [() => as(person).run(api.JoinGroupDocument, { code }), 1],
        [() => as(founder).run(api.AddMembersDocument, { groupId, members: [{ userId: person.id }] }), 1],
        [() => as(person).run(api.LeaveGroupDocument, { groupId }), -1],
        [() => as(founder).run(api.RemoveMemberDocument, { groupId, userId: person.id }), -1],
      ])!;
      await request();
      model.memberCounts.add(groupId, change);
    },
  };
}
