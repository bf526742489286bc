import type { Transaction } from './database/transaction.js';

export interface NewObject {
  readonly id: string;
  readonly contentType: string;
  readonly content: Buffer;
}

/** Call it in the transaction that stores the row which refers to the object. */
export type KeepObject = (tx: Transaction) => Promise<void>;

/** Files outside PostgreSQL. It removes every object whose id is put in `loose_objects`. */
export interface ObjectStore {
  /** Uploads, and then runs `record`. Unless that commits a call of `keep`, the object is removed, even after a crash. */
  upload<Result>(object: NewObject, record: (keep: KeepObject) => Promise<Result>): Promise<Result>;
  /** Null if there is no such object. */
  read(id: string): Promise<Uint8Array | null>;
}
