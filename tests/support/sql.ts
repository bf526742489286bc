import pg from 'pg';

export function urlOfDatabase(postgresUrl: string, name: string) {
  return Object.assign(new URL(postgresUrl), { pathname: `/${name}` }).href;
}

/** Runs SQL on a connection of its own. */
export async function runSql(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url);
  // The query fails too, if the connection does.
  client.on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Holds the locks that a statement takes until `release`, to make requests wait at a chosen point. */
export async function holdLocks(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url);
  client.on('error', () => undefined);
  await client.connect();
  await client.query('BEGIN');
  await client.query(text, values);
  return {
    /** How many sessions of this database wait for a lock. */
    async waiting() {
      const query = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
      // A transaction otherwise sees the activity as it was at its first look.
      await client.query('SELECT pg_stat_clear_snapshot()');
      return (await client.query(query)).rows.length;
    },
    release: () => client.end(),
  };
}
