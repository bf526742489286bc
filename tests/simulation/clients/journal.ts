import { Tally } from '../tally.js';

const KEPT = 30_000;
const SHOWN = 40;
const IDS = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

/** What a run has done: counts of all of it, and the last of it in full. */
export class Journal {
  /** By mutation. */
  readonly accepted = new Tally();
  /** By code. */
  readonly refused = new Tally();
  /** Faults that hit something, by kind. */
  readonly faults = new Tally();
  /** Outcomes that a workload wants to have come up, such as a group that failed. */
  readonly seen = new Tally();
  /** Tries of a mutation whose outcome the client did not learn. */
  unknowns = 0;
  reads = 0;
  private entries: unknown[][] = [];

  /** Mutations with a final outcome. Retries and reads do not count. */
  get operations() {
    return this.accepted.total + this.refused.total;
  }

  note(...facts: unknown[]) {
    if (this.entries.push([new Date(), ...facts]) === 2 * KEPT) this.entries = this.entries.slice(KEPT);
  }

  /** The last entries on the things that a failure names, or on anything if it names none, and the faults among them. */
  leadingTo(failure: string) {
    const ids = failure.match(IDS) ?? [''];
    const lines = this.entries.map((facts) => facts.map((fact) => JSON.stringify(fact)).join(' '));
    const about = lines.filter((line) => ids.some((id) => line.includes(id))).slice(-SHOWN);
    const faults = lines.filter((line) => /^\S+ "(fault|jump)"/.test(line)).slice(-SHOWN / 4);
    return [...new Set([...about, ...faults])].sort().map((line) => line.slice(0, 900));
  }
}
