import { type Clock, later, MINUTE_MS } from '../../platform/clock.js';
import type { Database } from '../../platform/database/database.js';
import { insertRows, sql } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { KeepObject, NewObject, ObjectStore } from '../../platform/object-store.js';
import { type Bucket, BucketFailure } from './bucket.js';

/** Longer than any upload can take, or be on its way after we gave up on it. */
const UPLOAD_MS = 10 * MINUTE_MS;
const RETRY_MS = MINUTE_MS;

/** False if the sweep has taken the upload for dead. */
async function keep(tx: Transaction, id: string): Promise<boolean> {
  const kept = await tx.rows(sql`DELETE FROM loose_objects WHERE id = ${id}::uuid AND "isUploading" RETURNING id`);
  return kept.length > 0;
}

/** PostgreSQL knows of every object from before it is uploaded until after it is removed. */
export class BucketStore implements ObjectStore {
  constructor(
    private readonly bucket: Bucket,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async upload<Result>(object: NewObject, record: (keep: KeepObject) => Promise<Result>): Promise<Result> {
    const { id } = object;
    const removeAt = later(this.clock.now(), UPLOAD_MS);
    await this.database.transaction((tx) =>
      tx.write(insertRows('loose_objects', [{ id, removeAt, isUploading: true }])),
    );
    // If this fails, the object may yet arrive, so it is removed at `removeAt` and no sooner.
    await this.bucket.put(object);
    let isTooLate = false;
    try {
      return await record(async (tx) => {
        isTooLate = !(await keep(tx, id));
        if (isTooLate) throw new BucketFailure();
      });
    } catch (error) {
      // A commit whose answer was lost has kept the object, and then `remove` finds no row. If it fails, the sweep follows.
      await (isTooLate ? this.removeAgain(id) : this.remove([id], removeAt)).catch(() => undefined);
      throw error;
    }
  }

  read(id: string): Promise<Uint8Array | null> {
    return this.bucket.get(id);
  }

  async findDue(now: Date, limit: number): Promise<string[]> {
    const due = await this.database.rows<{ id: string }>(sql`
      SELECT id FROM loose_objects WHERE "removeAt" <= ${now} ORDER BY "removeAt" LIMIT ${limit}::int`);
    return due.map(({ id }) => id);
  }

  /** Removes those that are loose and due. Putting them off first keeps other servers away, and is the retry. */
  async remove(ids: readonly string[], dueBy: Date = this.clock.now()): Promise<void> {
    const claimed = await this.database.rows<{ id: string }>(sql`
      UPDATE loose_objects SET "isUploading" = false, "removeAt" = ${later(this.clock.now(), RETRY_MS)}
      WHERE id = ANY(${ids}::uuid[]) AND "removeAt" <= ${dueBy} RETURNING id`);
    // The bucket has logged each failure.
    const outcomes = await Promise.allSettled(claimed.map(({ id }) => this.bucket.delete(id).then(() => id)));
    const removedIds = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []));
    await this.database.rows(sql`DELETE FROM loose_objects WHERE id = ANY(${removedIds}::uuid[])`);
  }

  /** The sweep may have come before the object did. */
  private async removeAgain(id: string): Promise<void> {
    await this.database.rows(sql`
      INSERT INTO loose_objects VALUES (${id}::uuid, 'epoch', false) ON CONFLICT (id) DO UPDATE SET "removeAt" = 'epoch'`);
    await this.remove([id]);
  }
}
