// Times `npm start` in a fresh clone of a commit, until it says that it is ready.
// With --cold, npm has an empty cache and downloads every package.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { root } from '../scripts/run.mjs';
import { report, timeMs } from './support/report.mjs';

const { values, positionals } = parseArgs({ options: { cold: { type: 'boolean' } }, allowPositionals: true });
const output = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' }).trim();
const commit = output(root, 'git', 'rev-parse', '--short', '--verify', `${positionals[0] ?? 'HEAD'}^{commit}`);

async function untilReady(stdout) {
  for await (const line of createInterface(stdout)) if (line.startsWith('Muster is running')) return;
  throw new Error('`npm start` ended before it was ready');
}

const folder = mkdtempSync(join(tmpdir(), 'muster-first-start-'));
const clone = join(folder, 'muster');
try {
  // Under root, PostgreSQL runs as another user, who must be able to enter.
  chmodSync(folder, 0o755);
  output(root, 'git', 'clone', '--quiet', '--no-checkout', '.', clone);
  output(clone, 'git', 'checkout', '--quiet', '--detach', commit);

  const env = { ...process.env, PORT: '0', ...(values.cold && { npm_config_cache: join(folder, 'cache') }) };
  for (const name of ['DATABASE_URL', 'REDIS_URL', 'DATA_DIR', 'NODE_ENV']) env[name] = undefined;
  // In a process group of its own, so that one signal reaches npm and the server, as Ctrl-C does.
  const npm = spawn('npm', ['start'], { cwd: clone, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(npm, 'close');
  const stop = () => process.kill(-npm.pid, 'SIGINT');
  process.on('SIGINT', stop);
  const readyMs = await timeMs(() => untilReady(npm.stdout));
  npm.stdout.resume();
  stop();
  await closed;

  report(`${commit}: first start, ${values.cold ? 'empty' : 'present'} npm cache`, readyMs / 1000, 's');
  report(`${commit}: node_modules`, parseInt(output(clone, 'du', '-sk', 'node_modules')) / 1024, 'MB');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
