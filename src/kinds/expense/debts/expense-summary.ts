import { groupBy } from '../../../common/collections.js';
import { absolute, type Amount, money, sum } from '../../../common/money/money.js';
import type { MemberReader } from '../../../groups/reading/member-reader.js';
import type { Database } from '../../../platform/database/database.js';
import { sql } from '../../../platform/database/sql.js';
import { EXPENSE } from '../expense-enums.js';
import type { DebtReader } from './debt-reader.js';

/** A positive amount is owed by this user. */
export interface BalanceWith extends Amount {
  readonly userId: string;
}

export interface Summary {
  readonly owedToMe: Amount[];
  readonly owedByMe: Amount[];
  readonly people: BalanceWith[];
}

interface Place {
  readonly memberId: string;
  readonly id: string;
  readonly version: number;
}

function sumOf(amounts: readonly Amount[]): bigint {
  return sum(amounts.map(({ amountMinor }) => amountMinor));
}

function totalsOf(balances: readonly BalanceWith[]): Amount[] {
  return [...groupBy(balances, ({ currency }) => currency)].map(([currency, all]) =>
    money(absolute(sumOf(all)), currency),
  );
}

function inOrder(a: BalanceWith, b: BalanceWith): number {
  if (a.currency !== b.currency) return a.currency < b.currency ? -1 : 1;
  return Number(b.amountMinor - a.amountMinor) || (a.userId < b.userId ? -1 : 1);
}

/** One user's debts over all their groups. */
export class ExpenseSummaries {
  constructor(
    private readonly database: Database,
    private readonly debts: DebtReader,
    private readonly members: MemberReader,
  ) {}

  async of(userId: string): Promise<Summary> {
    // A user whose own balance is zero may still owe one member what another owes them. Only a settled group is left out.
    const places = await this.database.rows<Place>(sql`
      SELECT m.id AS "memberId", g.id, g.version
      FROM members m, LATERAL (SELECT id, version, status FROM groups WHERE id = m."groupId" LIMIT 1) g,
        LATERAL (SELECT FROM expense_balances WHERE "groupId" = g.id AND "balanceMinor" <> 0 LIMIT 1) unsettled
      WHERE m."userId" = ${userId}::uuid AND m.kind = ${EXPENSE} AND m.status = 'ACTIVE' AND g.status <> 'DELETED'`);
    const debts = await Promise.all(places.map((place) => this.debts.of(place)));
    const inGroups = await Promise.all(
      places.flatMap(({ memberId }, index) =>
        (debts[index] ?? [])
          .filter(({ fromMemberId, toMemberId }) => fromMemberId === memberId || toMemberId === memberId)
          .map(async ({ fromMemberId, toMemberId, amountMinor, currency }): Promise<BalanceWith> => {
            const isOwed = toMemberId === memberId;
            const other = await this.members.byId.get(isOwed ? fromMemberId : toMemberId);
            return { userId: other.userId, amountMinor: isOwed ? amountMinor : -amountMinor, currency };
          }),
      ),
    );

    const people = [...groupBy(inGroups, (balance) => balance.userId + balance.currency).values()]
      .map((all) => all.reduce((net, { amountMinor }) => ({ ...net, amountMinor: net.amountMinor + amountMinor })))
      .filter(({ amountMinor }) => amountMinor !== 0n)
      .sort(inOrder);
    return {
      owedToMe: totalsOf(people.filter(({ amountMinor }) => amountMinor > 0n)),
      owedByMe: totalsOf(people.filter(({ amountMinor }) => amountMinor < 0n)),
      people,
    };
  }
}
