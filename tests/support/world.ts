import pg from 'pg';
import { test as base, expect, vi } from 'vitest';
import { type App, buildApp } from '../../src/app.js';
import { migrate } from '../../src/platform/database/migrations.js';
import { createLog } from '../../src/platform/log.js';
import { readSettings } from '../../src/platform/settings.js';
import { migrationsOf } from '../../src/plugins/plugin-migrations.js';
import type { Plugin } from '../../src/plugins/plugin.js';
import { createDatabase } from './database.js';
import { orderReplies } from './ordered-replies.js';
import { COMPILED_AT_ONCE, JWT_SECRET, People } from './people.js';
import { holdLocks, runSql } from './sql.js';

/** Runs at the speed of real time, and can jump. */
export class TestClock {
  private offsetMs = 0;

  now() {
    return new Date(Date.now() + this.offsetMs);
  }

  advance(ms: number) {
    this.offsetMs += ms;
  }

  set(instant: string) {
    this.offsetMs = Date.parse(instant) - Date.now();
  }
}

type Env = Record<string, string>;

/** A real server on a free port, with a database of its own and a clock that tests can move. */
export class World extends People {
  private readonly siblings: World[] = [];
  private cleanUp: () => Promise<unknown> = async () => {};

  private constructor(
    origin: string,
    readonly app: App,
    readonly databaseUrl: string,
    readonly clock: TestClock,
    private readonly env: Env,
    private readonly plugins: Plugin[],
    /** Every line that the server has logged. */
    readonly logs: Record<string, unknown>[],
  ) {
    super(origin);
  }

  static async start(env: Env = {}, plugins: Plugin[] = []) {
    const database = await createDatabase();
    const world = await World.serve(database.url, new TestClock(), env, plugins);
    world.cleanUp = database.drop;
    return world;
  }

  /** A server on a database that the caller looks after. */
  static async serve(databaseUrl: string, clock: TestClock, env: Env, plugins: Plugin[] = []) {
    const logs: Record<string, unknown>[] = [];
    const log = createLog(env.LOG_LEVEL ?? 'info', { write: (line) => logs.push(JSON.parse(line)) });
    const defaults = { PORT: '0', DATABASE_URL: databaseUrl, JWT_SECRET, RATE_LIMIT_PER_MINUTE: '0' };
    if (plugins.length > 0) await migrate(databaseUrl, { added: migrationsOf(plugins) });
    const app = buildApp(readSettings({ ...defaults, ...COMPILED_AT_ONCE, ...env }), clock, log, plugins);
    await app.start();
    return new World(await app.listen(), app, databaseUrl, clock, env, plugins, logs);
  }

  /** Another server on the same database and clock. It closes with this one. */
  async sibling(env: Env = {}, plugins = this.plugins) {
    const sibling = await World.serve(this.databaseUrl, this.clock, { ...this.env, ...env }, plugins);
    this.siblings.push(sibling);
    return sibling;
  }

  /** Jumps the clock, and lets everything that fell due happen. */
  async pass(ms: number) {
    this.clock.advance(ms);
    await this.app.platform.deadlines.sweep();
  }

  sql(text: string, values?: unknown[]) {
    return runSql(this.databaseUrl, text, values);
  }

  holdLocks(text: string, values?: unknown[]) {
    return holdLocks(this.databaseUrl, text, values);
  }

  /** Makes requests really race: they start while the group is locked, and are let go once `waiters` of them wait. */
  async race<Result>(groupId: string, start: () => Promise<Result>, waiters = 2) {
    const lock = await this.holdLocks('SELECT FROM groups WHERE id = $1 FOR NO KEY UPDATE', [groupId]);
    const result = start();
    result.catch(() => undefined);
    try {
      await expect.poll(() => lock.waiting()).toBeGreaterThanOrEqual(waiters);
    } finally {
      await lock.release();
    }
    return result;
  }

  /** How many SQL statements `work` causes. Background work is kept out by taking the least of several tries. */
  async countStatements(work: () => Promise<unknown>, tries = 3) {
    const counts: number[] = [];
    const { database } = this.app.platform;
    for (let attempt = 0; attempt < tries; attempt++) {
      const query = vi.spyOn(pg.Client.prototype, 'query');
      const ordering = orderReplies(database);
      try {
        await work();
        const ownClients = (database.pool as unknown as { _clients: unknown[] })._clients;
        counts.push(query.mock.contexts.filter((client) => ownClients.includes(client)).length);
      } finally {
        query.mockRestore();
        ordering.mockRestore();
      }
    }
    return Math.min(...counts);
  }

  /** The audit passes, and nothing unexpected was logged. */
  async expectSound() {
    expect(
      [this, ...this.siblings].flatMap(({ logs }) => logs.splice(0).filter(({ level }) => Number(level) >= 50)),
    ).toEqual([]);
    expect(await this.app.audit()).toEqual([]);
  }

  async close() {
    await Promise.all(this.siblings.map((sibling) => sibling.close()));
    await this.closeClients();
    await this.app.close();
    await this.cleanUp();
  }
}

/** A `test` whose `world` is one server for the whole file. After each test, the world must be sound. */
export function testWith(env: Env, plugins: Plugin[] = []) {
  return base.extend<{ fileWorld: World; world: World }>({
    fileWorld: [
      // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
      async ({}, use) => {
        const world = await World.start(env, plugins);
        await use(world);
        await world.close();
      },
      { scope: 'file' },
    ],
    world: async ({ fileWorld }, use) => {
      await use(fileWorld);
      await fileWorld.closeClients();
      await fileWorld.expectSound();
    },
  });
}

export const test = testWith({});
