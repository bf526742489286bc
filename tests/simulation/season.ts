import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError } from '../support/client.js';
import { Dice } from '../support/dice.js';
import type { Journal } from './clients/journal.js';
import type { QuietPoints } from './quiet-point.js';
import { DURING_SWEEPS, type FaultName, FAULTS } from './site/faults.js';
import type { Site } from './site/site.js';
import { Town, type Treasury } from './town.js';
import type { Operation, Workload, WorkloadMaker } from './workload.js';

const TOWNS = 2;
const PHASES = 5;
const AT_ONCE = 24;
const JUMPS_TO_WIND_DOWN = 3;
/** The operations that a season of one round a phase comes to, roughly. */
export const OPERATIONS_A_ROUND = TOWNS * PHASES * AT_ONCE;

export interface Stage {
  site: Site;
  journal: Journal;
  treasury: Treasury;
  quietPoints: QuietPoints;
  makers: WorkloadMaker[];
  faults: FaultName[];
  /** In each phase. */
  rounds: number;
  isShortRun: boolean;
  afterPhase(): void;
}

interface LiveTown {
  town: Town;
  workloads: Workload[];
  /** Each as often as its weight says. */
  operations: [string, Operation][];
}

/**
 * The life of a few new towns. In each phase they send rounds of operations while faults strike, the clock jumps, and
 * their models are compared. Then comes a quiet point, and time passes until nothing is held any more.
 */
export class Season {
  private readonly towns: LiveTown[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly dice: Dice,
  ) {}

  get mustSee() {
    return this.towns[0]!.workloads.flatMap(({ mustSee }) => mustSee ?? []);
  }

  async play() {
    const { quietPoints, faults, isShortRun } = this.stage;
    const towns = Array.from({ length: TOWNS }, () => this.newTown());
    try {
      await Promise.all(towns.map((town) => this.bringToLife(town)));
      const deck = this.dice.shuffled(faults);
      // In a long season each fault strikes in two phases.
      const shifts = isShortRun ? [0] : [0, 2];
      for (let phase = 0; phase < PHASES; phase++) {
        await this.playPhase(deck.filter((_, index) => shifts.some((shift) => (index + shift) % PHASES === phase)));
        this.stage.afterPhase();
      }
      await quietPoints.check(towns);

      await this.everyWorkload((workload) => workload.windDown?.());
      for (let jump = 0; jump < JUMPS_TO_WIND_DOWN; jump++) await this.jump();
      await this.compareModels();
      await quietPoints.expectNothingHeld(towns[0]!);
    } finally {
      await Promise.all(towns.map((town) => town.close()));
    }
  }

  private newTown() {
    const { site, treasury, journal } = this.stage;
    return new Town(site, new Dice(this.dice.below(2 ** 31)), treasury, journal);
  }

  private async bringToLife(town: Town) {
    await town.settle();
    const workloads = await Promise.all(this.stage.makers.map((make) => make(town)));
    const named = [...workloads.flatMap(({ operations }) => Object.entries(operations))];
    named.push(['pry', { weight: 2, run: () => town.pry() }]);
    const operations = named.flatMap((entry) => Array.from({ length: entry[1].weight }, () => entry));
    this.towns.push({ town, workloads, operations });
  }

  private async playPhase(faults: FaultName[]) {
    const { rounds } = this.stage;
    const atJump = faults.find((name) => DURING_SWEEPS.includes(name) && this.dice.oneIn(4));
    // Each strikes as some operation of the first two thirds ends, while the others of its round are in flight.
    const plan = faults
      .filter((name) => name !== atJump)
      .map((name) => ({ name, at: this.dice.between(1, Math.ceil((TOWNS * rounds * AT_ONCE * 2) / 3)) }));
    const striking: Promise<void>[] = [];
    let ended = 0;
    const onEnd = () => {
      ended += 1;
      for (const { name, at } of plan) if (at === ended) striking.push(this.strike(name));
    };

    try {
      await Promise.all(
        this.towns.map(async (live) => {
          for (let round = 0; round < rounds; round++) {
            await Promise.all(Array.from({ length: AT_ONCE }, () => this.attempt(live).then(onEnd)));
            for (const workload of live.workloads) await workload.afterRound?.();
          }
        }),
      );
    } finally {
      // After a failure too, so that no fault starts a process on a site that has closed.
      plan.length = 0;
      await Promise.all(striking);
    }
    await this.jump(atJump);
    await this.compareModels();
  }

  private async attempt({ town, operations }: LiveTown) {
    const [name, { run, refusals = [] }] = town.dice.pick(operations)!;
    try {
      await run();
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (!refusals.includes(error.code)) {
        throw new Error(`${name} was refused: ${error.message} ${JSON.stringify(error)}`, { cause: error });
      }
    }
  }

  private strike(name: FaultName) {
    const { site, journal, isShortRun } = this.stage;
    journal.note('fault', name);
    const over = FAULTS[name](site, this.dice, isShortRun).then((hasHit) => {
      journal.note('fault', name, 'is over');
      if (hasHit !== false) journal.faults.add(name);
    });
    // It is awaited at the end of the phase.
    over.catch(() => undefined);
    return over;
  }

  private async jump(fault?: FaultName) {
    const { site, journal } = this.stage;
    await site.untilReady();
    await this.everyWorkload((workload) => workload.beforeJump?.());
    journal.note('jump');
    await site.jump();
    if (fault) {
      await Promise.all([site.sweep(), sleep(this.dice.below(40)).then(() => this.strike(fault))]);
      await site.untilReady();
      await site.fence();
    }
    // What one server skipped because the other held it is done by then, or is free for the second sweep.
    await site.sweep();
    await site.sweep();
    await this.everyWorkload((workload) => workload.afterJump?.());
  }

  private async compareModels() {
    this.stage.quietPoints.expectNoComplaint();
    await this.everyWorkload((workload) => workload.check());
    await Promise.all(this.towns.map(({ town }) => town.expectWalletsToMatch()));
  }

  private async everyWorkload(step: (workload: Workload) => unknown) {
    await Promise.all(this.towns.flatMap(({ workloads }) => workloads.map(step)));
  }
}
