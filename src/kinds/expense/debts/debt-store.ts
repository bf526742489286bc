import type { Database } from '../../../platform/database/database.js';
import { sql } from '../../../platform/database/sql.js';
import { sumRows } from '../book/sum-rows.js';

/** Pairs of members grow with the square of a group, and all are held in memory. */
export const MAX_PAIRS = 100_000;

export interface StoredPart {
  readonly memberId: string;
  readonly amountMinor: string;
}

/** All that the debts of one group come from. */
export interface DebtSources {
  readonly groupId: string;
  /** Payments, and the expenses that had one payer, added up for each two members. */
  readonly sums: [currency: string, debtor: string, creditor: string, amountMinor: string][];
  readonly withSeveralPayers: [currency: string, paidBy: StoredPart[], owedBy: StoredPart[]][];
  readonly formerMemberIds: string[];
}

/** One statement, so that a write beside it is seen whole or not at all. */
export function debtSources(database: Database, groupIds: readonly string[]): Promise<DebtSources[]> {
  // OFFSET 0 has the payer read once for an expense, and not once for each of its parts.
  return sumRows(
    database,
    sql`
    SELECT wanted.id AS "groupId",
      (SELECT coalesce(json_agg(json_build_array(currency, debtor, creditor, amount::text)), '[]') FROM (
        SELECT currency, (part->>'memberId') COLLATE "C" AS debtor, creditor, sum((part->>'amountMinor')::bigint) AS amount
        FROM (
          SELECT currency, creditor, jsonb_array_elements("owedBy") AS part FROM (
            SELECT currency, ("paidBy"->0->>'memberId') COLLATE "C" AS creditor, "owedBy" FROM expenses
            WHERE "groupId" = wanted.id AND "deletedAt" IS NULL AND jsonb_array_length("paidBy") = 1 OFFSET 0
          ) expense
        ) parts GROUP BY 1, 2, 3
        UNION ALL
        SELECT currency, "toMemberId"::text, "fromMemberId"::text, sum("amountMinor") FROM expense_payments
        WHERE "groupId" = wanted.id AND "deletedAt" IS NULL GROUP BY currency, "toMemberId", "fromMemberId"
        LIMIT ${MAX_PAIRS + 1}::int
      ) pairs) AS sums,
      (SELECT coalesce(json_agg(json_build_array(currency, "paidBy", "owedBy")), '[]') FROM expenses
        WHERE "groupId" = wanted.id AND "deletedAt" IS NULL AND jsonb_array_length("paidBy") > 1) AS "withSeveralPayers",
      (SELECT coalesce(json_agg(id), '[]') FROM members
        WHERE "groupId" = wanted.id AND status <> 'ACTIVE') AS "formerMemberIds"
    FROM unnest(${groupIds}::uuid[]) wanted (id)`,
  );
}
