import { chunks } from '../common/collections.js';
import { sql } from '../platform/database/sql.js';
import type { Platform } from '../platform/platform.js';

const CHANNEL = 'erasures';
const USERS_IN_A_STATEMENT = 5000;

/** Tells every server that a user was erased, so that it lets go of what it has of them in memory. */
export class Erasures {
  private readonly watchers = new Map<string, Set<() => void>>();

  constructor(
    private readonly platform: Pick<Platform, 'bus' | 'database' | 'deadlines'>,
    private readonly forgetTokens: () => void,
  ) {
    platform.deadlines.registerChore('disconnect-erased-users', () => this.recheck());
  }

  start(): void {
    this.platform.bus.subscribe(CHANNEL, {
      isForGood: true,
      onMessage: (userId) => this.letGoOf(userId),
      onListening: this.forgetTokens,
    });
  }

  announce(userId: string): void {
    this.platform.bus.publish(CHANNEL, userId);
  }

  /** Returns the function that calls this off. */
  watch(userId: string, onErased: () => void): () => void {
    const watchers = this.watchers.get(userId) ?? new Set();
    this.watchers.set(userId, watchers.add(onErased));
    return () => {
      if (watchers.delete(onErased) && watchers.size === 0) this.watchers.delete(userId);
    };
  }

  private letGoOf(userId: string): void {
    this.forgetTokens();
    for (const watcher of [...(this.watchers.get(userId) ?? [])]) watcher();
  }

  /** The message may be lost, or come between a connection's sign-in and its `watch`. */
  private async recheck(): Promise<void> {
    for (const userIds of chunks([...this.watchers.keys()], USERS_IN_A_STATEMENT)) {
      const erased = await this.platform.database.rows<{ id: string }>(
        sql`SELECT id FROM users WHERE id = ANY(${userIds}::uuid[]) AND "erasedAt" IS NOT NULL`,
      );
      for (const { id } of erased) this.letGoOf(id);
    }
  }
}
