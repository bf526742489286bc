import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from 'vitest';
import { buildApp } from '../../src/app.js';
import type { Username } from '../../src/demo/cast.js';
import { seedDemo } from '../../src/demo/seed.js';
import { welcome } from '../../src/demo/welcome.js';
import { readSettings, type Settings } from '../../src/platform/settings.js';
import { MeDocument } from '../generated/operations.js';
import { Client } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { COMPILED_AT_ONCE, JWT_SECRET, Person } from '../support/people.js';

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

async function serveDemo(settings: Settings) {
  const app = buildApp(settings);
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
    private readonly dropDatabase: () => Promise<unknown>,
    readonly people: Record<Username, Person>,
  ) {}

  static async start() {
    const database = await createDatabase();
    const DATA_DIR = mkdtempSync(join(tmpdir(), 'muster-demo-'));
    const demo = readSettings({
      DATA_DIR,
      PORT: '0',
      RATE_LIMIT_PER_MINUTE: '0',
      LOG_LEVEL: 'error',
      ...COMPILED_AT_ONCE,
    });
    const settings = { ...demo, DATABASE_URL: database.url, JWT_SECRET };
    const server = await serveDemo(settings);
    return new DemoSite(server, settings, database.drop, await demoPeople(server.origin));
  }

  get origin() {
    return this.server.origin;
  }

  get printed() {
    return this.server.printed;
  }

  /** On the same port and data. */
  async restart(whileDown = async () => {}) {
    await this.server.app.close();
    try {
      await whileDown();
    } finally {
      this.server = await serveDemo({ ...this.settings, PORT: Number(new URL(this.origin).port) });
    }
  }

  audit() {
    return this.server.app.audit();
  }

  async close() {
    await Promise.all(Object.values(this.people).map((person) => person.close()));
    await this.server.app.close();
    await this.dropDatabase();
    rmSync(this.settings.DATA_DIR, { recursive: true, force: true });
  }
}

/** A `test` whose `site` is one demo server for the whole file. At the end, its audit must pass. */
export const test = base.extend<{ site: DemoSite }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await DemoSite.start();
      await use(site);
      const audit = await site.audit();
      await site.close();
      expect(audit).toEqual([]);
    },
    { scope: 'file' },
  ],
});
