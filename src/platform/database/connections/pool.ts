import pg from 'pg';
import type { Log } from '../../log.js';

const POOL_WAIT_MS = 3000;

// A prepared statement that a migration has outdated, and a server that has become a standby.
const STATES_OF_SPOILT_CONNECTION = ['0A000', '25006'];

/**
 * A pool whose connections run `setUp` first. Settings go there and not in the startup `options`, which PgBouncer
 * refuses and which a URL's own `options` would replace.
 */
export function createPool(url: string, size: number, setUp: string, log: Log, pipeline: boolean = false): pg.Pool {
  const spoilt = new WeakSet<pg.ClientBase>();
  const setUpQuery = { text: setUp, query_timeout: POOL_WAIT_MS };
  const pool = new pg.Pool({
    connectionString: url,
    max: size,
    pipeline,
    connectionTimeoutMillis: POOL_WAIT_MS,
    idleTimeoutMillis: 60_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, though its type says void.
    onConnect: (client) => client.query(setUpQuery),
  });
  pool.on('error', (error) => log.warn({ reason: error.message }, 'An idle database connection was lost'));
  pool.on('connect', (client) => {
    // Whoever holds the connection learns of its loss from their query. Without a listener it would end the process.
    client.on('error', () => undefined);
    client.connection.on('errorMessage', ({ code }: pg.DatabaseError) => {
      if (STATES_OF_SPOILT_CONNECTION.includes(code ?? '')) spoilt.add(client);
    });
  });
  pool.on('release', (_error, client) => {
    if (spoilt.has(client)) void client.end();
  });
  return pool;
}
