const SLICE_MS = 1;
const LONGEST_SLICE_MS = 40;
const CHECK_TIME_EVERY = 32;
/** In a rush, other work gets this many times the time that a round takes for itself. */
const OTHERS_SHARE = 1.5;

interface Listener {
  onChange(): void;
}

/**
 * Wakes subscribers in the order in which they have waited, a slice at a time. Each sends the newest value at its turn,
 * so any change reaches all within one round. A change that comes during a round means a rush. The round then takes
 * only its share of the process, since going faster would slow the buyers for values that are outdated at once.
 */
export class Round {
  private readonly waiting = new Set<Listener>();
  private isRush = false;

  include(listeners: Iterable<Listener>): void {
    this.isRush = this.waiting.size > 0;
    for (const listener of listeners) this.waiting.add(listener);
    if (!this.isRush) this.wakeFor(SLICE_MS, this.waiting.values());
  }

  /** The iterator also meets those who are added later. */
  private wakeFor(sliceMs: number, turns: Iterator<Listener, undefined>): void {
    const endMs = performance.now() + sliceMs;
    for (let count = 1; count % CHECK_TIME_EVERY !== 0 || performance.now() < endMs; count++) {
      const { value: listener } = turns.next();
      if (!listener) return;
      this.waiting.delete(listener);
      listener.onChange();
    }
    if (this.waiting.size === 0) return;

    const pausedAtMs = performance.now();
    const resume = (): void => {
      const earnedMs = (performance.now() - pausedAtMs) / OTHERS_SHARE;
      this.wakeFor(Math.min(LONGEST_SLICE_MS, Math.max(SLICE_MS, earnedMs)), turns);
    };
    if (this.isRush) setTimeout(resume, SLICE_MS);
    else setImmediate(resume);
  }
}
