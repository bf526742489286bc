import { expect } from 'vitest';
import { decimal } from '../../../support/cents.js';
import { bookRound, type Placing } from './booking.js';
import type { Cart, Plan } from './cart.js';
import type { HighStreet } from './high-street.js';
import { outcomesOfPlacing, TOO_SMALL } from './placing-rules.js';
import { outcomeOf } from './racing.js';
import { PLACE, READ_SCHEDULE, SCHEDULE, SET_LOCKED, UNSCHEDULE } from './requests.js';
import { FEE_CENTS, MAX_DISCOUNT_CENTS } from './shops.js';

const POCKET_MONEY_CENTS = 5000;

/** What hosts do to carts, and what carts do at their closing time. */
export function hosting(street: HighStreet, gather: (closes?: Cart['closes']) => Promise<Cart>) {
  const { town, pauper } = street;
  const { dice } = town;
  const placings: Placing[] = [];

  /** On a cart that fits, or else on a new one. */
  async function asHost(
    fits: (cart: Cart) => unknown,
    move: (cart: Cart) => Promise<unknown>,
    closes?: Cart['closes'],
  ) {
    const isFree = (cart: Cart) => !cart.isPlaced && !cart.hostMoves.isBusy;
    const cart = dice.pick(street.open.carts.filter((cart) => isFree(cart) && fits(cart))) ?? (await gather(closes));
    if (isFree(cart)) await cart.hostMoves.carry(() => move(cart));
  }

  async function anyPlan({ eachPays, host, members }: Cart): Promise<Plan> {
    const address = dice.oneIn(2) ? await street.addresses.of(host) : undefined;
    return {
      address,
      isCash: dice.oneIn(eachPays ? 40 : 4),
      feeCents: (address ? FEE_CENTS : 0) + (!eachPays && dice.oneIn(5) ? dice.between(1, 200) : 0),
      tipCents: dice.oneIn(2) ? dice.below(200) : 0,
      discountCents: dice.oneIn(2) ? dice.below(MAX_DISCOUNT_CENTS + 10) : 0,
      leftOut: members.filter((member) => dice.oneIn(member === pauper ? 2 : 15)),
      skipsUnavailable: dice.oneIn(2),
      isOnTab: !eachPays && dice.oneIn(2),
    };
  }

  function inputOf(cart: Cart, { address, feeCents, ...plan }: Plan) {
    return {
      ...{ groupId: cart.id, type: address ? 'DELIVERY' : 'PICKUP', addressId: address?.id },
      ...{ paymentMethod: plan.isCash ? 'CASH' : 'WALLET', expenseGroupId: plan.isOnTab ? street.tab.id : undefined },
      ...{ tip: decimal(plan.tipCents), discount: decimal(plan.discountCents) },
      ...{ skipUnavailable: plan.skipsUnavailable, expectedVersion: plan.expectedVersion },
      deliveryFee: feeCents === (address ? FEE_CENTS : 0) ? undefined : decimal(feeCents),
      leaveOutUserIds: plan.leftOut.map(({ id }) => id),
    };
  }

  function notePlaced(placing: Placing) {
    Object.assign(placing.cart, { isPlaced: true, isLocked: true, schedule: undefined, placingFailure: null });
    street.open.drop(placing.cart);
    street.closing.delete(placing.cart);
    placings.push(placing);
  }

  /** Or a long season would end with nothing but refusals. */
  async function refillWallets({ members }: Cart) {
    const short = members.filter((member) => member !== pauper && town.wallets.of(member.id) < POCKET_MONEY_CENTS);
    await Promise.all(short.map((member) => town.credit(member, 2 * POCKET_MONEY_CENTS)));
  }

  async function place(cart: Cart) {
    const plan = await anyPlan(cart);
    const wasCalm = cart.edits.watch();
    if (!plan.skipsUnavailable && plan.leftOut.length === 0 && dice.oneIn(2)) plan.expectedVersion = cart.version;
    // A host who clicks twice sends two keys.
    const clicks = Array.from({ length: dice.oneIn(8) ? 2 : 1 }, () =>
      cart.host.keyed(PLACE, { input: inputOf(cart, plan) }),
    );
    const outcomes = await Promise.all(clicks.map(outcomeOf));
    const winner = outcomes.find(({ code }) => code === 'OK');
    const possible = outcomesOfPlacing(cart, plan, pauper, wasCalm());
    for (const outcome of outcomes) {
      const asLoser = [...possible.filter((code) => code !== 'OK'), 'GROUP_NOT_OPEN'];
      expect(winner && outcome !== winner ? asLoser : possible, `placing ${cart.id}`).toContain(outcome.code);
    }
    if (winner) notePlaced({ cart, plan, reply: winner.reply });
    else if (outcomes[0]!.code === 'INSUFFICIENT_FUNDS') await refillWallets(cart);
  }

  async function readSchedule({ id, host }: Cart) {
    return (await host.read(READ_SCHEDULE, { id })).group;
  }

  async function schedule(cart: Cart) {
    if (cart.schedule) return;
    const maxTotalCents = cart.eachPays ? undefined : dice.between(2000, 8000);
    const plan = { ...(await anyPlan(cart)), maxTotalCents };
    const wasCalm = cart.edits.watch();
    const variables = { input: inputOf(cart, plan), maxTotal: maxTotalCents && decimal(maxTotalCents) };
    const look = async () => (await readSchedule(cart)).isScheduled;
    const { code } = await outcomeOf(cart.host.once(SCHEDULE, variables, look));
    const possible = outcomesOfPlacing(cart, plan, pauper, wasCalm()).map((code) =>
      TOO_SMALL.includes(code) ? 'OK' : code,
    );
    expect(possible, `scheduling ${cart.id}`).toContain(code);
    if (code !== 'OK') return;
    cart.schedule = plan;
    street.record(cart);
  }

  async function unschedule(cart: Cart) {
    await cart.host.once(UNSCHEDULE, { id: cart.id });
    if (cart.schedule) street.record(cart);
    cart.schedule = undefined;
  }

  async function toggleLock(cart: Cart) {
    await cart.host.once(SET_LOCKED, { id: cart.id, isLocked: !cart.isLocked });
    cart.isLocked = !cart.isLocked;
    street.record(cart);
  }

  function outcomesAtClosing(cart: Cart, plan: Plan) {
    if (cart.closes === 'hours before') return ['UNAVAILABLE'];
    return plan.address?.isGivenUp ? ['NOT_FOUND'] : outcomesOfPlacing(cart, plan, pauper, true);
  }

  async function close(cart: Cart) {
    const plan = cart.schedule;
    if (plan) {
      const { placingFailure, order } = await readSchedule(cart);
      expect(outcomesAtClosing(cart, plan), `the closing of ${cart.id}`).toContain(order ? 'OK' : placingFailure);
      if (order) {
        town.saw('a cart that placed itself');
        return notePlaced({ cart, plan, reply: order });
      }
      cart.placingFailure = placingFailure;
      street.open.add(cart);
    }
    street.record(cart, plan || !cart.isLocked ? 1 : 0);
    Object.assign(cart, { isLocked: true, schedule: undefined, closes: undefined });
  }

  const endRound = () => bookRound(street, placings.splice(0));

  return {
    place: () => asHost(({ items, schedule }) => items.length > 0 && (!schedule || dice.oneIn(10)), place),
    schedule: () => asHost(({ closes, schedule }) => closes && !schedule, schedule, 'just before'),
    unschedule: () => asHost(({ closes }) => closes, unschedule, 'just before'),
    lock: () =>
      asHost(
        () => true,
        async (cart) => {
          await toggleLock(cart);
          if (cart.isLocked && !dice.oneIn(3)) await toggleLock(cart);
        },
      ),
    endRound,
    async closeCarts() {
      await Promise.all([...street.closing].map(close));
      street.closing.clear();
      await endRound();
    },
  };
}
