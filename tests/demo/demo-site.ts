import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect, inject } from 'vitest';
import { buildApp } from '../../src/app.js';
import type { Username } from '../../src/demo/cast.js';
import { seedDemo } from '../../src/demo/seed.js';
import { welcome } from '../../src/demo/welcome.js';
import { readSettings, type Settings } from '../../src/platform/settings.js';
import { MeDocument } from '../generated/operations.js';
import { Client } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { COMPILED_AT_ONCE, JWT_SECRET, Person } from '../support/people.js';
import { runSql, urlOfDatabase } from '../support/sql.js';
import { TestClock } from '../support/world.js';

/** The demo people, with the tokens that the demo page gets. */
export async function demoPeople(origin: string) {
  const response = await fetch(`${origin}/demo/people.json`);
  const { people } = (await response.json()) as { people: { username: Username; token: string }[] };
  const entries = people.map(async ({ username, token }) => {
    const { me } = await new Client(origin, token).run(MeDocument);
    return [username, new Person(origin, token, me.id, username)];
  });
  return Object.fromEntries(await Promise.all(entries)) as Record<Username, Person>;
}

type Database = Awaited<ReturnType<typeof createDatabase>>;

/** What an earlier start left behind, or an empty database. */
export interface DemoData {
  readonly database: Database;
  /** The text of `demo.json`. */
  readonly marker?: string;
  /** Where the clock starts. */
  readonly now?: string;
}

async function serveDemo(settings: Settings, clock: TestClock) {
  const app = buildApp(settings, clock);
  await app.start();
  const groupToTry = await seedDemo(app.endpoint, settings);
  const origin = await app.listen();
  return { app, origin, printed: welcome(origin, settings, groupToTry) };
}

/**
 * A real server in demo mode. It runs in this process on the tests' PostgreSQL, which saves seconds at each start.
 * The package's tests run demo mode as the command does.
 */
export class DemoSite {
  private constructor(
    private server: Awaited<ReturnType<typeof serveDemo>>,
    private readonly settings: Settings,
    private readonly clock: TestClock,
    private readonly database: Database,
    readonly people: Record<Username, Person>,
  ) {}

  static async start({ database, marker, now }: DemoData, env: Record<string, string> = {}) {
    const DATA_DIR = mkdtempSync(join(tmpdir(), 'muster-demo-'));
    if (marker) writeFileSync(join(DATA_DIR, 'demo.json'), marker);
    const demo = readSettings({ DATA_DIR, PORT: '0', RATE_LIMIT_PER_MINUTE: '0', LOG_LEVEL: 'error', ...env });
    const settings = { ...demo, DATABASE_URL: database.url, JWT_SECRET };
    const clock = new TestClock();
    if (now) clock.set(now);
    const server = await serveDemo(settings, clock);
    return new DemoSite(server, settings, clock, database, await demoPeople(server.origin));
  }

  get origin() {
    return this.server.origin;
  }

  get printed() {
    return this.server.printed;
  }

  /** Moves the server's clock, and acts on the deadlines that it passes. */
  async pass(ms: number) {
    this.clock.advance(ms);
    await this.server.app.platform.deadlines.sweep();
  }

  /** On the same port and data. */
  async restart(whileDown = async () => {}) {
    await this.server.app.close();
    try {
      await whileDown();
    } finally {
      this.server = await serveDemo({ ...this.settings, PORT: Number(new URL(this.origin).port) }, this.clock);
    }
  }

  /** Leaves the database. */
  async stop(): Promise<DemoData> {
    await Promise.all(Object.values(this.people).map((person) => person.close()));
    await this.server.app.close();
    const marker = readFileSync(join(this.settings.DATA_DIR, 'demo.json'), 'utf8');
    rmSync(this.settings.DATA_DIR, { recursive: true });
    return { database: this.database, marker, now: this.clock.now().toISOString() };
  }

  /** Its audit must pass. */
  async close() {
    const audit = await this.server.app.audit();
    await this.stop();
    await this.database.drop();
    expect(audit).toEqual([]);
  }
}

async function copyOf({ url }: Database): Promise<Database> {
  const postgresUrl = inject('postgresUrl');
  const name = `muster_test_${randomBytes(6).toString('hex')}`;
  await runSql(postgresUrl, `CREATE DATABASE ${name} TEMPLATE ${new URL(url).pathname.slice(1)}`);
  const drop = () => runSql(postgresUrl, `DROP DATABASE ${name} WITH (FORCE)`);
  return { url: urlOfDatabase(postgresUrl, name), drop };
}

// Vitest sets a worker's fixture up again for each `test` that extends this one.
let seeded: DemoData | undefined;

/** A `test` whose `site` is one demo server for the whole file, on a copy of the data that its worker seeded once. */
export const test = base.extend<{ original: DemoData; site: DemoSite }>({
  original: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      if (seeded) return use(seeded);
      seeded = await (await DemoSite.start({ database: await createDatabase() })).stop();
      await use(seeded);
      await seeded.database.drop();
    },
    { scope: 'worker' },
  ],
  site: [
    async ({ original }, use) => {
      const site = await DemoSite.start({ ...original, database: await copyOf(original.database) }, COMPILED_AT_ONCE);
      await use(site);
      await site.close();
    },
    { scope: 'file' },
  ],
});
