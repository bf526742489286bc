import { Arg, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import type { GroupRow } from '../../../groups/rows.js';
import { Caller } from '../../../users/request-context.js';
import type { UserRow, UserService } from '../../../users/user.service.js';
import { User } from '../../../users/user.type.js';
import type { Viewer } from '../../../users/viewer.js';
import { ExpenseGroup } from '../group/expense-group.type.js';
import { SuggestedPayment } from '../payments/payment.type.js';
import type { Debt, DebtReader } from './debt-reader.js';
import { ExpenseSummary, PersonBalance } from './debt.type.js';
import type { BalanceWith, ExpenseSummaries, Summary } from './expense-summary.js';

@Resolver(() => ExpenseGroup)
export class DebtResolver {
  constructor(
    private readonly reader: DebtReader,
    private readonly summaries: ExpenseSummaries,
  ) {}

  @FieldResolver(() => [SuggestedPayment], {
    complexity: 500,
    description:
      'Who owes whom, by what they really paid for each other. `settleUp` is the shorter way to the same end.',
  })
  async debts(
    @Root() group: GroupRow,
    @Arg('memberId', () => ID, { nullable: true, description: 'Only what this member owes or is owed.' })
    memberId?: string | null,
  ): Promise<readonly Debt[]> {
    const debts = await this.reader.of(group);
    if (typeof memberId !== 'string') return debts;
    return debts.filter(({ fromMemberId, toMemberId }) => fromMemberId === memberId || toMemberId === memberId);
  }

  @Query(() => ExpenseSummary, {
    complexity: 10_000,
    description: 'What the caller owes and is owed over all expense groups, person by person.',
  })
  myExpenseSummary(@Caller() viewer: Viewer): Promise<Summary> {
    return this.summaries.of(viewer.id);
  }
}

@Resolver(() => PersonBalance)
export class PersonBalanceFields {
  constructor(private readonly users: UserService) {}

  @FieldResolver(() => User, { description: 'The other person. A guest is another person in each group.' })
  user(@Root() balance: BalanceWith): Promise<UserRow> {
    return this.users.byId.get(balance.userId);
  }

  @FieldResolver(() => Money, { description: 'A positive balance is owed to the caller.' })
  balance(@Root() balance: BalanceWith): Amount {
    return balance;
  }
}
