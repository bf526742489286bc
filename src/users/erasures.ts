import type { Bus } from '../platform/bus/bus.js';

const CHANNEL = 'erasures';

/** Tells every server that a user was erased, so that it lets go of what it has of them in memory. */
export class Erasures {
  private readonly watchers = new Map<string, Set<() => void>>();

  constructor(
    private readonly bus: Bus,
    private readonly forgetTokens: () => void,
  ) {}

  start(): void {
    const onMessage = (userId: string): void => {
      this.forgetTokens();
      for (const watcher of [...(this.watchers.get(userId) ?? [])]) watcher();
    };
    this.bus.subscribe(CHANNEL, { isForGood: true, onMessage, onListening: () => undefined });
  }

  announce(userId: string): void {
    this.bus.publish(CHANNEL, userId);
  }

  /** Returns the function that calls this off. */
  watch(userId: string, onErased: () => void): () => void {
    const watchers = this.watchers.get(userId) ?? new Set();
    this.watchers.set(userId, watchers.add(onErased));
    return () => {
      if (watchers.delete(onErased) && watchers.size === 0) this.watchers.delete(userId);
    };
  }
}
