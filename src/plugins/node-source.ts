import { changeWithoutValues } from '../groups/events/event-details.js';
import type { EventDetails } from '../groups/policy/kind.js';
import type { GroupReader } from '../groups/reading/group-reader.js';
import type { RowLoader } from '../platform/database/loaders.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Viewer } from '../users/viewer.js';

export interface Identified {
  readonly id: string;
}

/** Stores the new metadata in this transaction, and tells whether that changed anything. */
export type WriteMetadata = (tx: Transaction) => Promise<boolean>;

/** What an update event says of a change to metadata. */
export const METADATA_CHANGED: EventDetails = { changes: [changeWithoutValues('metadata')] };

export interface MetadataRules<Row> {
  /** Absent: whoever holds the object. */
  isShownTo?(viewer: Viewer | null, row: Row): boolean;
  /** Refuses unless the viewer may write it, calls `write`, and logs the event if there is one. */
  change(viewer: Viewer, row: Row, write: WriteMetadata): Promise<unknown>;
}

/** One type that implements `Node`, or an interface whose types all do. */
export interface NodeSource<Row extends Identified = Identified> {
  readonly type: string;
  /** The table whose primary key, `id`, is the id of the node. */
  readonly table: string;
  /** For an id that the table has. It refuses as the type's own query does, and reads through shared loaders only. */
  find(viewer: Viewer | null, id: string): Promise<Row>;
  /** Given if and only if `type` is an interface. */
  objectTypeOf?(row: Row): string;
  /** Absent: the type has no metadata. */
  readonly metadata?: MetadataRules<Row>;
}

/** The `find` of rows that are for those who may read their group. */
export function inGroup<Row extends Identified & { readonly groupId: string }>(
  groups: GroupReader,
  rows: RowLoader<Row>,
): NodeSource<Row>['find'] {
  return async (viewer, id) => {
    const row = await rows.get(id);
    await groups.find(viewer, row.groupId);
    return row;
  };
}
