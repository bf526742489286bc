import { groupBy } from '../../../common/collections.js';
import { type Amount, money, sum } from '../../../common/money/money.js';
import type { ExpenseGroup as SettingsRow } from '../../../generated/prisma/client.js';
import type { Database } from '../../../platform/database/database.js';
import { listLoader, type RowLoader, tableLoader } from '../../../platform/database/loaders.js';
import { sql } from '../../../platform/database/sql.js';
import type { Transfer } from '../book/entries.js';
import { balancesOfGroups, totalsOfGroups } from '../book/expense-store.js';
import { settleUp } from './settle-up.js';
import type { Balance } from './tally.js';

/** Reads the stored figures, and never the entries behind them. Checks no access. */
export class BalanceReader {
  private readonly settings: RowLoader<SettingsRow>;

  private readonly totals = listLoader(
    (groupIds) => totalsOfGroups(this.database, groupIds),
    ({ groupId }) => groupId,
  );

  private readonly byGroup = listLoader(
    (groupIds) => balancesOfGroups(this.database, groupIds),
    ({ groupId }) => groupId,
  );

  private readonly byMember = listLoader(
    (memberIds) =>
      this.database.rows<Balance>(sql`
        SELECT * FROM expense_balances WHERE "memberId" = ANY(${memberIds}::uuid[]) AND "balanceMinor" <> 0
        ORDER BY currency`),
    ({ memberId }) => memberId,
  );

  constructor(private readonly database: Database) {
    this.settings = tableLoader(database, 'expense_groups');
  }

  async currencyOf(groupId: string): Promise<string> {
    return (await this.settings.get(groupId)).currency;
  }

  async totalSpent(groupId: string): Promise<Amount[]> {
    const used = (await this.totals.load(groupId)).filter(({ expenseCount }) => expenseCount > 0);
    return used.map(({ spentMinor, currency }) => money(spentMinor, currency));
  }

  async ofMember(memberId: string): Promise<Amount[]> {
    return (await this.byMember.load(memberId)).map(({ balanceMinor, currency }) => money(balanceMinor, currency));
  }

  async ofUser(userId: string): Promise<Amount[]> {
    const balances = await this.database.rows<Balance>(sql`
      SELECT balance.* FROM members m JOIN expense_balances balance ON balance."memberId" = m.id
      WHERE m."userId" = ${userId}::uuid AND balance."balanceMinor" <> 0 ORDER BY currency`);
    return [...groupBy(balances, ({ currency }) => currency)].map(([currency, inCurrency]) =>
      money(sum(inCurrency.map(({ balanceMinor }) => balanceMinor)), currency),
    );
  }

  async plan(groupId: string): Promise<(Transfer & Amount)[]> {
    // Balances first: a suggestion that is paid between the two reads then shows as a kept plan, not as a new one.
    const balances = groupBy(await this.byGroup.load(groupId), ({ currency }) => currency);
    return (await this.totals.load(groupId)).flatMap(({ currency, keptPlan }) =>
      (keptPlan ?? settleUp(balances.get(currency) ?? [])).map((transfer) => ({ ...transfer, currency })),
    );
  }
}
