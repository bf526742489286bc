import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { type EmbeddedPostgres, openEmbeddedPostgres } from '../../../src/platform/embedded/embedded-postgres.js';
import { Receiver } from '../../integrations/webhooks/receiver.js';
import { JWT_SECRET } from '../../support/people.js';
import { hasRedis, TestRedis } from '../../support/redis.js';
import { SmtpStandIn } from '../../support/smtp.js';
import { runSql } from '../../support/sql.js';
import { StripeStandIn } from '../../support/stripe.js';
import { eventually } from './patience.js';
import { Server } from './server.js';

const HOUR_MS = 3_600_000;
/** The clock runs at its own speed, and jumps from one multiple of this to the next. */
export const STEP_HOURS = 6;
export const STEP_MS = STEP_HOURS * HOUR_MS;
/** Keeps the jumps away from midnight and from full hours, at which days begin. */
const PAST_THE_HOUR_MS = HOUR_MS / 3;

// Without fsync a commit still survives the end of PostgreSQL, though not that of the machine.
const POSTGRES_SETTINGS = ['fsync=off', 'max_wal_size=128MB'];

/** Two servers on one PostgreSQL and one Redis, with stand-ins for Stripe, a mail server and a receiver of webhooks. */
export class Site {
  readonly servers = ['A', 'B'].map((name) => new Server(name, () => this.settings));
  /** The chance that a client's connection is cut as its answer arrives, and how often that has happened. */
  readonly answerCuts = { chance: 0, count: 0 };
  private offsetMs = 0;
  private nextFence: Promise<void> | undefined;

  private constructor(
    private readonly folder: string,
    private readonly postgres: EmbeddedPostgres,
    /** Without it, live updates and delayed jobs go through PostgreSQL. */
    readonly redis: TestRedis | null,
    readonly stripe: StripeStandIn,
    readonly smtp: SmtpStandIn,
    readonly receiver: Receiver,
  ) {}

  /** Its servers are not running yet. */
  static async prepare() {
    const folder = mkdtempSync(join(tmpdir(), 'muster-simulation-'));
    const parts = await Promise.all([
      openEmbeddedPostgres(folder, POSTGRES_SETTINGS),
      hasRedis ? TestRedis.started() : null,
      StripeStandIn.start(),
      SmtpStandIn.start(),
      Receiver.start(),
    ]);
    return new Site(folder, ...parts);
  }

  async start() {
    this.offsetMs = this.nextStepMs - Date.now();
    await Promise.all(this.servers.map((server) => server.start()));
  }

  get databaseUrl() {
    return this.postgres.url;
  }

  get postgresPid() {
    return parseInt(readFileSync(join(this.folder, 'postgres', 'postmaster.pid'), 'utf8'));
  }

  get nowMs() {
    return Date.now() + this.offsetMs;
  }

  /** Where the next jump lands. */
  get nextStepMs() {
    return (Math.floor((this.nowMs - PAST_THE_HOUR_MS) / STEP_MS) + 1) * STEP_MS + PAST_THE_HOUR_MS;
  }

  async jump() {
    this.offsetMs = this.nextStepMs - Date.now();
    await Promise.all(this.servers.map((server) => server.ask('setClock', this.offsetMs)));
  }

  /** Both servers at once act on all that is due. */
  async sweep() {
    await Promise.all(this.servers.map((server) => server.ask('sweep')));
  }

  /** Waits out a PostgreSQL that is away. */
  sql(text: string, values?: unknown[]) {
    return eventually(() => runSql(this.databaseUrl, text, values));
  }

  async untilReady() {
    for (const server of this.servers) {
      await eventually(async () => expect(await server.isReady(), `server ${server.name} is ready`).toBe(true));
    }
  }

  /** Waits until every transaction that is open now has ended. From then on, a lost request is done or never will be. */
  fence() {
    // Those who ask at about the same time share one.
    return (this.nextFence ??= new Promise((resolve) => setTimeout(resolve, 100)).then(async () => {
      this.nextFence = undefined;
      const [{ since }] = await this.sql('SELECT now()::text AS since');
      const older = "SELECT query FROM pg_stat_activity WHERE backend_type = 'client backend' AND xact_start < $1";
      await eventually(async () => expect(await this.sql(older, [since])).toEqual([]));
    }));
  }

  async close() {
    await Promise.all(this.servers.map((server) => server.kill()));
    this.receiver.close();
    await Promise.all([this.redis?.kill(), this.stripe.close(), this.smtp.close(), this.postgres.release()]);
    rmSync(this.folder, { recursive: true, force: true });
  }

  private get settings() {
    return {
      ...{ DATABASE_URL: this.databaseUrl, REDIS_URL: this.redis?.url ?? '', CLOCK_OFFSET_MS: String(this.offsetMs) },
      ...{ JWT_SECRET, RATE_LIMIT_PER_MINUTE: '0', WALLET_TRANSFERS: 'true', JOIN_URL: 'https://app.example/{code}' },
      ...this.stripe.env,
      ...this.smtp.settings,
      ...this.receiver.env,
    };
  }
}
