import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Site } from '../faults/site.js';
import { JWT_SECRET } from '../support/people.js';
import { ServerProcess } from '../support/process.js';

/** A DATA_DIR for one test, in a folder that only its owner can enter. What runs on it ends with the test. */
export class EmbeddedHome {
  readonly folder = mkdtempSync(join(tmpdir(), 'muster-home-'));
  readonly env = { DATA_DIR: join(this.folder, 'data'), JWT_SECRET, RATE_LIMIT_PER_MINUTE: '0' };
  private readonly servers: ServerProcess[] = [];

  constructor() {
    onTestFinished(async () => {
      await Promise.all(this.servers.map((server) => server.stop()));
      this.killPostgres();
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    });
  }

  async serve() {
    const server = await ServerProcess.start(this.env);
    this.servers.push(server);
    return server;
  }

  /** Its database, found the way that docs/operations.md tells. */
  site() {
    const password = readFileSync(join(this.env.DATA_DIR, 'postgres-password'), 'utf8');
    return new Site(`postgres://muster:${password}@127.0.0.1:${this.pidFile()[3]}/postgres`);
  }

  postgresPid() {
    return Number(this.pidFile()[0]) || undefined;
  }

  /** Like a power cut: the postmaster and its children, with no chance to write anything. */
  killPostgres() {
    const pid = this.postgresPid();
    if (!pid || !this.runsHere(pid)) return;
    const children = spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' }).stdout?.match(/\d+/g) ?? [];
    spawnSync('/bin/sh', ['-c', `kill -9 ${[pid, ...children].join(' ')}`]);
  }

  /** The pid may be a container's. */
  private runsHere(pid: number) {
    if (process.platform !== 'linux') return true;
    const command = `/proc/${pid}/cmdline`;
    return existsSync(command) && readFileSync(command, 'utf8').includes(`port=${this.pidFile()[3]}\0`);
  }

  private pidFile() {
    const file = join(this.env.DATA_DIR, 'postgres', 'postmaster.pid');
    return existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
  }
}
