import { setImmediate as nextTurn } from 'node:timers/promises';
import { vi } from 'vitest';
import type { Database } from '../../src/platform/database/database.js';

/**
 * Hands over the database's replies in the order asked, each once the loaders have acted on the last. Otherwise two
 * replies that happen to arrive together share their next batch, and a count of statements is a matter of luck.
 */
export function orderReplies(database: Database) {
  const rows = database.rows.bind(database);
  let settled: Promise<unknown> = Promise.resolve();
  return vi.spyOn(database, 'rows').mockImplementation((query) => {
    const reply = rows(query);
    const handedOver = Promise.allSettled([settled, reply]).then(() => reply);
    // A loader that is asked in one turn starts its batch in the next.
    settled = Promise.allSettled([handedOver])
      .then(() => nextTurn())
      .then(() => nextTurn());
    return handedOver;
  });
}
