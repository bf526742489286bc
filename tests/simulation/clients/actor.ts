import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError } from '../../support/client.js';
import type { Dice } from '../../support/dice.js';
import { PATIENCE_MS } from '../site/patience.js';
import type { Server } from '../site/server.js';
import type { Site } from '../site/site.js';
import type { Journal } from './journal.js';
import { type Request, Wire } from './wire.js';

/** The shape of a reply is that of its request, which is text. */
export type Data = ReturnType<typeof JSON.parse>;
type Variables = Record<string, unknown>;
type Outcome = { data: Data } | ApiError | 'unknown';

/** A keyed request that has had no answer for so long is sent to the other server as well. */
const IMPATIENCE_MS = 2000;
/** By then a living server has given up on a request whose connection broke. */
const GIVEN_UP_MS = 10_000;

/** The one root field of a mutation. */
function fieldOf(mutation: string) {
  return /^\s*mutation[^{]*\{\s*(?:\w+\s*:\s*)?(\w+)/.exec(mutation)![1]!;
}

/** A client that talks to either server, over HTTP or WebSocket, and keeps on until it knows what became of a request. */
export class Actor {
  /** The user's id, once the server has told it. */
  id = '';
  readonly wire: Wire;

  constructor(
    private readonly site: Site,
    private readonly journal: Journal,
    private readonly dice: Dice,
    token: string | null,
    readonly claims: { sub?: string; email?: string } = {},
  ) {
    this.wire = new Wire(token);
  }

  /** Like the others, it throws an `ApiError` if it is refused. */
  async read(query: string, variables?: Variables): Promise<Data> {
    this.journal.reads += 1;
    const request = { query, variables };
    const outcome = await this.untilKnown(request, async () => this.attempt(request, await this.anyServer()));
    if (outcome instanceof ApiError) throw outcome;
    return outcome.data;
  }

  /** For a mutation with a variable `$key`, which it fills. Returns the value of its field, as `once` does. */
  async keyed(query: string, variables?: Variables): Promise<Data> {
    const request = { query, variables: { key: randomUUID(), ...variables } };
    const send = () => this.attemptImpatiently(request);
    return this.count(request, await this.untilKnown(request, send));
  }

  /**
   * For a mutation without a key. If its outcome is unknown, `look` finds out through the API: it returns what the
   * mutation would have if that was done, and anything falsy if not. Only then is it sent again. Leave `look` out for a
   * mutation that is harmless to repeat.
   */
  async once(query: string, variables?: Variables, look?: () => Promise<unknown>): Promise<Data> {
    const request = { query, variables };
    const outcome = await this.untilKnown(request, async () => {
      const tried = await this.attempt(request, await this.anyServer());
      if (tried !== 'unknown') return tried;
      await this.site.fence();
      const found = await look?.();
      this.journal.note(this.id, 'looked for', fieldOf(query), variables, found ?? null);
      return found ? { data: { found } } : 'unknown';
    });
    return this.count(request, outcome);
  }

  async anyServer() {
    for (;;) {
      const server = this.dice.pick(this.site.servers)!;
      if (server.origin) return server;
      await sleep(5);
    }
  }

  private count({ query }: Request, outcome: Exclude<Outcome, 'unknown'>) {
    if (outcome instanceof ApiError) {
      this.journal.refused.add(outcome.code);
      throw outcome;
    }
    this.journal.accepted.add(fieldOf(query));
    return Object.values(outcome.data)[0];
  }

  private async untilKnown(request: Request, send: () => Promise<Outcome>) {
    const giveUpAtMs = Date.now() + PATIENCE_MS;
    for (let pauseMs = 20; Date.now() < giveUpAtMs; pauseMs = Math.min(2 * pauseMs, 1000)) {
      const outcome = await send();
      if (outcome !== 'unknown') return outcome;
      await sleep(pauseMs);
    }
    throw new Error(`The servers never settled ${JSON.stringify(request)}`);
  }

  /** Now and then both servers get it at once, and the second always does if the first is slow. */
  private async attemptImpatiently(request: Request): Promise<Outcome> {
    const first = await this.anyServer();
    const tries = [this.attempt(request, first)];
    const other = this.site.servers.find((server) => server !== first)!;
    const sendTwin = () => other.origin && tries.push(this.attempt(request, other));
    const timer = this.dice.oneIn(12) ? void sendTwin() : setTimeout(sendTwin, IMPATIENCE_MS);
    await Promise.allSettled([tries[0]]);
    clearTimeout(timer);
    const outcomes = await Promise.all(tries);
    const accepted = outcomes.find((outcome) => outcome !== 'unknown' && !(outcome instanceof ApiError));
    // One twin's refusal says nothing of the other, which may have come at a better moment.
    return accepted ?? (outcomes.includes('unknown') ? 'unknown' : outcomes[0]!);
  }

  private async attempt(request: Request, server: Server): Promise<Outcome> {
    const { answerCuts } = this.site;
    const [life, isMutation] = [server.life, /^\s*mutation/.test(request.query)];
    const isCut = isMutation && this.dice.below(100) < 100 * answerCuts.chance;
    if (isCut) answerCuts.count += 1;
    const reply = await (!isCut && this.dice.oneIn(8)
      ? this.wire.overSocket(server, request)
      : this.wire.post(server, request, isCut));

    const errors = reply === 'broken' ? [] : (reply.errors ?? []).map((error) => new ApiError(error));
    if (isMutation) this.journal.note(this.id, server.name, fieldOf(request.query), request.variables, reply);
    if (errors.some(({ code }) => code === 'INTERNAL_SERVER_ERROR')) {
      throw new Error(`${JSON.stringify(request)} got ${JSON.stringify(reply)}`);
    }
    if (reply !== 'broken' && !errors.some(({ code }) => code === 'UNAVAILABLE')) {
      // An error below the root field is no refusal: the mutation was done.
      if (isMutation && (reply.errors?.[0]?.path?.length ?? 0) > 1) {
        throw new Error(`${JSON.stringify(request)} got a broken answer: ${JSON.stringify(reply)}`);
      }
      return errors[0] ?? { data: reply.data };
    }
    if (isMutation) this.journal.unknowns += 1;
    if (isMutation && reply === 'broken' && !isCut && server.life === life) await sleep(GIVEN_UP_MS);
    return 'unknown';
  }
}
