import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { decimal } from '../../../support/cents.js';
import type { Data } from '../../clients/actor.js';
import type { Cart } from './cart.js';
import type { HighStreet } from './high-street.js';
import { afterJump, afterStep, isInHold, type Standing, type Step } from './order.js';
import { outcomeOf } from './racing.js';
import { LAST_EVENTS, STEPS } from './requests.js';
import type { Terms } from './shops.js';

interface SentStep extends Step {
  code: string;
  /** A try had no answer, so `code` may be that of a repeat. */
  wasLost: boolean;
}

const STEP_NAMES = Object.keys(STEPS) as Step['name'][];

/** Where the steps lead, in each order of them that explains their answers. */
function explanations(standing: Standing, steps: SentStep[], terms: Terms): Standing[] {
  if (steps.length === 0) return [standing];
  return steps.flatMap((step) => {
    const next = afterStep(standing, step, terms);
    const [code, reached] = typeof next === 'string' ? [next, standing] : ['OK', next];
    const mayBeRepeat = step.wasLost && ['ORDER_SETTLED', 'INVALID_INPUT'].includes(step.code);
    const others = steps.filter((other) => other !== step);
    return code === step.code || mayBeRepeat ? explanations(reached, others, terms) : [];
  });
}

/** What sellers, buyers, system admins and timers do to orders. */
export function settling(street: HighStreet) {
  const { town } = street;
  const { dice, admin } = town;
  const busy = new Set<Cart>();

  async function send({ host, shop, order }: Cart, name: Step['name']): Promise<SentStep> {
    const { id, standing } = order!;
    const partCents = dice.between(name === 'resolve' ? 0 : 1, Math.ceil(standing.leftCents / 2));
    const amountCents = dice.oneIn(8) ? Math.max(1, standing.leftCents + dice.below(2)) : partCents;
    const seller = dice.oneIn(6) ? admin : shop.seller;
    const actor = { fulfill: seller, refund: seller, cancel: seller, confirm: host, dispute: host, resolve: admin }[
      name
    ];
    const variables = name === 'refund' || name === 'resolve' ? { id, amount: decimal(amountCents) } : { id };
    let wasLost = false;
    // A second try does nothing that the first has done, so it is enough to know that there was one.
    const noteLoss = async () => void (wasLost = true);
    const request =
      name === 'refund' ? actor.keyed(STEPS[name], variables) : actor.once(STEPS[name], variables, noteLoss);
    const { code } = await outcomeOf(request);
    return { name, amountCents, code, wasLost };
  }

  async function newEvents({ id, host, version }: Cart) {
    const { nodes } = (await host.read(LAST_EVENTS, { id })).group.events;
    return nodes
      .filter((event: Data) => event.version > version)
      .map(({ type, amount }: Data) => (type === 'ORDER_REFUNDED' ? `${type} ${amount.amount}` : type))
      .reverse();
  }

  /** Sends the steps at once. Where their answers leave their order open, the cart's events decide. */
  async function take(cart: Cart, names: Step['name'][]) {
    const { id, standing, terms } = cart.order!;
    const steps = await Promise.all(names.map((name) => send(cart, name)));
    let ends = explanations(standing, steps, terms);
    if (ends.some((end) => !isDeepStrictEqual(end, ends[0]))) {
      const events = [...standing.events, ...(await newEvents(cart))];
      ends = ends.filter((end) => isDeepStrictEqual(end.events, events));
    }
    expect(ends, `${id} of ${cart.id} explains ${JSON.stringify({ standing, steps })}`).not.toEqual([]);
    street.advanceOrder(cart, ends[0]!);
    if (ends[0]!.status === 'CANCELLED' && !dice.oneIn(4)) street.placed.drop(cart);
  }

  /** On an order that fits. Now and then any will do. */
  async function withOrder(fits: (standing: Standing) => boolean, work: (cart: Cart) => Promise<unknown>) {
    const free = street.placed.carts.filter((cart) => !busy.has(cart));
    const cart = dice.pick(dice.oneIn(8) ? free : free.filter(({ order }) => fits(order!.standing))) ?? dice.pick(free);
    if (!cart) return;
    busy.add(cart);
    await work(cart);
    busy.delete(cart);
  }

  const isLive = ({ status }: Standing) => status !== 'CANCELLED';
  const isUnfulfilled = ({ status }: Standing) => status === 'PAID';

  async function fulfill(cart: Cart) {
    await take(cart, ['fulfill']);
    // Left to its timer.
    if (cart.order!.standing.settlement === 'HELD' && dice.oneIn(2)) street.placed.drop(cart);
  }

  async function resolve(cart: Cart) {
    if (cart.order!.standing.settlement === 'HELD') await take(cart, ['dispute']);
    await take(cart, ['resolve']);
  }

  async function race(cart: Cart) {
    await take(
      cart,
      Array.from({ length: dice.between(2, 3) }, () => dice.pick(STEP_NAMES)!),
    );
  }

  return {
    fulfill: () => withOrder(isUnfulfilled, fulfill),
    confirm: () => withOrder(isInHold, (cart) => take(cart, ['confirm'])),
    dispute: () => withOrder(isInHold, (cart) => take(cart, ['dispute'])),
    resolve: () => withOrder(isInHold, resolve),
    refund: () => withOrder(isLive, (cart) => take(cart, ['refund'])),
    cancel: () => withOrder(isLive, (cart) => take(cart, ['cancel'])),
    race: () => withOrder(isInHold, race),

    runTimers() {
      for (const cart of [...street.inHold]) {
        if (cart.order!.standing.settlement !== 'HELD') continue;
        const next = afterJump(cart.order!.standing);
        street.advanceOrder(cart, next);
        if (next.settlement === 'RELEASED') town.saw('a hold that its timer released');
        if (next.settlement === 'REFUNDED') town.saw('a hold that its timer refunded');
      }
    },

    async endDisputes() {
      for (const cart of [...street.inHold]) {
        while (cart.order!.standing.settlement === 'DISPUTED') await resolve(cart);
      }
    },
  };
}
