import { isDeepStrictEqual } from 'node:util';
import { certain } from '../../common/certain.js';
import { RowLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { Session, Transaction } from '../../platform/database/transaction.js';
import type { JsonObject } from './json.scalar.js';
import { mergeMetadata } from './metadata-rules.js';

/** The JSON travels as text, because Prisma gives some keys, such as `$type`, a meaning of its own. */
interface Stored {
  readonly id: string;
  readonly text: string;
}

/** A table of its own, so that nothing reads, writes or waits for metadata unless it was asked for. Checks no access. */
export class MetadataStore {
  private readonly byId = new RowLoader<{ id: string; content: JsonObject }>(
    async (ids) => {
      const rows = await this.database.rows<Stored>(
        sql`SELECT id, content::text AS text FROM metadata WHERE id = ANY(${ids}::uuid[])`,
      );
      return rows.map(({ id, text }) => ({ id, content: JSON.parse(text) as JsonObject }));
    },
    ({ id }) => id,
  );

  constructor(private readonly database: Session) {}

  async read(id: string): Promise<JsonObject> {
    return (await this.byId.find(id))?.content ?? {};
  }

  /** Returns whether anything changed. */
  async merge(tx: Transaction, id: string, values: JsonObject): Promise<boolean> {
    // Unlike FOR UPDATE, this also makes the first two writers take turns, when there is no row to lock yet.
    const [locked] = await tx.rows<Stored>(sql`
      INSERT INTO metadata (id, content) VALUES (${id}::uuid, '{}')
      ON CONFLICT (id) DO UPDATE SET content = metadata.content RETURNING id, content::text AS text`);
    const stored = JSON.parse(certain(locked, 'the metadata').text) as JsonObject;
    const merged = mergeMetadata(stored, values);
    if (isDeepStrictEqual(merged, stored)) return false;
    await tx.write(sql`UPDATE metadata SET content = ${JSON.stringify(merged)}::text::jsonb WHERE id = ${id}::uuid`);
    return true;
  }
}
