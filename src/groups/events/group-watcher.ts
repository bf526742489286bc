import type { Bus } from '../../platform/bus/bus.js';
import type { Database } from '../../platform/database/database.js';
import { RowLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import { groupChannel } from '../changing/group-store.js';

export const RECHECK_MS = 3000;

type VersionListener = (version: number) => void;

interface Watch {
  readonly listeners: Set<VersionListener>;
  stop(): void;
}

/**
 * Tells listeners the version that a group is at. It subscribes to the bus once for each group, however many watch it,
 * and also asks the database every few seconds, so a lost message only delays. The same version may be told twice.
 */
export class GroupWatcher {
  private readonly watches = new Map<string, Watch>();
  private readonly versions: RowLoader<{ id: string; version: number }>;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly bus: Bus,
    database: Database,
  ) {
    this.versions = new RowLoader(
      (ids) =>
        database.rows<{ id: string; version: number }>(
          sql`SELECT id, version FROM groups WHERE id = ANY(${ids}::uuid[])`,
        ),
      ({ id }) => id,
    );
  }

  get watchedGroupCount(): number {
    return this.watches.size;
  }

  /** Returns the function that stops watching. */
  watch(groupId: string, listener: VersionListener): () => void {
    const watch = this.watches.get(groupId) ?? this.open(groupId);
    watch.listeners.add(listener);
    return () => {
      if (watch.listeners.delete(listener) && watch.listeners.size === 0) watch.stop();
    };
  }

  private open(groupId: string): Watch {
    const unsubscribe = this.bus.subscribe(groupChannel(groupId), {
      onMessage: (version) => this.tell(groupId, Number(version)),
      onListening: () => this.recheck(groupId),
    });
    // One timer for all groups, so that their rechecks share a statement.
    if (this.watches.size === 0) {
      this.timer = setInterval(() => this.watches.forEach((_, id) => this.recheck(id)), RECHECK_MS).unref();
    }
    const stop = (): void => {
      unsubscribe();
      this.watches.delete(groupId);
      if (this.watches.size === 0) clearInterval(this.timer);
    };
    const watch = { listeners: new Set<VersionListener>(), stop };
    this.watches.set(groupId, watch);
    return watch;
  }

  private recheck(groupId: string): void {
    this.versions.get(groupId).then(
      ({ version }) => this.tell(groupId, version),
      // The database is away. The next recheck tries again.
      () => undefined,
    );
  }

  private tell(groupId: string, version: number): void {
    this.watches.get(groupId)?.listeners.forEach((listener) => listener(version));
  }
}
