import { expect } from 'vitest';
import { Dice } from '../../support/dice.js';
import { cents, decimal } from '../../support/cents.js';
import { outcome } from '../../support/client.js';
import type { Person } from '../../support/people.js';
import { test, type World } from '../../support/world.js';
import { readDeal, withSizes } from './deals.js';
import { HOUR, market, transfer, withdraw } from './market.js';

// A longer run: DEALS_ROUNDS=300 DEALS_SEED=7 npm test -- paying-exactly
const SEED = Number(process.env.DEALS_SEED ?? 1);
const ROUNDS = Number(process.env.DEALS_ROUNDS ?? 8);
const FUNDS = 100_000;

function randomTerms(dice: Dice) {
  const [size, price] = [dice.between(4, 9), dice.between(500, 3000)];
  const tiers: { from: number; price: number }[] = [];
  for (let from = 2; from <= size; from++) {
    if (dice.oneIn(3)) tiers.push({ from, price: (tiers.at(-1)?.price ?? price) - dice.between(1, 60) });
  }
  const input = {
    groupPrice: decimal(price),
    groupSize: size,
    minimumSize: dice.oneIn(3) ? null : dice.between(2, size),
    tiers: tiers.map((tier) => ({ fromSeats: tier.from, price: decimal(tier.price) })),
    allowsWithdrawal: !dice.oneIn(3),
  };
  return { input, price, priceAt: (seats: number) => tiers.findLast(({ from }) => from <= seats)?.price ?? price };
}

/** Random trade in one product, whose extras change price on the way, until each of its groups has ended. */
async function trade(world: World, dice: Dice, buyers: Person[]) {
  const terms = randomTerms(dice);
  const shop = await market(world, terms.input);
  const { S, L, Logo, setChoices, stockOfL } = await withSizes(shop);
  const [basisPoints, holdHours] = [dice.pick([0, 750, 1233, 9999])!, dice.pick([null, 100])];
  await (
    await world.admin()
  ).run('mutation ($id: ID!, $terms: SaleTermsInput) { setSaleTerms(shopId: $id, terms: $terms) { id } }', {
    id: shop.shop.id,
    terms: { commissionPercent: decimal(basisPoints), holdHours },
  });

  const groupIds: string[] = [];
  for (let step = 0; step < 18; step++) {
    const [buyer, groupId, quantity] = [dice.pick(buyers)!, dice.recent(groupIds, 3), dice.between(1, 2)];
    const way = groupId ? dice.below(10) : 0;
    const input = {
      choiceIds: dice.pick([[S], [L], [S, Logo], [L, Logo], []]),
      ifUnfilled: dice.pick(['MOVE', 'REFUND'] as const),
    };
    if (way < 2) await outcome(shop.open(quantity, buyer, input).then((id) => groupIds.push(id)));
    else if (way < 7) await outcome(shop.buy(buyer, groupId!, quantity, input));
    else if (way === 7) await outcome(transfer(buyer, groupId!, dice.pick(groupIds)!, 1));
    else if (way === 8) await outcome(withdraw(buyer, groupId!, 1));
    else await setChoices({ L: { extraPrice: decimal(dice.below(400)) } });
    if (step === 8) await world.pass(12 * HOUR);
  }
  for (let half = 0; half < 2; half++) await world.pass(12 * HOUR);
  return { ...terms, seller: shop.seller, groupIds, stockOfL, basisPoints, holdHours };
}

test(
  `on random terms and choices, every buyer ends having paid exactly their orders' totals, or nothing (seed ${SEED})`,
  { timeout: ROUNDS * 15_000 },
  async ({ world }) => {
    const dice = new Dice(SEED);
    const seen = new Set<string>();
    for (let round = 0; round < ROUNDS; round++) {
      const buyers = await world.people(4, { balance: decimal(FUNDS) });
      const { seller, groupIds, price, priceAt, stockOfL, basisPoints, holdHours } = await trade(world, dice, buyers);

      let [earned, largeSold] = [0, 0];
      const orders: { buyer: Person; id: string }[] = [];
      for (const buyer of buyers) {
        let ordered = 0;
        for (const { progress, myMember: mine } of await Promise.all(groupIds.map((id) => readDeal(buyer, id)))) {
          seen.add(progress.status);
          expect(Boolean(mine?.order)).toBe(progress.status === 'COMPLETED' && mine?.status === 'ACTIVE');
          if (!mine?.order) continue;
          const extras = mine.seatOptions!.reduce((sum, { extraPrice }) => sum + cents(extraPrice.amount), 0);
          const total = (priceAt(progress.seatsOccupied) + extras) * mine.quantity;
          expect(cents(mine.order.total.amount)).toBe(total);
          ordered += total;
          earned += total - Math.floor((total * basisPoints + 5000) / 10_000);
          if (mine.seatOptions!.some(({ name }) => name === 'L')) largeSold += mine.quantity;
          orders.push({ buyer, id: mine.order.id });
          if (priceAt(progress.seatsOccupied) < price && extras > 0 && basisPoints > 0) {
            seen.add(`a tier with extras and commission, ${holdHours ? 'held' : 'paid at once'}`);
          }
        }
        expect(FUNDS - cents(await buyer.balance()), `what a buyer paid in round ${round}`).toBe(ordered);
        if (ordered === 0) seen.add('nothing paid');
      }

      expect(cents(await seller.balance())).toBe(holdHours ? 0 : earned);
      for (const { buyer, id } of holdHours ? orders : []) {
        await buyer.run('mutation ($id: ID!) { confirmReceipt(orderId: $id) { id } }', { id });
      }
      expect(cents(await seller.balance())).toBe(earned);
      expect(await stockOfL()).toEqual({ onHand: 6 - largeSold, held: 0 });
    }

    // A run in which nothing was sold would pass too.
    expect(seen).not.toContain('OPEN');
    expect([...seen]).toEqual(
      expect.arrayContaining([
        ...['COMPLETED', 'FAILED', 'nothing paid'],
        ...['held', 'paid at once'].map((way) => `a tier with extras and commission, ${way}`),
      ]),
    );
  },
);
