import type { Amount } from '../../../common/money/money.js';
import type { SplitMode } from '../../../generated/prisma/client.js';
import type { Day } from '../days.js';

/** What one member paid or owes of an expense. */
export interface Part {
  readonly memberId: string;
  readonly amountMinor: bigint;
  /** The percentage or shares, as entered. */
  readonly value?: string;
  /** 1 if the part was charged an odd minor unit, -1 if it was refunded one. Parts that were merged add up. */
  readonly oddUnit?: number;
  /** In a converted expense, the amount that was entered for it in the currency that was paid, as a decimal. */
  readonly original?: string;
}

/** The amount is what was paid. At `rate` it rounds to the amount of the expense. */
export interface Conversion extends Amount {
  readonly rate: string;
  /** Only of a rate that was looked up. */
  readonly rateDate: Day | null;
}

/** A line of a bill, in the currency that it was entered in. */
export interface LineItem extends Amount {
  readonly description: string;
  /** One for each equal share. A member is here twice if they shared it with a guest who was merged into them. */
  readonly memberIds: readonly string[];
}

export interface ExpenseMoney extends Amount {
  readonly splitMode: SplitMode;
  readonly paidBy: readonly Part[];
  readonly owedBy: readonly Part[];
}

export interface ExpenseDetails extends ExpenseMoney {
  readonly description: string;
  readonly category: string | null;
  readonly date: Day;
  readonly conversion: Conversion | null;
  /** If there are any, they divide the amount. */
  readonly lineItems: readonly LineItem[];
}

interface Entry {
  readonly id: string;
  readonly groupId: string;
  readonly importKey: string | null;
  readonly createdById: string;
  readonly createdAt: Date;
  readonly deletedAt: Date | null;
}

export interface ExpenseEntry extends Entry, ExpenseDetails {
  readonly seriesId: string | null;
  readonly occurrence: number | null;
  readonly orderId: string | null;
  readonly updatedAt: Date;
}

export interface Transfer {
  readonly fromMemberId: string;
  readonly toMemberId: string;
  readonly amountMinor: bigint;
}

export interface PaymentDetails extends Transfer, Amount {
  readonly date: Day;
  /** The ledger transaction, if the money went from wallet to wallet. */
  readonly transactionId?: string | null;
}

export interface PaymentEntry extends Entry, PaymentDetails {}

/** Paid minus owed, by member id. */
export type Nets = Map<string, bigint>;

export function netsOfExpense({ paidBy, owedBy }: Pick<ExpenseMoney, 'paidBy' | 'owedBy'>): Nets {
  const nets: Nets = new Map(paidBy.map(({ memberId, amountMinor }) => [memberId, amountMinor]));
  for (const { memberId, amountMinor } of owedBy) nets.set(memberId, (nets.get(memberId) ?? 0n) - amountMinor);
  return nets;
}

export function netsOfTransfer({ fromMemberId, toMemberId, amountMinor }: Transfer): Nets {
  return new Map([
    [fromMemberId, amountMinor],
    [toMemberId, -amountMinor],
  ]);
}

export function peopleOf({ paidBy, owedBy }: ExpenseMoney): string[] {
  return [...paidBy, ...owedBy].map(({ memberId }) => memberId);
}
