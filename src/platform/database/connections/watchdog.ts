import pg from 'pg';
import type { Log } from '../../log.js';

// Time is counted in ticks, so that a busy event loop does not pass for a silent database.
const TICK_MS = 250;
const PROBE_AFTER_TICKS = 1500 / TICK_MS;
const PROBE_TICKS = 3500 / TICK_MS;

interface Probe {
  readonly client: pg.Client;
  readonly startTick: number;
}

/**
 * PostgreSQL's own timeouts cannot help when it is frozen or the network drops its packets, and a timeout of ours
 * could not tell that from a long import. So when the pool falls silent, this asks on a new connection. If that gets no
 * answer either, it cuts the pool's connections, which fails their queries and rolls their transactions back.
 */
export class Watchdog {
  private readonly clients = new Set<pg.PoolClient>();
  /** For each connection in use, the tick of its last sign of life. */
  private readonly busy = new Map<pg.PoolClient, number>();
  private tick = 0;
  private lastAnswerTick = 0;
  private probe: Probe | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** While this is above zero, a statement may take any time. */
  unhurried = 0;

  /** `maxSilenceMs` ends a single connection that is lost while the database answers others, as after a failover. */
  constructor(
    pool: pg.Pool,
    private readonly url: string,
    private readonly maxSilenceMs: number,
    private readonly log: Log,
  ) {
    pool.on('connect', (client) => {
      this.timer ??= setInterval(() => this.check(), TICK_MS).unref();
      this.clients.add(client);
      client.connection.stream.on('data', () => {
        this.lastAnswerTick = this.tick;
        if (this.busy.has(client)) this.busy.set(client, this.tick);
      });
    });
    pool.on('remove', (client) => this.clients.delete(client));
    pool.on('acquire', (client) => this.busy.set(client, this.tick));
    pool.on('release', (_error, client) => this.busy.delete(client));
  }

  close(): void {
    clearInterval(this.timer);
    this.endProbe();
  }

  private check(): void {
    const tick = ++this.tick;
    for (const [client, lastTick] of this.busy) {
      if (this.unhurried === 0 && (tick - lastTick) * TICK_MS > this.maxSilenceMs) client.connection.stream.destroy();
    }
    if (!this.probe) {
      const silentSince = Math.max(Math.min(...this.busy.values()), this.lastAnswerTick);
      if (tick - silentSince >= PROBE_AFTER_TICKS) this.startProbe();
    } else if (this.lastAnswerTick >= this.probe.startTick) {
      this.endProbe();
    } else if (tick - this.probe.startTick >= PROBE_TICKS) {
      this.log.warn('The database does not answer, so its connections are cut');
      this.endProbe();
      for (const client of this.clients) client.connection.stream.destroy();
    }
  }

  private startProbe(): void {
    const client = new pg.Client({ connectionString: this.url }).on('error', () => undefined);
    this.probe = { client, startTick: this.tick };
    client
      .connect()
      .then(() => client.query('SELECT 1'))
      // A refusal, such as "too many connections", is an answer too.
      .catch((error: unknown) => (error instanceof pg.DatabaseError ? undefined : Promise.reject(error as Error)))
      .then(
        () => (this.lastAnswerTick = this.tick),
        () => undefined,
      );
  }

  private endProbe(): void {
    const client = this.probe?.client;
    this.probe = undefined;
    void client?.end();
    client?.connection.stream.destroy();
  }
}
