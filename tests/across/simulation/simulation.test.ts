import { expect } from 'vitest';
import { GroupMembersDocument } from '../../generated/operations.js';
import { ApiError } from '../../support/client.js';
import { till } from '../../support/till.js';
import { testWith } from '../../support/world.js';
import { billOperations } from './bills.js';
import { debtOperations, expectDebtsToMatchModel } from './debts.js';
import { Dice } from './dice.js';
import { HELD_SALE_WEIGHTS, heldSalesOf } from './held-sales.js';
import { Tally } from './model.js';
import { operationsOf } from './operations.js';
import { PAYMENT_WEIGHTS, paymentsOf } from './payments.js';
import { pizzeriaOf } from './pizzeria.js';
import { buildTown, expectTownToMatchModel, type Town } from './town.js';

// A longer run: SIMULATION_OPERATIONS=50000 SIMULATION_SEED=7 npm test -- simulation
// The seed fixes the dice. Which of two concurrent requests wins still varies, and so may what follows from it.
const SEED = Number(process.env.SIMULATION_SEED ?? 1);
const OPERATIONS = Number(process.env.SIMULATION_OPERATIONS ?? 2000);
const AT_ONCE = 25;
const ROUNDS_BETWEEN_JUMPS = 3;
const JUMP_MS = 50 * 60_000;
// Longer than any round takes, so that no deadline passes in the middle of one, where the model could not place it.
const CALM_MS = 5 * 60_000;

const test = testWith({ WALLET_TRANSFERS: 'true' }, [till]);

const WEIGHTS = {
  openGroup: 3,
  joinGroup: 9,
  transferSeats: 3,
  withdrawSeats: 3,
  changeSupply: 2,
  adjustWallet: 4,
  findOrder: 1,
  cancelOrder: 1,
  openCart: 1,
  addItem: 4,
  placeCart: 2,
  scheduleCart: 1,
  addPizza: 3,
  addExpense: 2,
  changeExpense: 2,
  addBill: 1,
  recordPayment: 1,
  payFromWallet: 1,
  changeMembership: 3,
  ...HELD_SALE_WEIGHTS,
  ...PAYMENT_WEIGHTS,
};

async function jumpPastDeadlines({ world, servers, model, founder }: Town) {
  let byMs = JUMP_MS;
  const thenMs = () => world.clock.now().getTime() + byMs;
  while (model.openGroups.some(({ expiresAtMs }) => Math.abs(expiresAtMs - thenMs()) < CALM_MS)) byMs += CALM_MS;
  const due = model.openGroups.filter(({ expiresAtMs }) => expiresAtMs <= thenMs());
  for (const group of due.sort((a, b) => a.expiresAtMs - b.expiresAtMs || a.id.localeCompare(b.id))) {
    const { members } = (await founder.run(GroupMembersDocument, { id: group.id })).group!;
    model.expire(
      group,
      thenMs(),
      members.nodes.map(({ user }) => user.id),
    );
  }
  world.clock.advance(byMs);
  await Promise.all(servers.map((server) => server.pass(0)));
}

test(
  `${OPERATIONS} random operations of all five kinds leave what a model predicts (seed ${SEED})`,
  { timeout: OPERATIONS * 200 },
  async ({ world }) => {
    const dice = new Dice(SEED);
    const town = await buildTown(world, dice);
    const pizzeria = await pizzeriaOf(town);
    const heldSales = await heldSalesOf(town);
    const payments = await paymentsOf(town);
    const operations = {
      ...operationsOf(town),
      ...debtOperations(town),
      ...billOperations(town),
      ...pizzeria.operations,
      ...heldSales.operations,
      ...payments.operations,
    };
    const names = Object.entries(WEIGHTS).flatMap(([name, weight]) =>
      Array<keyof typeof WEIGHTS>(weight).fill(name as never),
    );
    const [accepted, refused] = [new Tally(), new Tally()];
    const attempt = async (name: keyof typeof WEIGHTS) => {
      try {
        if ((await operations[name]()) !== false) accepted.add(name, 1);
      } catch (error) {
        if (!(error instanceof ApiError) || ['INTERNAL_SERVER_ERROR', 'UNAVAILABLE'].includes(error.code)) throw error;
        refused.add(error.code, 1);
      }
    };

    while (accepted.total + refused.total < OPERATIONS) {
      const oldestOpen = town.model.seatGroups.findIndex(({ state }) => state === 'OPEN');
      for (let round = 0; round < ROUNDS_BETWEEN_JUMPS; round++) {
        await Promise.all(Array.from({ length: AT_ONCE }, () => attempt(dice.pick(names)!)));
        town.model.closeFinishedGroups();
      }
      await jumpPastDeadlines(town);
      await pizzeria.afterJump();
      await heldSales.afterJump();
      await expectTownToMatchModel(town, Math.max(oldestOpen, 0));
      await expectDebtsToMatchModel(town);
      await payments.expectToMatchModel();
    }

    // A run in which nothing happened would match any model.
    expect(
      accepted
        .entries()
        .map(([name]) => name)
        .sort(),
    ).toEqual(Object.keys(WEIGHTS).sort());
    expect(town.model.seatGroups.map(({ state }) => state)).toEqual(expect.arrayContaining(['COMPLETED', 'FAILED']));
    expect(pizzeria.sold.hams).toBeGreaterThan(0);
    expect(heldSales.settlements()).toEqual(expect.arrayContaining(['RELEASED', 'REFUNDED']));
    expect(town.model.movesMade).toBeGreaterThan(0);
    for (const code of ['INSUFFICIENT_FUNDS', 'PRODUCT_UNAVAILABLE', 'OUT_OF_STOCK'])
      expect(refused.of(code), code).toBeGreaterThan(0);
  },
);
