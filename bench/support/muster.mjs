// The product as its users run it: the built command, on a PostgreSQL of its own with fsync on.
import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import pg from 'pg';
import { buildIfNeeded, root } from '../../scripts/steps.mjs';

buildIfNeeded();
const { openEmbeddedPostgres } = await import('../../dist/platform/embedded/embedded-postgres.js');

const MAIN = join(root, 'dist', 'main.js');
const INFO_LINES = /^\{"level":30,.*\n/gm;
const JWT_SECRET = 'a secret that only the benchmarks use, of 32 bytes or more';

export function token(claims) {
  return jwt.sign(claims, JWT_SECRET, { expiresIn: '2h' });
}

/** Returns a function that runs an operation and throws on any error. */
export function client(origin, bearer) {
  return async (query, variables) => {
    const response = await fetch(`${origin}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(bearer && { authorization: `Bearer ${bearer}` }) },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    if (errors) throw new Error(JSON.stringify(errors[0]));
    return data;
  };
}

/** Starts a Node program that prints the address of its /graphql, and waits for that. */
async function startServer(args, env) {
  const child = spawn(process.execPath, args, {
    env: { PATH: process.env.PATH, NODE_ENV: 'production', PORT: '0', JWT_SECRET, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const origin = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const found = /(http:\/\/127\.0\.0\.1:\d+)\/graphql/.exec(text);
      if (found) resolve(found[1]);
      else process.stderr.write(String(text).replaceAll(INFO_LINES, ''));
    });
    child.once('exit', () => reject(new Error(`${args.join(' ')} ended before it listened`)));
  });
  const stop = async () => {
    if (child.kill('SIGTERM')) await once(child, 'exit');
  };
  return { origin, pid: child.pid, stop };
}

/** The rate limit is counted as always, but set out of reach. */
export function startMuster(databaseUrl, env = {}) {
  const profiling = process.env.PROFILE_DIR ? ['--cpu-prof', `--cpu-prof-dir=${process.env.PROFILE_DIR}`] : [];
  return startServer([...profiling, MAIN, 'serve'], {
    DATABASE_URL: databaseUrl,
    RATE_LIMIT_PER_MINUTE: '1000000',
    ...env,
  });
}

/** PostgreSQL records the time of each commit only if it was told so before its start. */
async function recordCommitTimes(folder) {
  const postgres = await openEmbeddedPostgres(folder);
  const pool = new pg.Pool({ connectionString: postgres.url });
  await pool.query('ALTER SYSTEM SET track_commit_timestamp = on');
  await pool.end();
  await postgres.release();
}

/**
 * Runs `work` against a fresh database and server, ends with `muster audit`, and cleans up whatever happens. `env` has
 * more settings for the server.
 */
export async function withMuster(work, { env, needsCommitTimes } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'muster-bench-'));
  if (needsCommitTimes) await recordCommitTimes(folder);
  const postgres = await openEmbeddedPostgres(folder);
  const pool = new pg.Pool({ connectionString: postgres.url, max: 2 });
  let server;
  try {
    server = await startMuster(postgres.url, env);
    const { origin, pid } = server;
    const person = async (claims = {}) => {
      const bearer = token({ sub: randomUUID(), ...claims });
      const run = client(origin, bearer);
      return { id: (await run('{ me { id } }')).me.id, token: bearer, run };
    };
    const sql = async (text, values) => (await pool.query(text, values)).rows;
    const result = await work({ origin, pid, databaseUrl: postgres.url, person, sql });
    const audit = spawnSync(process.execPath, [MAIN, 'audit'], {
      env: { DATABASE_URL: postgres.url },
      encoding: 'utf8',
    });
    if (audit.status !== 0) throw new Error(`muster audit failed:\n${audit.stdout.slice(0, 2000)}${audit.stderr}`);
    return result;
  } finally {
    await server?.stop();
    await pool.end();
    await postgres.release();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The SQL statements of each request, on a server in this process. The least of 20 tries leaves out background work. */
export async function countStatements(databaseUrl, requests) {
  const { createMuster } = await import('../../dist/index.js');
  const settings = { DATABASE_URL: databaseUrl, JWT_SECRET, PORT: 0, LOG_LEVEL: 'error', NODE_ENV: 'production' };
  const muster = await createMuster({ settings });
  const { query } = pg.Client.prototype;
  let count = 0;
  pg.Client.prototype.query = function (...args) {
    count++;
    return query.apply(this, args);
  };
  try {
    const origin = await muster.listen();
    const least = requests.map(() => Infinity);
    for (let attempt = 0; attempt < 20; attempt++) {
      for (const [index, request] of requests.entries()) {
        count = 0;
        await send(origin, request);
        least[index] = Math.min(least[index], count);
      }
    }
    return least;
  } finally {
    pg.Client.prototype.query = query;
    await muster.close();
  }
}

/** Sends one of the requests that `load` takes. */
export function send(origin, { token: bearer, query, variables }) {
  return client(origin, bearer)(query, variables);
}

/** Runs `work` with the origin of a server from `bench/baselines/`. */
export async function withBaseline(name, env, work) {
  const baseline = await startServer([join(root, 'bench', 'baselines', `${name}.mjs`)], env);
  try {
    return await work(baseline.origin);
  } finally {
    await baseline.stop();
  }
}
