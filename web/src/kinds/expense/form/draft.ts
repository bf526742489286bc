import type {
  AddExpenseInput,
  BillFragment,
  Recurrence,
  SharerFragment,
  SplitMode,
} from '../../../generated/operations.js';
import type { PageLedger } from '../page-ledger.js';

export const SEVERAL_PAYERS = 'several';
/** A longer rate was worked out from an amount, which says the same more plainly. */
const MAX_TYPED_RATE_LENGTH = 18;

export interface ItemDraft {
  readonly key: string;
  readonly description: string;
  readonly amount: string;
  readonly memberIds: readonly string[];
}

/** By member id. */
export type Figures = Readonly<Partial<Record<string, string>>>;

/** What the form holds. Amounts stay text all the way, so that no float touches them. */
export interface Draft {
  readonly description: string;
  readonly category: string;
  readonly date: string;
  readonly repeat: Recurrence | '';
  readonly amount: string;
  readonly currency: string;
  readonly bookedCurrency: string;
  readonly convertBy: 'amount' | 'rate' | 'lookUp' | 'none';
  readonly charged: string;
  readonly rate: string;
  /** A member's id, or `SEVERAL_PAYERS`. */
  readonly payer: string;
  readonly paid: Figures;
  readonly mode: SplitMode | 'ITEMS';
  /** Kept this way round, so that someone who has just joined shares the next expense. */
  readonly leftOut: readonly string[];
  readonly values: Figures;
  readonly items: readonly ItemDraft[];
}

export interface FieldsProps {
  readonly draft: Draft;
  readonly people: readonly SharerFragment[];
  readonly change: (changes: Partial<Draft>) => void;
}

export function newItem(): ItemDraft {
  return { key: crypto.randomUUID(), description: '', amount: '', memberIds: [] };
}

export function emptyDraft({ currency, myMember, members }: PageLedger): Draft {
  const now = new Date();
  // The day where the person is, which is not always the day in UTC.
  const date = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  return {
    ...{ description: '', category: '', date, repeat: '', amount: '', currency, bookedCurrency: currency },
    ...{ convertBy: 'amount', charged: '', rate: '', payer: myMember?.id ?? members.nodes[0]?.id ?? '', paid: {} },
    ...{ mode: 'EQUAL', leftOut: [], values: {}, items: [newItem()] },
  };
}

/** In the currency that was paid. */
export function draftOf(expense: BillFragment, group: PageLedger, people: readonly SharerFragment[]): Draft {
  const { description, category, date, repeat, amount, conversion, paidBy, owedBy, splitMode, lineItems } = expense;
  const paid = conversion?.original ?? amount;
  const figuresOf = (parts: BillFragment['owedBy']): Figures =>
    Object.fromEntries(parts.map((part) => [part.member.id, part.value ?? (part.original ?? part.amount).amount]));
  const items = lineItems.map((item) => ({
    ...newItem(),
    ...{ description: item.description, amount: item.amount.amount, memberIds: item.members.map(({ id }) => id) },
  }));
  return {
    ...{ description, category: category ?? '', date, repeat: repeat ?? '' },
    ...{ amount: paid.amount, currency: paid.currency, bookedCurrency: conversion ? amount.currency : group.currency },
    convertBy: !conversion ? 'none' : conversion.rate.length > MAX_TYPED_RATE_LENGTH ? 'amount' : 'rate',
    charged: conversion ? amount.amount : '',
    rate: conversion?.rate ?? '',
    payer: paidBy.length === 1 && paidBy[0] ? paidBy[0].member.id : SEVERAL_PAYERS,
    paid: figuresOf(paidBy),
    mode: items.length > 0 ? 'ITEMS' : splitMode,
    leftOut: people.map(({ id }) => id).filter((id) => !owedBy.some(({ member }) => member.id === id)),
    values: splitMode === 'EQUAL' ? {} : figuresOf(owedBy),
    items: items.length > 0 ? items : [newItem()],
  };
}

export function isForeign({ currency, bookedCurrency }: Draft): boolean {
  return currency.length === 3 && currency !== bookedCurrency;
}

/** A number field also takes ".5", which a `Decimal` does not. */
export function decimalOf(typed: string): string {
  return typed.replace(/^(-?)\./, '$10.');
}

function convertOf(draft: Draft): AddExpenseInput['convert'] {
  const { convertBy, bookedCurrency: currency } = draft;
  if (!isForeign(draft) || convertBy === 'none') return null;
  if (convertBy === 'lookUp') return { currency };
  return convertBy === 'rate'
    ? { currency, rate: decimalOf(draft.rate) }
    : { currency, amount: decimalOf(draft.charged) };
}

export function labelsOf({
  description,
  category,
  date,
  repeat,
}: Draft): Pick<AddExpenseInput, 'description' | 'category' | 'date' | 'repeat'> {
  return { description, category, date, repeat: repeat || null };
}

export function moneyOf(
  draft: Draft,
  people: readonly SharerFragment[],
): Pick<AddExpenseInput, 'amount' | 'currency' | 'convert' | 'paidBy' | 'split' | 'lineItems'> {
  const { currency, payer, mode, leftOut } = draft;
  const filledIn = (figures: Figures): [string, string][] =>
    people.filter(({ id }) => figures[id]).map(({ id }) => [id, decimalOf(figures[id] ?? '')]);
  const paidBy =
    payer === SEVERAL_PAYERS
      ? filledIn(draft.paid).map(([memberId, amount]) => ({ memberId, amount }))
      : [{ memberId: payer }];
  const total = { amount: decimalOf(draft.amount), currency, convert: convertOf(draft), paidBy };
  if (mode === 'ITEMS') {
    const lineItems = draft.items.map(({ description, amount, memberIds }) => ({
      description,
      amount: decimalOf(amount),
      memberIds: [...memberIds],
    }));
    return { ...total, lineItems };
  }
  const parts =
    mode === 'EQUAL'
      ? people.filter(({ id }) => !leftOut.includes(id)).map(({ id }) => ({ memberId: id }))
      : filledIn(draft.values).map(([memberId, value]) => ({ memberId, value }));
  return { ...total, split: { mode, parts } };
}
