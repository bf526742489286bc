import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { ApiError } from '../../support/client.js';
import { eventually } from '../site/patience.js';
import type { Actor, Data } from './actor.js';
import type { Request } from './wire.js';

const PROGRESS = 'groupId version status seatsOccupied totalParticipants currentPrice { amount }';
const NO_ACCESS = ['ACCESS_DENIED', 'GROUP_NOT_FOUND'];

interface Listener {
  /** Called for each new connection. */
  request(): Request;
  onValue(value: Data): unknown;
  /** Codes with which a server may end it. */
  refusals?: string[];
}

/** Subscriptions that connect again as the manual tells clients to, and whose last values must be the truth. */
export class Subscribers {
  private readonly checks: (() => Promise<unknown>)[] = [];
  private readonly stops = new Set<() => void>();
  private readonly failures: unknown[] = [];
  private isClosed = false;

  constructor(private readonly anonymous: Actor) {}

  /** `groupEvents` from the start. It may end when the reader loses access or the group is deleted. */
  followEvents(reader: Actor, groupId: string) {
    let last = 0;
    const state = this.listen(reader, {
      request: () => ({
        query:
          'subscription ($groupId: ID!, $last: Int) { groupEvents(groupId: $groupId, afterVersion: $last) { version } }',
        variables: { groupId, last },
      }),
      onValue: ({ version }) => expect(version, `the next event of ${groupId}`).toBe((last += 1)),
      refusals: NO_ACCESS,
    });
    this.checks.push(async () => {
      if (state.hasEnded) return;
      const { group } = await reader.read('query ($groupId: ID!) { group(id: $groupId) { version } }', { groupId });
      expect(last, `the last event of ${groupId} that was heard`).toBe(group?.version);
    });
  }

  followSeats(groupId: string) {
    let last: Data;
    this.listen(this.anonymous, {
      request: () => ({
        query: `subscription ($groupId: ID!) { seatProgress(groupId: $groupId) { ${PROGRESS} } }`,
        variables: { groupId },
      }),
      onValue(progress) {
        expect(progress.version, `the next seats of ${groupId}`).toBeGreaterThanOrEqual(last?.version ?? 0);
        last = progress;
      },
      refusals: ['GROUP_NOT_FOUND'],
    });
    this.checks.push(async () => {
      const query = `query ($groupId: ID!) { purchaseGroup(id: $groupId) { progress { ${PROGRESS} } } }`;
      const { purchaseGroup } = await this.anonymous.read(query, { groupId });
      // A deleted group can no longer be read.
      if (!purchaseGroup) return;
      const { progress } = purchaseGroup;
      // The subscription ends with the group, whose version the events of its orders still raise.
      const version = progress.status === 'COMPLETED' ? Math.min(last?.version, progress.version) : progress.version;
      expect(last, `the last seats of ${groupId}`).toEqual({ ...progress, version });
    });
  }

  followProduct(productId: string) {
    const last = new Map<string, unknown>();
    this.listen(this.anonymous, {
      request: () => ({
        query: `subscription ($productId: ID!) { productSeatProgress(productId: $productId) { ${PROGRESS} } }`,
        variables: { productId },
      }),
      onValue: (progress) => last.set(progress.groupId, progress),
    });
    this.checks.push(async () => {
      const query = `query ($productId: ID!) {
        availableGroups(productId: $productId, first: 100) { nodes { progress { ${PROGRESS} } } } }`;
      for (const { progress } of (await this.anonymous.read(query, { productId })).availableGroups.nodes) {
        expect(last.get(progress.groupId), `the last seats of ${progress.groupId}, by its product`).toEqual(progress);
      }
    });
  }

  /** Through `myUpdates`, whose first value tells a client to read afresh. */
  followWallet(owner: Actor) {
    const read = async () => (await owner.read('{ wallet(currency: "USD") { balance { amount } } }')).wallet;
    let last: Promise<unknown> | undefined;
    let isFirst = true;
    this.listen(owner, {
      request() {
        isFirst = true;
        return { query: 'subscription { myUpdates { wallet { balance { amount } } } }' };
      },
      onValue({ wallet }) {
        if (isFirst || wallet) last = Promise.resolve(wallet ?? read());
        isFirst = false;
        return last;
      },
    });
    this.checks.push(async () => expect(await last, `the last wallet of ${owner.id}`).toEqual(await read()));
  }

  async expectUpToDate() {
    for (const check of this.checks) await eventually(() => this.failures.length > 0 || check());
    if (this.failures.length > 0) throw this.failures[0];
  }

  close() {
    this.isClosed = true;
    for (const stop of this.stops) stop();
  }

  private listen(actor: Actor, listener: Listener) {
    const state = { hasEnded: false };
    const fail = (error: unknown) => this.failures.push(error);
    const keepListening = async () => {
      while (!state.hasEnded) {
        const server = await actor.anyServer();
        if (this.isClosed) return;
        let stop = () => {};
        const end = await new Promise<ApiError | 'broken' | 'complete'>((resolve) => {
          stop = actor.wire.subscribe(
            server,
            listener.request(),
            (reply) => {
              if (reply === 'broken') resolve(reply);
              else if (reply.errors) resolve(new ApiError(reply.errors[0]!));
              else (async () => listener.onValue(Object.values(reply.data!)[0]))().catch(fail);
            },
            () => resolve('complete'),
          );
          this.stops.add(stop);
        });
        stop();
        this.stops.delete(stop);
        if (end === 'complete' || (end !== 'broken' && listener.refusals?.includes(end.code))) state.hasEnded = true;
        else if (end !== 'broken' && end.code !== 'UNAVAILABLE') throw end;
        else await sleep(300);
      }
    };
    keepListening().catch(fail);
    return state;
  }
}
