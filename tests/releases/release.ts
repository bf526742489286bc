import { readdirSync, readFileSync } from 'node:fs';
import { migrate } from '../../src/platform/database/migrations.js';
import { createDatabase } from '../support/database.js';
import { runSql } from '../support/sql.js';
import { TestClock, World } from '../support/world.js';

interface Exchange {
  as: string;
  variables: Record<string, unknown>;
  result: unknown;
}

interface Facts {
  recordedAt: string;
  embeddedPostgres: number;
  settings: string[];
  commands: string[];
  cast: Record<string, Record<string, unknown>>;
  ids: Record<string, string>;
  givenUpWebhooks: string[];
  waitingWebhooks: string[];
  retries: (Exchange & { query: string })[];
  queries: Record<string, string>;
}

/** What record.mjs kept of one release, in a folder that is named after its stored format. */
export class Release {
  readonly facts: Facts;

  private constructor(readonly name: string) {
    this.facts = JSON.parse(this.read('facts.json'));
  }

  static all() {
    const entries = readdirSync(new URL('.', import.meta.url), { withFileTypes: true });
    return entries.filter((entry) => entry.isDirectory()).map(({ name }) => new Release(name));
  }

  get answers(): (Exchange & { name: string })[] {
    const lines = this.read('answers.jsonl').trim().split('\n');
    return lines.map((line) => JSON.parse(line));
  }

  read(file: string) {
    return readFileSync(new URL(`${this.name}/${file}`, import.meta.url), 'utf8');
  }

  /** Restores the release's data, migrates it, and serves it from the moment at which the recording ended. */
  async upgrade(env: Record<string, string> = {}) {
    const database = await createDatabase({ migrated: false });
    await runSql(database.url, this.read('dump.sql'));
    await migrate(database.url);
    const clock = new TestClock();
    clock.set(this.facts.recordedAt);
    const world = await World.serve(database.url, clock, env);
    const people = Object.entries(this.facts.cast).map(async ([sub, claims]) => [
      sub,
      await world.person({ sub, ...claims }),
    ]);
    const cast: Record<string, Awaited<ReturnType<World['person']>>> = Object.fromEntries(await Promise.all(people));
    return { world, cast, close: () => world.close().then(database.drop) };
  }
}
