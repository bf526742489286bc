import { expect, test } from 'vitest';
import { simulate } from './simulate.js';

// `npm run simulate` sets these. The seed fixes the dice, but not which of two concurrent requests wins.
const { SIMULATION_SEED, SIMULATION_OPERATIONS, SIMULATION_WORKLOADS, SIMULATION_FAULTS } = process.env;
const plan = {
  seed: Number(SIMULATION_SEED),
  operations: Number(SIMULATION_OPERATIONS),
  workloads: SIMULATION_WORKLOADS?.split(','),
  faults: SIMULATION_FAULTS?.split(','),
};

const print = (line: string) => process.stdout.write(`${line}\n`);

test(
  `${plan.operations} operations under faults lose nothing, and every mutation is among them (seed ${plan.seed})`,
  { timeout: 400_000 + plan.operations * 100 },
  async () => {
    const { missing, journal } = await simulate(plan, print);
    print(`Faults: ${JSON.stringify(Object.fromEntries(journal.faults.entries()))}`);
    print(`Accepted: ${JSON.stringify(Object.fromEntries(journal.accepted.entries()))}`);
    expect(missing, 'what has no place in the workload').toEqual([]);
  },
);
