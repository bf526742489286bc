import { indexBy } from '../../../common/collections.js';
import { absolute, type Amount } from '../../../common/money/money.js';
import type { ExpenseBalance as Balance } from '../../../generated/prisma/client.js';
import {
  type ExpenseMoney,
  type Nets,
  netsOfExpense,
  netsOfTransfer,
  type Part,
  type Transfer,
} from '../book/entries.js';
import { divide, type Weights } from '../splits/split-rules.js';
import { planAfter, settleUp } from './settle-up.js';

export type { Balance };

export interface Total {
  readonly groupId: string;
  readonly currency: string;
  spentMinor: bigint;
  expenseCount: number;
  keptPlan: Transfer[] | null;
}

/** The end of a `bigint` column. */
const MAX_STORED_MINOR = 2n ** 63n - 1n;

/** 1 enters something, and -1 takes it out again. */
type Direction = 1 | -1;

export interface TallyChanges {
  readonly balances: Balance[];
  readonly totals: Total[];
  /** How far each balance has moved, where it has. */
  readonly moves: (Amount & { readonly memberId: string })[];
}

/** The running figures of one group: its balances, its totals, and the plans that people are paying off. */
export class Tally {
  private readonly balances: Map<string, Balance>;
  private readonly totals: Map<string, Total>;
  private readonly earlierBalances = new Map<Balance, bigint>();
  private readonly changedTotals = new Set<Total>();
  private readonly plansToKeep = new Map<string, Transfer[]>();

  constructor(
    private readonly groupId: string,
    balances: readonly Balance[],
    totals: readonly Total[],
  ) {
    this.balances = indexBy(balances, ({ memberId, currency }) => memberId + currency);
    this.totals = indexBy(totals, ({ currency }) => currency);
  }

  /** Every balance that is not zero. */
  get unsettled(): Balance[] {
    return [...this.balances.values()].filter(({ balanceMinor }) => balanceMinor !== 0n);
  }

  /** The odd units of an expense that is being `replaced` do not count against anyone. */
  divide({ amountMinor, currency }: Amount, weights: Weights, replaced?: ExpenseMoney): Part[] {
    const undone = indexBy(replaced?.currency === currency ? replaced.owedBy : [], ({ memberId }) => memberId);
    const oddUnitsOf = (memberId: string): number =>
      (this.balances.get(memberId + currency)?.oddUnits ?? 0) - (undone.get(memberId)?.oddUnit ?? 0);
    return divide(amountMinor, weights, oddUnitsOf);
  }

  /** Whether the total and the balances could still be stored after this expense. */
  hasRoomFor(expense: ExpenseMoney): boolean {
    const { currency, amountMinor } = expense;
    const spentMinor = (this.totals.get(currency)?.spentMinor ?? 0n) + amountMinor;
    const balances = [...netsOfExpense(expense)].map(
      ([memberId, net]) => (this.balances.get(memberId + currency)?.balanceMinor ?? 0n) + net,
    );
    return [spentMinor, ...balances].every((figure) => absolute(figure) <= MAX_STORED_MINOR);
  }

  postExpense(expense: ExpenseMoney, direction: Direction): void {
    const { currency } = expense;
    this.move(netsOfExpense(expense), currency, direction);
    for (const { memberId, oddUnit } of expense.owedBy) {
      if (oddUnit) this.balanceToChange(memberId, currency).oddUnits += direction * oddUnit;
    }
    const total = this.totalToChange(currency);
    total.spentMinor += BigInt(direction) * expense.amountMinor;
    total.expenseCount += direction;
  }

  postPayment(payment: Transfer & Amount, direction: Direction): void {
    this.move(netsOfTransfer(payment), payment.currency, direction);
  }

  /** Enters a payment, and keeps the rest of the plan if the payment follows it. */
  postPaymentByPlan(payment: Transfer & Amount): void {
    const { currency } = payment;
    const plan = this.totals.get(currency)?.keptPlan ?? this.freshPlan(currency);
    const rest = planAfter(plan, payment);
    this.postPayment(payment, 1);
    // After a part payment the old plan stays only if no shorter one has become possible.
    if (rest && (rest.length < plan.length || rest.length <= this.freshPlan(currency).length)) {
      this.plansToKeep.set(currency, rest);
    }
  }

  /** What has changed since the last call. A plan lapses here if the balances of its currency have moved. */
  takeChanges(): TallyChanges {
    const moves = [...this.earlierBalances]
      .map(([{ memberId, currency, balanceMinor }, earlier]) => ({
        memberId,
        currency,
        amountMinor: balanceMinor - earlier,
      }))
      .filter(({ amountMinor }) => amountMinor !== 0n);
    for (const { currency } of moves) this.totalToChange(currency).keptPlan = this.plansToKeep.get(currency) ?? null;
    const changes = { balances: [...this.earlierBalances.keys()], totals: [...this.changedTotals], moves };
    for (const pending of [this.earlierBalances, this.changedTotals, this.plansToKeep]) pending.clear();
    return changes;
  }

  private freshPlan(currency: string): Transfer[] {
    return settleUp(this.unsettled.filter((balance) => balance.currency === currency));
  }

  private move(nets: Nets, currency: string, direction: Direction): void {
    for (const [memberId, net] of nets)
      this.balanceToChange(memberId, currency).balanceMinor += BigInt(direction) * net;
  }

  private balanceToChange(memberId: string, currency: string): Balance {
    const { groupId } = this;
    const balance = this.balances.get(memberId + currency) ?? {
      memberId,
      currency,
      groupId,
      balanceMinor: 0n,
      oddUnits: 0,
    };
    if (!this.earlierBalances.has(balance)) {
      this.balances.set(memberId + currency, balance);
      this.earlierBalances.set(balance, balance.balanceMinor);
    }
    return balance;
  }

  private totalToChange(currency: string): Total {
    const { groupId } = this;
    const total = this.totals.get(currency) ?? { groupId, currency, spentMinor: 0n, expenseCount: 0, keptPlan: null };
    this.totals.set(currency, total);
    this.changedTotals.add(total);
    return total;
  }
}
