import { groupBy } from '../../common/collections.js';
import { currencyDigits } from '../../common/money/currency.js';
import { absolute, formatAmount, sum } from '../../common/money/money.js';
import { Refusal } from '../../common/refusal.js';
import type { GroupChange, KindPolicy } from '../../groups/changing/group-change.js';
import type { MemberRow } from '../../groups/rows.js';
import type { Balance } from './balances/tally.js';
import { peopleOf } from './book/entries.js';
import { ExpenseBook } from './book/expense-book.js';
import { EXPENSE, EXPENSE_EVENTS } from './expense-enums.js';
import { mergeGuest, rememberName } from './group/guest-merge.js';
import type { SeriesKeeper } from './series/series-keeper.js';

type Unsettled = Pick<Balance, 'balanceMinor' | 'currency'>;

function withSymbol({ balanceMinor, currency }: Unsettled): string {
  const digits = currencyDigits(currency);
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, useGrouping: false };
  const format = new Intl.NumberFormat('en', { style: 'currency', currency, ...options });
  return format.format(formatAmount(absolute(balanceMinor), currency) as `${number}`);
}

function assertSettled(whoHas: string, unsettled: readonly Unsettled[]): void {
  if (unsettled.length === 0) return;
  const balances = unsettled.map(({ balanceMinor, currency }) => ({
    amount: formatAmount(balanceMinor, currency),
    currency,
  }));
  const message = `${whoHas} unsettled balances of ${unsettled.map(withSymbol).join(' and ')}`;
  throw new Refusal('UNSETTLED_BALANCE', message, { balances });
}

/** All that is owed in each currency. */
function debtsOf(balances: readonly Balance[]): Unsettled[] {
  const credits = balances.filter(({ balanceMinor }) => balanceMinor > 0n);
  return [...groupBy(credits, ({ currency }) => currency)].map(([currency, owed]) => ({
    currency,
    balanceMinor: sum(owed.map(({ balanceMinor }) => balanceMinor)),
  }));
}

export function expensePolicy(keeper: SeriesKeeper): KindPolicy {
  /** Ends the series of someone who goes, after adding what fell due until now. Returns what they leave unsettled. */
  async function closeAccount(change: GroupChange, member: MemberRow): Promise<Balance[]> {
    const book = await ExpenseBook.open(change);
    await keeper.catchUp(book, (pattern) => peopleOf(pattern).includes(member.id));
    return book.tally.unsettled.filter(({ memberId }) => memberId === member.id);
  }

  /** The same for the whole group. */
  async function closeBook(change: GroupChange): Promise<Balance[]> {
    const book = await ExpenseBook.open(change);
    await keeper.catchUp(book, () => true);
    return book.tally.unsettled;
  }

  return {
    kind: EXPENSE,
    description: 'People who share costs and keep track of who owes whom.',
    events: EXPENSE_EVENTS,
    isSealed: true,
    features: [
      'joining by code',
      'changing its join code',
      'managing members',
      'invitations',
      'guests',
      'a member cap',
    ],
    code: { prefix: '', length: 6, isOnFromStart: true },

    async beforeMemberChange(change, member, next) {
      if (member.status !== 'ACTIVE' || next.status === 'ACTIVE') return;
      assertSettled(
        member.userId === change.viewer.id ? 'You have' : 'This member has',
        await closeAccount(change, member),
      );
    },

    // Otherwise anyone could add a stranger, charge them, and so keep them in the group.
    async leavesPlaceBehind(change, member) {
      return (await closeAccount(change, member)).length > 0;
    },

    beforeRenameGuest: (change, guest) => rememberName(change, guest.id),

    async mergeGuest(change, guest, into) {
      const book = await ExpenseBook.open(change);
      // What fell due before the merge is divided as it would have been.
      await keeper.catchUp(book);
      await mergeGuest(change, book, guest, into);
    },

    async beforeDelete(change) {
      assertSettled('This group has', debtsOf(await closeBook(change)));
    },

    // Only guests have balances by now, and in a deleted group nobody can claim their places.
    async beforeAbandon(change) {
      await closeBook(change);
    },
  };
}
