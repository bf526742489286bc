import { Dice } from '../support/dice.js';
import { Journal } from './clients/journal.js';
import { mutationsOfSchema } from './mutations.js';
import { QuietPoints } from './quiet-point.js';
import { OPERATIONS_A_ROUND, Season } from './season.js';
import { FAULTS, type FaultName } from './site/faults.js';
import { Site } from './site/site.js';
import { Treasury } from './town.js';
import { WORKLOADS } from './workloads/all.js';

const MOST_ROUNDS = 70;
/** How many more seasons a run may take to come across what it has not yet. */
const SPARE_SEASONS = 4;

export interface Plan {
  seed: number;
  operations: number;
  /** Names. Without them, all. */
  workloads?: string[];
  faults?: string[];
}

function chosen<Name extends string>(all: Record<Name, unknown>, names = Object.keys(all)) {
  const unknown = names.find((name) => name !== 'none' && !(name in all));
  if (unknown) throw new Error(`There is no "${unknown}". Choose from: none, ${Object.keys(all).join(', ')}`);
  return names.filter((name) => name in all) as Name[];
}

function progress({ seed }: Plan, { operations, refused, unknowns, reads, faults }: Journal, startedAtMs: number) {
  const seconds = Math.round((Date.now() - startedAtMs) / 1000);
  const counts = `${refused.total} refused, ${unknowns} tries of unknown outcome, ${reads} reads`;
  return `Seed ${seed}, ${seconds} s: ${operations} operations (${counts}), ${faults.total} faults`;
}

/** Returns the mutations that were never accepted, and the outcomes that never came up. Throws if anything is wrong. */
export async function simulate(plan: Plan, print: (line: string) => void) {
  const [journal, treasury, dice, startedAtMs] = [new Journal(), new Treasury(), new Dice(plan.seed), Date.now()];
  const makers = chosen(WORKLOADS, plan.workloads).map((name) => WORKLOADS[name]);
  const faults = chosen<FaultName>(FAULTS, plan.faults);
  const rounds = Math.min(MOST_ROUNDS, Math.ceil(plan.operations / OPERATIONS_A_ROUND));
  const mutations = plan.workloads ? [] : mutationsOfSchema();

  const site = await Site.prepare();
  if (!site.redis) print('redis-server is not on PATH, so this run uses PostgreSQL alone.');
  const quietPoints = new QuietPoints(site, treasury);
  const afterPhase = () => print(progress(plan, journal, startedAtMs));
  const isShortRun = rounds < MOST_ROUNDS;
  const stage = { site, journal, treasury, quietPoints, makers, faults, rounds, isShortRun, afterPhase };
  try {
    await site.start();
    for (let spare = SPARE_SEASONS; ;) {
      const season = new Season(stage, dice);
      await season.play();
      print(`A quiet point passed. ${progress(plan, journal, startedAtMs)}`);
      if (journal.operations < plan.operations) continue;
      const missing = [
        ...mutations.filter((name) => journal.accepted.of(name) === 0),
        ...season.mustSee.filter((outcome) => journal.seen.of(outcome) === 0),
      ];
      if (missing.length > 0 && spare-- > 0) print(`Still to come: ${missing.join(', ')}`);
      else return { missing, journal };
    }
  } catch (error) {
    const lines = [...site.servers.flatMap(({ complaints }) => complaints), ...journal.leadingTo(String(error))];
    print(`FAILED. ${progress(plan, journal, startedAtMs)}\n${String(error)}\n${lines.join('\n')}`);
    throw error;
  } finally {
    await site.close();
  }
}
