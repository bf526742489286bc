import { refusalForDatabaseError } from '../../platform/database/database-errors.js';
import type { Access } from '../access.js';
import type { GroupEventRow } from '../rows.js';

const READ_AT_ONCE = 100;

export interface EventSource {
  watch(listener: (version: number) => void): () => void;
  readAfter(version: number, count: number): Promise<GroupEventRow[]>;
  readAccess(): Promise<Access>;
}

/** The last version that this viewer may hear of, or null while there is no end in sight. */
function finalVersion({ readsEvents, member, group }: Access): number | null {
  if (readsEvents) return group.status === 'DELETED' ? group.version : null;
  // An active member who cannot read was shut out by the deletion, which is a group's last event.
  return member ? (member.accessEndedVersion ?? group.version) : 0;
}

/**
 * One subscriber's way through a group's event log. It is a class, because an async generator that is waiting cannot
 * be ended by `return`, and would hold its watch until the group's next event.
 */
export class EventStream implements AsyncIterableIterator<GroupEventRow> {
  /** Whether the event that was given last had already happened when the stream began. */
  isReplaying = false;
  private firstSeenVersion: number | undefined;
  private buffered: GroupEventRow[] = [];
  private mayHaveNews = true;
  private isLastRead = false;
  private wake: () => void = () => undefined;
  private readonly stopWatching: () => void;

  constructor(
    private readonly source: EventSource,
    private readVersion: number,
  ) {
    this.stopWatching = source.watch((version) => {
      if (version <= this.readVersion) return;
      this.mayHaveNews = true;
      this.wake();
    });
  }

  async next(): Promise<IteratorResult<GroupEventRow, undefined>> {
    while (this.buffered.length === 0 && !this.isLastRead) {
      if (this.mayHaveNews) await this.read();
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
    const value = this.buffered.shift();
    this.isReplaying = value !== undefined && value.version <= (this.firstSeenVersion ?? 0);
    return value ? { value } : this.return();
  }

  return(): Promise<IteratorResult<GroupEventRow, undefined>> {
    this.isLastRead = true;
    this.buffered = [];
    this.stopWatching();
    this.wake();
    return Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  private async read(): Promise<void> {
    this.mayHaveNews = false;
    try {
      const events = await this.source.readAfter(this.readVersion, READ_AT_ONCE);
      // Access is read after the events, so that no event newer than the check is delivered.
      const access = await this.source.readAccess();
      const lastVersion = finalVersion(access);
      this.firstSeenVersion ??= access.group.version;
      if (this.isLastRead) return;
      this.buffered = events.filter(({ version }) => lastVersion === null || version <= lastVersion);
      this.readVersion = this.buffered.at(-1)?.version ?? this.readVersion;
      this.isLastRead = lastVersion !== null && this.readVersion >= lastVersion;
      if (events.length === READ_AT_ONCE || lastVersion !== null) this.mayHaveNews = true;
    } catch (error) {
      // While the database is away, stay subscribed: the watcher's next recheck starts another read.
      if (refusalForDatabaseError(error)?.code === 'UNAVAILABLE') return;
      await this.return();
      throw error;
    }
  }
}
