import { sql } from '../../platform/database/query.js';
import type { Host } from '../../plugins/host.js';
import type { GroupEvent } from '../../plugins/plugin.js';

interface GivingUp {
  readonly attempts: number;
  readonly reason: string;
  readonly gaveUpAt: Date;
}

/** The events that are no longer tried, until the operator sends them again. */
export class GivenUpWebhooks {
  constructor(private readonly database: Pick<Host, 'rows'>) {}

  /** It may be called twice, by a server that died before it moved the cursor on. */
  async add({ groupId, version }: GroupEvent, { attempts, reason, gaveUpAt }: GivingUp): Promise<void> {
    await this.database.rows(sql`
      INSERT INTO webhook_failures ("groupId", version, attempts, reason, "gaveUpAt")
      VALUES (${groupId}::uuid, ${version}, ${attempts}, ${reason}, ${gaveUpAt}) ON CONFLICT DO NOTHING`);
  }

  all(): Promise<(GroupEvent & GivingUp)[]> {
    return this.database.rows(sql`
      SELECT * FROM webhook_failures JOIN group_events USING ("groupId", version) ORDER BY "groupId", version`);
  }

  async count(): Promise<number> {
    const [row] = await this.database.rows<{ count: number }>(sql`SELECT count(*)::int FROM webhook_failures`);
    return row?.count ?? 0;
  }

  async forget({ groupId, version }: GroupEvent): Promise<void> {
    await this.database.rows(
      sql`DELETE FROM webhook_failures WHERE "groupId" = ${groupId}::uuid AND version = ${version}`,
    );
  }
}
