import type { Town } from './town.js';

export interface Operation {
  /** How often it is drawn, against the others. */
  weight: number;
  /** The codes that it may be refused with. Any other fails the run. */
  refusals?: string[];
  /** Changes the model only by what the server accepted. It may find nothing to try. */
  run(): Promise<unknown>;
}

/**
 * One area of the product in one town: its operations, and a model that shares no code with the server. Everything but
 * the operations is called while none of the town's is under way.
 */
export interface Workload {
  operations: Record<string, Operation>;
  /** What the run must have passed to `town.saw` before it ends. A run in which nothing happened would match any model. */
  mustSee?: string[];
  afterRound?(): unknown;
  /** The clock is about to jump to `town.site.nextStepMs`. */
  beforeJump?(): unknown;
  /** All that fell due has happened. */
  afterJump?(): unknown;
  /** The API shows what the model predicts. It is called once every workload has seen the jump. */
  check(): Promise<unknown>;
  /** Ends whatever time alone would not end within three jumps, such as a dispute or a repeating expense. */
  windDown?(): unknown;
}

export type WorkloadMaker = (town: Town) => Promise<Workload>;
