import { newId } from '../../../common/ids.js';
import type {
  Expense as ExpenseRow,
  ExpensePayment as PaymentRow,
  ExpenseTotal as TotalRow,
} from '../../../generated/prisma/client.js';
import { insertRows, listOf, sql, type Sql, type Statement, updateRows } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import type { Balance, TallyChanges, Total } from '../balances/tally.js';
import { dayOf } from '../days.js';
import { foldCase } from '../fold-case.js';
import type { Conversion, ExpenseEntry, LineItem, Part, PaymentEntry, Transfer } from './entries.js';

const EDITED_COLUMNS = [
  ...(['description', 'searchText', 'category', 'date', 'currency', 'amountMinor', 'splitMode'] as const),
  ...(['paidBy', 'owedBy', 'seriesId', 'occurrence', 'updatedAt', 'deletedAt'] as const),
  ...(['conversion', 'lineItems', 'writeId'] as const),
];

/** In JSON an amount is a string, because a number would lose digits. */
type Stored<Item> = Omit<Item, 'amountMinor'> & { amountMinor: string };

function toJson<Item extends { amountMinor: bigint }>(items: readonly Item[]): Stored<Item>[] {
  return items.map((item) => ({ ...item, amountMinor: String(item.amountMinor) }));
}

function fromJson<Item extends { amountMinor: bigint }>(json: unknown): Item[] {
  return (json as Stored<Item>[]).map(
    (item) => ({ ...item, amountMinor: BigInt(item.amountMinor) }) as unknown as Item,
  );
}

function rowOf(expense: ExpenseEntry): Record<string, unknown> {
  const { description, paidBy, owedBy, conversion, lineItems } = expense;
  return {
    ...expense,
    searchText: foldCase(description),
    paidBy: toJson(paidBy),
    owedBy: toJson(owedBy),
    conversion: conversion && toJson([conversion])[0],
    lineItems: lineItems.length > 0 ? toJson(lineItems) : null,
    writeId: newId(),
  };
}

export async function selectExpenses(session: Session, query: Sql): Promise<ExpenseEntry[]> {
  return (await session.rows<ExpenseRow>(query)).map((row) => ({
    ...row,
    date: dayOf(row.date),
    paidBy: fromJson<Part>(row.paidBy),
    owedBy: fromJson<Part>(row.owedBy),
    conversion: fromJson<Conversion>(row.conversion === null ? [] : [row.conversion])[0] ?? null,
    lineItems: fromJson<LineItem>(row.lineItems ?? []),
  }));
}

export async function selectPayments(session: Session, query: Sql): Promise<PaymentEntry[]> {
  return (await session.rows<PaymentRow>(query)).map((row) => ({ ...row, date: dayOf(row.date) }));
}

export function balancesOfGroups(session: Session, groupIds: readonly string[]): Promise<Balance[]> {
  return session.rows(sql`SELECT * FROM expense_balances WHERE "groupId" = ANY(${listOf(groupIds)}) ORDER BY currency`);
}

export async function totalsOfGroups(session: Session, groupIds: readonly string[]): Promise<Total[]> {
  const rows = await session.rows<TotalRow>(sql`
    SELECT * FROM expense_totals WHERE "groupId" = ANY(${listOf(groupIds)}) ORDER BY currency`);
  return rows.map((row) => ({ ...row, keptPlan: row.keptPlan === null ? null : fromJson<Transfer>(row.keptPlan) }));
}

export function insertExpenses(expenses: readonly ExpenseEntry[]): Statement {
  return insertRows('expenses', expenses.map(rowOf));
}

export function updateExpenses(expenses: readonly ExpenseEntry[]): Statement {
  return updateRows('expenses', ['id'], EDITED_COLUMNS, expenses.map(rowOf));
}

export function writeTally({ balances, totals }: TallyChanges): Statement[] {
  return [
    insertRows(
      'expense_balances',
      balances,
      sql`ON CONFLICT ("memberId", currency)
        DO UPDATE SET "balanceMinor" = excluded."balanceMinor", "oddUnits" = excluded."oddUnits"`,
    ),
    insertRows(
      'expense_totals',
      totals.map((total) => ({ ...total, keptPlan: total.keptPlan && toJson(total.keptPlan) })),
      sql`ON CONFLICT ("groupId", currency) DO UPDATE
        SET "spentMinor" = excluded."spentMinor", "expenseCount" = excluded."expenseCount", "keptPlan" = excluded."keptPlan"`,
    ),
  ];
}
