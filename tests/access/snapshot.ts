import pg from 'pg';

/** Copies every table of the product, to put them all back far faster than the API could make them again. */
export async function takeSnapshot(databaseUrl: string) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  const { rows } = await client.query(
    "SELECT quote_ident(tablename) AS name FROM pg_tables WHERE schemaname = 'public'",
  );
  const tables: string[] = rows.map(({ name }) => name);
  await client.query(tables.map((table) => `CREATE TEMPORARY TABLE "saved ${table}" AS TABLE ${table}`).join(';'));
  // Turns off foreign keys and triggers for this session, so that the order of the tables does not matter.
  await client.query('SET session_replication_role = replica');
  const restore = tables
    .map((table) => `DELETE FROM ${table}; INSERT INTO ${table} OVERRIDING SYSTEM VALUE TABLE "saved ${table}"`)
    .join(';');
  return { restore: () => client.query(restore), close: () => client.end() };
}
