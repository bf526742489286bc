import { execFile, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { report } from './report.mjs';

const SCRIPT = fileURLToPath(new URL('wrk.lua', import.meta.url));

/** As a variable's value, it becomes a new idempotency key in each request. */
export const FRESH_KEY = '@KEY@';

/** Sends `requests`, each `{ token, query, variables }`, round and round with wrk. Throws if any fails. */
export async function load(origin, requests, { seconds, connections = 64 }) {
  const folder = mkdtempSync(join(tmpdir(), 'muster-load-'));
  try {
    const file = join(folder, 'requests');
    writeFileSync(file, requests.map(({ token, ...body }) => `${token}\t${JSON.stringify(body)}\n`).join(''));
    const options = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout=20s', '-s', SCRIPT];
    const { stdout } = await promisify(execFile)('wrk', [
      ...options,
      origin,
      '--',
      file,
      randomBytes(4).toString('hex'),
    ]);
    const [, rate, p50, p99, failed, firstFailure] = /RESULT (\S+) (\S+) (\S+) (\d+) (.*)/.exec(stdout);
    if (failed !== '0') throw new Error(`${failed} requests failed. ${firstFailure}`);
    return { rate: Number(rate), p50: Number(p50), p99: Number(p99) };
  } catch (error) {
    throw error.code === 'ENOENT' ? new Error('This benchmark needs wrk on PATH') : error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const ROUNDS = 3;
export const SECONDS = Number(process.env.BENCH_SECONDS ?? 8);

/** Warms each contender up, then runs them in turn, so that a slow minute of the machine hits all. Returns median rates. */
export async function compareRates(contenders, { rounds = ROUNDS, seconds = SECONDS } = {}) {
  const runs = contenders.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, { origin, requests }] of contenders.entries()) {
      const list = Array.isArray(requests) ? requests : requests(round);
      const run = await load(origin, list, { seconds: round === 0 ? SECONDS : seconds });
      if (round > 0) runs[index].push(run);
    }
  }
  return contenders.map(({ name }, index) => {
    const sorted = runs[index].sort((a, b) => a.rate - b.rate);
    const [slowest, middle, fastest] = [sorted[0], sorted[Math.floor(rounds / 2)], sorted.at(-1)];
    report(name, middle.rate, '/s');
    const range = `${slowest.rate.toFixed(0)} to ${fastest.rate.toFixed(0)} over ${rounds} runs`;
    console.log(`    p50 ${middle.p50.toFixed(1)} ms, p99 ${middle.p99.toFixed(1)} ms; ${range}`);
    return middle.rate;
  });
}

export function residentMegabytes(pid) {
  const kilobytes =
    process.platform === 'linux'
      ? /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]
      : spawnSync('ps', ['-o', 'rss=', '-p', String(pid)]).stdout;
  return (Number(kilobytes) * 1024) / 1e6;
}
