import { Arg, Args, FieldResolver, Resolver, Root } from 'type-graphql';
import { parseAnyCurrency } from '../../../common/money/currency.js';
import { type Amount, money } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import { PageArgs } from '../../../common/pages/page-request.js';
import type { Page } from '../../../common/pages/page.type.js';
import type { JoinLinks } from '../../../groups/joining/join-links.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { Caller } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import type { BalanceReader } from '../balances/balance-reader.js';
import type { ExpenseEntry, PaymentEntry, Transfer } from '../book/entries.js';
import type { ExpenseReader } from '../book/expense-reader.js';
import { ExpenseConnection } from '../expenses/expense.type.js';
import type { CsvExport } from '../files/csv-export.js';
import { PaymentConnection, SuggestedPayment } from '../payments/payment.type.js';
import { ExpenseGroup, ExpenseMember, ExpenseSearchArgs } from './expense-group.type.js';

@Resolver(() => ExpenseGroup)
export class ExpenseGroupFields {
  constructor(
    private readonly reader: ExpenseReader,
    private readonly balances: BalanceReader,
    private readonly csvExport: CsvExport,
    private readonly joinLinks: JoinLinks,
    private readonly groups: GroupReader,
  ) {}

  @FieldResolver(() => String, { description: 'The default for new expenses. Each currency has its own balances.' })
  currency(@Root() group: GroupRow): Promise<string> {
    return this.balances.currencyOf(group.id);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: 'A link with the join code. Null without a code or a join page.',
  })
  async joinUrl(@Root() group: GroupRow, @Caller() viewer: Viewer): Promise<string | null> {
    const code = await this.groups.codeFor(viewer, group);
    return code === null ? null : this.joinLinks.to(code);
  }

  @FieldResolver(() => ExpenseConnection, { description: 'The expenses, newest date first.' })
  expenses(
    @Root() group: GroupRow,
    @Args(() => ExpenseSearchArgs) args: ExpenseSearchArgs,
  ): Promise<Page<ExpenseEntry>> {
    return this.reader.expenses.page(group.id, args);
  }

  @FieldResolver(() => PaymentConnection, { description: 'The payments between members, newest date first.' })
  payments(@Root() group: GroupRow, @Args(() => PageArgs) args: PageArgs): Promise<Page<PaymentEntry>> {
    return this.reader.payments.page(group.id, args);
  }

  @FieldResolver(() => [Money], { description: 'Expenses less refunds, one for each currency used.' })
  totalSpent(@Root() group: GroupRow): Promise<Amount[]> {
    return this.balances.totalSpent(group.id);
  }

  @FieldResolver(() => [SuggestedPayment], {
    complexity: 500,
    description: 'The fewest payments that bring every balance to zero. Recording one leaves the others as they are.',
  })
  settleUp(@Root() group: GroupRow): Promise<Transfer[]> {
    return this.balances.plan(group.id);
  }

  @FieldResolver(() => String, {
    complexity: 25_000,
    description: 'Every expense and payment, in the layout that Splitwise exports and `importExpenses` reads.',
  })
  exportCsv(@Root() group: GroupRow): Promise<string> {
    return this.csvExport.of(group.id);
  }
}

@Resolver(() => ExpenseMember)
export class ExpenseMemberFields {
  constructor(private readonly reader: BalanceReader) {}

  @FieldResolver(() => Money, { description: 'Positive: is owed. Negative: owes.' })
  async balance(
    @Root() member: MemberRow,
    @Arg('currency', () => String, { nullable: true, description: 'Absent: the currency of the group.' })
    code?: string | null,
  ): Promise<Amount> {
    const [currency, balances] = await Promise.all([
      typeof code === 'string' ? parseAnyCurrency(code) : this.reader.currencyOf(member.groupId),
      this.reader.ofMember(member.id),
    ]);
    return balances.find((balance) => balance.currency === currency) ?? money(0n, currency);
  }

  @FieldResolver(() => [Money], { description: 'Every balance that is not zero.' })
  balances(@Root() member: MemberRow): Promise<Amount[]> {
    return this.reader.ofMember(member.id);
  }
}
