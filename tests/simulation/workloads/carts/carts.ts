import type { WorkloadMaker } from '../../workload.js';
import { check } from './checks.js';
import { filling } from './filling.js';
import { HighStreet } from './high-street.js';
import { hosting } from './hosting.js';
import { RESTOCK } from './requests.js';
import { settling } from './settling.js';
import { FEW_UNITS, isScarce, NO_TERMS, setTerms } from './shops.js';

/** Food orders, from an empty cart to the last refund. The operations check their own refusals against the model. */
export const carts: WorkloadMaker = async (town) => {
  const { dice } = town;
  const street = await HighStreet.build(town);
  const members = filling(street);
  const hosts = hosting(street, members.gather);
  const orders = settling(street);

  /** Adds to whatever is shortest. */
  async function restock() {
    const { stock, shops } = street;
    const scarce = Object.values(shops).flatMap(({ seller, menu }) =>
      Object.values(menu).flatMap((part) => (isScarce(part) ? { seller, part } : [])),
    );
    const { seller, part } = scarce.sort((a, b) => stock.onHand(a.part) - stock.onHand(b.part))[0]!;
    const [{ id, productId }, by] = [part, stock.onHand(part) > 2 ? 1 : FEW_UNITS];
    await seller.keyed(RESTOCK, { productId, choiceId: id === productId ? undefined : id, by });
    stock.move(part, by);
  }

  function changeTerms() {
    const { fickle } = street.shops;
    const own = {
      basisPoints: dice.oneIn(10) ? 10_000 : dice.below(3000),
      holdJumps: dice.pick([1, 2, 3, null] as const)!,
    };
    return town.alone([fickle.id], () => setTerms(town, fickle, dice.oneIn(6) ? NO_TERMS : own));
  }

  const anyClosingTime = () => dice.pick([undefined, undefined, 'just before', 'just before', 'hours before'] as const);

  return {
    operations: {
      openCart: { weight: 9, run: () => members.gather(anyClosingTime()) },
      addItem: { weight: 10, run: members.addItem },
      updateItem: { weight: 6, run: members.updateItem },
      removeItem: { weight: 3, run: members.removeItem },
      lockCart: { weight: 2, run: hosts.lock },
      placeCart: { weight: 12, run: hosts.place },
      scheduleCart: { weight: 4, run: hosts.schedule },
      unscheduleCart: { weight: 1, run: hosts.unschedule },
      giveUpAddress: { weight: 1, run: () => street.addresses.giveUp(town.anyone()) },
      restockFood: { weight: 2, run: restock },
      changeSaleTerms: { weight: 1, run: changeTerms },
      fulfillOrder: { weight: 5, run: orders.fulfill },
      confirmReceipt: { weight: 2, run: orders.confirm },
      disputeOrder: { weight: 1, run: orders.dispute },
      resolveDispute: { weight: 2, run: orders.resolve },
      refundOrder: { weight: 5, run: orders.refund },
      cancelOrder: { weight: 1, run: orders.cancel },
      raceOnOrder: { weight: 3, run: orders.race },
    },
    mustSee: [
      'an order that several wallets paid',
      'an order for cash',
      'an order that became an expense',
      'a cart that placed itself',
      'a hold that its timer released',
      'a hold that its timer refunded',
    ],
    afterRound: hosts.endRound,
    afterJump() {
      // First, because the timers of the orders that this jump makes have only just started.
      orders.runTimers();
      return hosts.closeCarts();
    },
    check: () => check(street),
    windDown: orders.endDisputes,
  };
};
