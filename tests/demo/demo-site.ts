import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from 'vitest';
import type { Username } from '../../src/demo/cast.js';
import { MeDocument } from '../generated/operations.js';
import { Client } from '../support/client.js';
import { Person } from '../support/people.js';
import { muster, ServerProcess } from '../support/process.js';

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

/** A real `muster serve` in demo mode, with a folder of its own. */
export class DemoSite {
  private constructor(
    private server: ServerProcess,
    private readonly env: { DATA_DIR: string },
    readonly people: Record<Username, Person>,
  ) {}

  static async start() {
    const env = { DATA_DIR: mkdtempSync(join(tmpdir(), 'muster-demo-')), RATE_LIMIT_PER_MINUTE: '0' };
    const server = await ServerProcess.start(env);
    return new DemoSite(server, env, await demoPeople(server.origin));
  }

  get origin() {
    return this.server.origin;
  }

  get printed() {
    return this.server.output.stdout;
  }

  /** On the same port and data. */
  async restart(whileDown = async () => {}) {
    await this.server.stop();
    try {
      await whileDown();
    } finally {
      this.server = await ServerProcess.start({ ...this.env, PORT: new URL(this.origin).port });
    }
  }

  audit() {
    return muster(['audit'], this.env);
  }

  async close() {
    await Promise.all(Object.values(this.people).map((person) => person.close()));
    await this.server.stop();
    rmSync(this.env.DATA_DIR, { recursive: true, force: true });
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
      expect(audit).toMatchObject({ exitCode: 0 });
    },
    { scope: 'file' },
  ],
});
