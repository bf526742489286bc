import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { freePort } from '../../src/platform/free-port.js';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

if (!hasRedis) {
  if (process.env.MUSTER_NO_SKIP) throw new Error('redis-server is not on PATH, and this run allows no skipped test');
  console.warn('The Redis tests are SKIPPED, because redis-server is not on PATH.');
}

/** A Redis of the test's own. It keeps nothing, so it comes back empty. */
export class TestRedis {
  private process: ChildProcess | undefined;

  private constructor(readonly port: number) {}

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  /** Has a port, and is not running yet. */
  static async stopped() {
    return new TestRedis(await freePort());
  }

  static async started(...settings: string[]) {
    return (await TestRedis.stopped()).start(...settings);
  }

  async start(...settings: string[]) {
    const args = ['--port', String(this.port), '--bind', '127.0.0.1', '--save', '', '--appendonly', 'no'];
    const cwd = mkdtempSync(join(tmpdir(), 'muster-redis-'));
    const server = (this.process = spawn('redis-server', [...args, ...settings], { cwd }));
    server.once('exit', () => rmSync(cwd, { recursive: true, force: true }));
    await new Promise((resolve, reject) => {
      server.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve(undefined));
      server.once('exit', () => reject(new Error('redis-server did not start')));
    });
    return this;
  }

  async empty() {
    const client = new Redis(this.url);
    await client.flushall().finally(() => client.disconnect());
  }

  async kill() {
    const server = this.process;
    this.process = undefined;
    if (server?.kill('SIGKILL')) await once(server, 'exit');
  }
}
