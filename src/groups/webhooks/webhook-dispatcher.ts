import { later, MINUTE_MS } from '../../platform/clock.js';
import { coalesced } from '../../platform/coalesced.js';
import { levelOf } from '../../platform/log.js';
import type { Platform } from '../../platform/platform.js';
import { groupChannel } from '../group-store.js';
import type { GroupEventRow } from '../rows.js';
import { type Failure, nextAttemptAt, SEND_TIMEOUT_MS } from './retry-schedule.js';
import type { WebhookSender } from './webhook-sender.js';
import type { Progress, WebhookCursor, WebhookStore } from './webhook-store.js';

const POLL_MS = 250;
const SCAN_MS = MINUTE_MS;
const GROUPS_AT_ONCE = 32;
const EVENTS_IN_TURN = 200;
const TURN_MS = 2000;
const CLAIM_MS = TURN_MS + SEND_TIMEOUT_MS + 3000;
const GROUP_CHANNEL_PREFIX = groupChannel('');

/**
 * Sends each group's events in order, and many groups side by side. It hears at once of the groups that this process
 * changes. A scan of all groups, at the start and every minute, finds what a process that died had not noted yet.
 */
export class WebhookDispatcher {
  private readonly changed = new Set<string>();
  private readonly turns = new Set<Promise<void>>();
  private timer: NodeJS.Timeout | undefined;
  private scanning: Promise<void> | undefined;
  private nextScanAtMs = 0;
  private isFailing = false;
  private isClosed = false;
  private readonly poll = coalesced(() => this.startTurns().catch((error: unknown) => this.report(error)));

  constructor(
    private readonly store: WebhookStore,
    private readonly sender: WebhookSender,
    private readonly platform: Pick<Platform, 'bus' | 'clock' | 'log'>,
  ) {}

  start(): void {
    this.platform.bus.onPublish = (channel) => {
      if (channel.startsWith(GROUP_CHANNEL_PREFIX)) this.changed.add(channel.slice(GROUP_CHANNEL_PREFIX.length));
    };
    this.timer = setInterval(() => void this.poll(), POLL_MS);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    this.sender.abortAll();
    await this.poll();
    await Promise.all([this.scanning, ...this.turns]);
  }

  private async startTurns(): Promise<void> {
    const now = this.platform.clock.now();
    await this.noticeChanges(now);
    if (this.isClosed) return;
    if (now.getTime() >= this.nextScanAtMs) this.scanning ??= this.scan(now);
    if (this.turns.size === GROUPS_AT_ONCE) return;

    for (const cursor of await this.store.claim(GROUPS_AT_ONCE - this.turns.size, now, later(now, CLAIM_MS))) {
      const turn = this.takeTurn(cursor)
        .then((progress) => this.store.release(cursor, progress))
        .catch((error: unknown) => this.report(error))
        .finally(() => {
          this.turns.delete(turn);
          if (!this.isClosed) void this.poll();
        });
      this.turns.add(turn);
    }
    this.isFailing = false;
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

  private async takeTurn(cursor: WebhookCursor): Promise<Progress> {
    const endAtMs = performance.now() + TURN_MS;
    let { doneVersion, attempts, failingSince } = cursor;
    for (const event of await this.store.eventsAfter(cursor, EVENTS_IN_TURN)) {
      if (this.isClosed || performance.now() > endAtMs) break;
      const failure = await this.sender.send(event);
      if (failure === null) [doneVersion, attempts, failingSince] = [event.version, 0, null];
      // An attempt that our own shutdown cut short does not count.
      else if (!this.isClosed) return this.afterFailure(event, failure, attempts + 1, failingSince);
    }
    return { doneVersion, attempts, failingSince, resumeAt: this.platform.clock.now() };
  }

  private afterFailure(event: GroupEventRow, failure: Failure, attempts: number, since: Date | null): Progress {
    const { clock, log } = this.platform;
    const { reason, retryAfterMs } = failure;
    const now = clock.now();
    const failingSince = since ?? now;
    const retryAt = nextAttemptAt(attempts, failingSince, now, retryAfterMs);
    const facts = { eventId: event.id, groupId: event.groupId, attempts, reason };
    if (retryAt) {
      log.warn({ ...facts, retryAt }, 'A webhook failed');
      return { doneVersion: event.version - 1, attempts, failingSince, resumeAt: retryAt };
    }
    log.warn(facts, 'A webhook was given up');
    return { doneVersion: event.version, attempts: 0, failingSince: null, resumeAt: now, gaveUp: { attempts, reason } };
  }

  private report(error: unknown): void {
    if (!this.isFailing) this.platform.log[levelOf(error)]({ err: error }, 'Webhooks are held up');
    this.isFailing = true;
  }
}
