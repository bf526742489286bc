import { sql, type Sql } from './sql.js';

/**
 * Holds `name` until the transaction ends. Such locks span the database, so the schema seeds the key. In `public` the
 * seed is the one that servers of every release use.
 */
export function advisoryLock(name: string): Sql {
  const seed = sql`CASE current_schema() WHEN 'public' THEN 0 ELSE hashtext(current_schema()) END`;
  return sql`SELECT pg_advisory_xact_lock(hashtextextended(${name}, ${seed}))`;
}
