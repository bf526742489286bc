import type { Database } from '../../../platform/database/database.js';
import { sql, type Sql } from '../../../platform/database/sql.js';

/**
 * Runs a query that adds many rows up into few. The planner cannot tell how large a group is, or how many parts its
 * expenses have. Expecting few, it would sort them all, on disk, which takes three times as long as hashing them.
 * With sorting off it would rather walk a whole index than sort, so order by no column that has one.
 */
export function sumRows<Row>(database: Database, query: Sql): Promise<Row[]> {
  return database.transaction(async (tx) => {
    await tx.rows(sql`SET LOCAL enable_sort = off`);
    return tx.rows<Row>(query);
  });
}
