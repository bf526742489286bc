import type { Amount } from '../../../common/money/money.js';
import type { Database } from '../../../platform/database/database.js';
import { questionLoader } from '../../../platform/database/loaders.js';
import { sql, type Sql, sqlIf } from '../../../platform/database/sql.js';
import { sumRows } from '../book/sum-rows.js';
import type { Day } from '../days.js';

/** For each way to divide spending: the `key` and `amount` of an expense or of its parts, and the order of the sums. */
const DIVISIONS = {
  CATEGORY: { columns: sql`category AS key, "amountMinor" AS amount`, from: sql``, order: sql`total DESC, key` },
  MONTH: { columns: sql`to_char(date, 'YYYY-MM') AS key, "amountMinor" AS amount`, from: sql``, order: sql`key` },
  MEMBER: {
    columns: sql`part->>'memberId' AS key, (part->>'amountMinor')::bigint AS amount`,
    from: sql`, LATERAL (SELECT jsonb_array_elements("owedBy") AS part) parts`,
    order: sql`total DESC, key`,
  },
};

export interface SpendingQuestion {
  readonly by: keyof typeof DIVISIONS;
  readonly from?: Day | null;
  readonly to?: Day | null;
}

export interface SpendingSum extends Amount {
  readonly key: string | null;
  readonly memberId: string | null;
}

interface Row {
  readonly groupId: string;
  readonly currency: string;
  readonly key: string | null;
  readonly totalMinor: string;
}

function sums(groupIds: readonly string[], { by, from, to }: SpendingQuestion): Sql {
  const division = DIVISIONS[by];
  return sql`
    SELECT wanted.id AS "groupId", currency, key, total::text AS "totalMinor"
    FROM unnest(${groupIds}::uuid[]) wanted (id), LATERAL (
      SELECT currency, key COLLATE "C" AS key, sum(amount) AS total FROM (
        SELECT currency, ${division.columns} FROM expenses ${division.from}
        WHERE "groupId" = wanted.id AND "deletedAt" IS NULL
          ${sqlIf(from, sql`AND date >= ${from}::text::date`)} ${sqlIf(to, sql`AND date <= ${to}::text::date`)}
      ) spent GROUP BY 1, 2
    ) sums ORDER BY currency, ${division.order}`;
}

/** Checks no access. */
export class SpendingReader {
  private readonly sums = questionLoader(
    (groupIds, question: SpendingQuestion) => sumRows<Row>(this.database, sums(groupIds, question)),
    ({ groupId }) => groupId,
  );

  constructor(private readonly database: Database) {}

  async of(groupId: string, question: SpendingQuestion): Promise<SpendingSum[]> {
    return (await this.sums(groupId, question)).map(({ key, currency, totalMinor }) => ({
      key,
      memberId: question.by === 'MEMBER' ? key : null,
      currency,
      amountMinor: BigInt(totalMinor),
    }));
  }
}
