import type { Database } from './database/database.js';
import type { Query } from './database/query.js';

export interface AuditCheck {
  /** What must hold, as a sentence. */
  readonly rule: string;
  /** Selects an `id` for each thing that breaks the rule. */
  readonly offenders: Query;
}

export interface AuditFinding {
  readonly rule: string;
  readonly ids: string[];
}

/** Runs the checks on one snapshot, so that they can run beside live traffic. Returns the rules that are broken. */
export function audit(database: Database, checks: readonly AuditCheck[]): Promise<AuditFinding[]> {
  return database.snapshot(async (session) => {
    const findings = await Promise.all(
      checks.map(async ({ rule, offenders }): Promise<AuditFinding> => {
        const rows = await session.rows<{ id: string }>(offenders);
        return { rule, ids: rows.map(({ id }) => id) };
      }),
    );
    return findings.filter(({ ids }) => ids.length > 0);
  });
}
