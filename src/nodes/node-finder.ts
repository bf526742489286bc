import { join, raw } from '@prisma/client/runtime/client';
import { certain } from '../common/certain.js';
import type { ErrorCode } from '../common/error-codes.js';
import { Refusal } from '../common/refusal.js';
import { RowLoader } from '../platform/database/loaders.js';
import { listOf, sql, tableName } from '../platform/database/sql.js';
import type { Session } from '../platform/database/transaction.js';
import type { Identified, NodeSource } from '../plugins/node-source.js';
import type { Viewer } from '../users/viewer.js';

const NOT_FOR_THIS_VIEWER: readonly ErrorCode[] = ['UNAUTHENTICATED', 'ACCESS_DENIED', 'NOT_FOUND', 'GROUP_NOT_FOUND'];

export interface FoundNode {
  readonly source: NodeSource;
  readonly node: Identified & { readonly __typename: string };
}

interface Location extends Identified {
  readonly sourceIndex: number;
}

/** An id does not say what it names. One statement asks every table, for all the ids that are wanted at the time. */
export class NodeFinder {
  private readonly locations: RowLoader<Location>;

  constructor(
    database: Session,
    private readonly sources: readonly NodeSource[],
  ) {
    const probes = sources.map(
      ({ table }, index) => sql`SELECT ${raw(String(index))} FROM ${tableName(table)} WHERE id = wanted.id`,
    );
    this.locations = new RowLoader(
      (ids) =>
        database.rows<Location>(sql`
          SELECT * FROM unnest(${listOf(ids)}) wanted (id),
            LATERAL (${join(probes, ' UNION ALL ')} LIMIT 1) found ("sourceIndex")`),
      ({ id }) => id,
    );
  }

  /** Null alike for what does not exist and what the viewer may not read. */
  async find(viewer: Viewer | null, id: string): Promise<FoundNode | null> {
    const location = await this.locations.find(id);
    if (!location) return null;
    const source = certain(this.sources[location.sourceIndex], 'the source of the node');
    try {
      const row = await source.find(viewer, id);
      return { source, node: { ...row, __typename: source.objectTypeOf?.(row) ?? source.type } };
    } catch (error) {
      if (error instanceof Refusal && NOT_FOR_THIS_VIEWER.includes(error.code)) return null;
      throw error;
    }
  }
}
