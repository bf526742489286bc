import { certain } from '../../common/certain.js';
import { sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import { StartupError } from '../../platform/startup-error.js';
import type { KindPolicy } from '../changing/group-change.js';
import type { CodeFormat, Kind } from './kind.js';

const DEFAULT_CODE: CodeFormat = { prefix: '', length: 8, isOnFromStart: false };

export class KindPolicies {
  private readonly policies = new Map<string, KindPolicy>();

  register(kind: Kind): void {
    this.policies.set(kind.kind, {
      ...kind,
      code: kind.code ?? DEFAULT_CODE,
      // By name, because a kind that is a class has them on its prototype.
      beforeJoin: kind.beforeJoin?.bind(kind),
      beforeMemberChange: kind.beforeMemberChange?.bind(kind),
      beforeDelete: kind.beforeDelete?.bind(kind),
      mergeGuest: kind.mergeGuest?.bind(kind),
    });
  }

  of({ kind }: { kind: string }): KindPolicy {
    return certain(this.policies.get(kind), `the policy of ${kind}`);
  }

  kinds(): string[] {
    return [...this.policies.keys()];
  }

  kindsReadableWhenDeleted(): string[] {
    return [...this.policies.values()].filter((policy) => policy.staysReadableWhenDeleted).map(({ kind }) => kind);
  }

  async assertCoverStoredGroups(database: Session): Promise<void> {
    // Steps through the index from one kind to the next, where DISTINCT would read every group.
    const stored = await database.rows<{ kind: string }>(sql`
      WITH RECURSIVE kinds AS (
        SELECT min(kind) AS kind FROM groups
        UNION ALL SELECT (SELECT min(kind) FROM groups WHERE kind > kinds.kind) FROM kinds WHERE kind IS NOT NULL
      ) SELECT kind FROM kinds WHERE kind IS NOT NULL`);
    const orphan = stored.find(({ kind }) => !this.policies.has(kind));
    if (!orphan) return;
    throw new StartupError(
      `The database holds groups of the kind ${orphan.kind}, but no plugin brings that kind. Add it to the plugins`,
    );
  }
}
