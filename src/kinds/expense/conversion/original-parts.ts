import { certain } from '../../../common/certain.js';
import { indexBy } from '../../../common/collections.js';
import { allocate } from '../../../common/money/allocate.js';
import { currencyDigits } from '../../../common/money/currency.js';
import { absolute, type Amount, formatAmount, scaleDecimal } from '../../../common/money/money.js';
import type { ExpenseDetails, Part } from '../book/entries.js';

export function hasOriginals(parts: readonly Part[]): boolean {
  return parts.every(({ original }) => original !== undefined);
}

/** The same members, with `amountMinor` divided in the proportion of their parts. */
export function scaledTo(amountMinor: bigint, parts: readonly Part[]): Part[] {
  const weights = parts.map((part) => absolute(part.amountMinor));
  const amounts = allocate(amountMinor, weights);
  return parts.map(({ memberId, value }, index) => ({ memberId, value, amountMinor: amounts[index] ?? 0n }));
}

/** As they were entered. Parts that were entered in the booked currency, or not as amounts, are scaled back. */
export function originalParts(parts: readonly Part[], { amountMinor, currency }: Amount): Part[] {
  if (!hasOriginals(parts)) return scaledTo(amountMinor, parts);
  return parts.map(({ memberId, original = '' }) => ({
    memberId,
    amountMinor: certain(scaleDecimal(original, currencyDigits(currency)), 'the original part'),
  }));
}

/** The expense as it would be had it not been converted. */
export function asPaid(expense: ExpenseDetails): ExpenseDetails {
  const { conversion } = expense;
  if (!conversion) return expense;
  const { amountMinor, currency } = conversion;
  const [paidBy, owedBy] = [originalParts(expense.paidBy, conversion), originalParts(expense.owedBy, conversion)];
  return { ...expense, amountMinor, currency, paidBy, owedBy, conversion: null };
}

/**
 * Notes on booked parts what was `entered` for them in the currency that was paid, or removes the notes. Either all
 * have one or none has, since a payer whose part converts to nothing is left out.
 */
export function withOriginals(parts: readonly Part[], entered: readonly Part[], currency: string): Part[] {
  const byMember = indexBy(entered.length === parts.length ? entered : [], ({ memberId }) => memberId);
  return parts.map((part) => {
    const original = byMember.get(part.memberId);
    return { ...part, original: original && formatAmount(original.amountMinor, currency) };
  });
}
