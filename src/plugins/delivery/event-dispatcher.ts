import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { groupChannel } from '../../groups/changing/group-store.js';
import { later, MINUTE_MS } from '../../platform/clock.js';
import { coalesced } from '../../platform/coalesced.js';
import { levelOf } from '../../platform/log.js';
import type { Platform } from '../../platform/platform.js';
import type { BuiltInPlugin } from '../built-in-plugin.js';
import type { Host } from '../host.js';
import type { GroupEvent } from '../plugin.js';
import { type Cursor, CursorStore, cursorTableOf, type Progress } from './cursor-store.js';
import { DeliveryFailure, nextAttemptAt } from './retry-schedule.js';

const POLL_MS = 250;
const SCAN_MS = MINUTE_MS;
const GROUPS_AT_ONCE = 32;
const EVENTS_IN_TURN = 200;
const TURN_MS = 2000;
const CLAIM_MS = 15_000;
const RENEW_MS = CLAIM_MS / 3;
const CLOSE_WAIT_MS = 2000;
const GROUP_CHANNEL_PREFIX = groupChannel('');

/**
 * Gives one plugin each group's events in order, and many groups side by side. It hears at once of the groups that this
 * process changes. A scan of all groups, at the start and every minute, finds what a process that died had not noted yet.
 */
export class EventDispatcher {
  readonly store: CursorStore;
  private readonly changed = new Set<string>();
  private readonly turns = new Map<Cursor, Promise<void>>();
  private readonly closing = new AbortController();
  private timers: NodeJS.Timeout[] = [];
  private scanning: Promise<void> | undefined;
  private nextScanAtMs = 0;
  private isFailing = false;
  private readonly poll = coalesced(() => this.startTurns().catch((error: unknown) => this.report(error)));
  private readonly renew = coalesced(() => this.renewClaims().catch((error: unknown) => this.report(error)));

  constructor(
    readonly plugin: BuiltInPlugin,
    private readonly host: Host,
    private readonly platform: Pick<Platform, 'database' | 'bus' | 'clock' | 'log'>,
  ) {
    this.store = new CursorStore(platform.database, plugin.cursorTable ?? cursorTableOf(plugin.name));
    setMaxListeners(0, this.closing.signal);
  }

  private get isClosed(): boolean {
    return this.closing.signal.aborted;
  }

  start(): void {
    this.platform.bus.onPublish((channel) => {
      if (channel.startsWith(GROUP_CHANNEL_PREFIX)) this.changed.add(channel.slice(GROUP_CHANNEL_PREFIX.length));
    });
    this.timers = [setInterval(() => void this.poll(), POLL_MS), setInterval(() => void this.renew(), RENEW_MS)];
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.timers.forEach(clearInterval);
    await this.poll();
    await this.scanning;
    // A plugin that does not heed the signal loses its claim, and the event comes again.
    await Promise.race([Promise.all(this.turns.values()), sleep(CLOSE_WAIT_MS, undefined, { ref: false })]);
  }

  private async startTurns(): Promise<void> {
    const now = this.platform.clock.now();
    await this.noticeChanges(now);
    if (this.isClosed) return;
    if (now.getTime() >= this.nextScanAtMs) this.scanning ??= this.scan(now);
    if (this.turns.size === GROUPS_AT_ONCE) return;

    const inHand = [...this.turns.keys()];
    for (const cursor of await this.store.claim(GROUPS_AT_ONCE - inHand.length, inHand, now, later(now, CLAIM_MS))) {
      const turn = this.takeTurn(cursor)
        .then((progress) => this.store.release(cursor, progress))
        .catch((error: unknown) => this.report(error))
        .finally(() => {
          this.turns.delete(cursor);
          if (!this.isClosed) void this.poll();
        });
      this.turns.set(cursor, turn);
    }
    this.isFailing = false;
  }

  /** However long a plugin takes, no other server starts on the same group while this one lives. */
  private async renewClaims(): Promise<void> {
    if (this.turns.size > 0) await this.store.renew([...this.turns.keys()], later(this.platform.clock.now(), CLAIM_MS));
  }

  private async noticeChanges(now: Date): Promise<void> {
    const groupIds = [...this.changed];
    this.changed.clear();
    try {
      if (groupIds.length > 0) await this.store.notice(groupIds, now);
    } catch (error) {
      for (const groupId of groupIds) this.changed.add(groupId);
      throw error;
    }
  }

  private async scan(now: Date): Promise<void> {
    this.nextScanAtMs = now.getTime() + SCAN_MS;
    await this.store.noticeAll(now, () => this.isClosed).catch((error: unknown) => this.report(error));
    this.scanning = undefined;
  }

  private async takeTurn(cursor: Cursor): Promise<Progress> {
    const endAtMs = performance.now() + TURN_MS;
    const { signal } = this.closing;
    let { doneVersion, attempts, failingSince } = cursor;
    for (const event of await this.store.eventsAfter(cursor, EVENTS_IN_TURN)) {
      if (this.isClosed || performance.now() > endAtMs) break;
      try {
        await this.plugin.onEvent?.({ ...event }, this.host, { number: attempts + 1, failingSince, signal });
        [doneVersion, attempts, failingSince] = [event.version, 0, null];
      } catch (error) {
        // An attempt that our own shutdown cut short does not count.
        if (!this.isClosed) return this.afterFailure(event, error, attempts + 1, failingSince);
      }
    }
    return { doneVersion, attempts, failingSince, resumeAt: this.platform.clock.now() };
  }

  private afterFailure(event: GroupEvent, error: unknown, attempts: number, since: Date | null): Progress {
    const { clock, log } = this.platform;
    const now = clock.now();
    const failure = error instanceof DeliveryFailure ? error : undefined;
    const retryAt = nextAttemptAt(attempts, now, failure?.retryAfterMs);
    const facts = { plugin: this.plugin.name, eventId: event.id, groupId: event.groupId, attempts, retryAt };
    if (failure) log.warn({ ...facts, reason: failure.reason }, failure.message);
    else log.warn({ ...facts, err: error }, 'A plugin failed on an event');
    return { doneVersion: event.version - 1, attempts, failingSince: since ?? now, resumeAt: retryAt };
  }

  private report(error: unknown): void {
    const facts = { plugin: this.plugin.name, err: error };
    if (!this.isFailing) this.platform.log[levelOf(error)](facts, 'The events of a plugin are held up');
    this.isFailing = true;
  }
}
