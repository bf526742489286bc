import { Arg, Mutation, Query, Resolver } from 'type-graphql';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import { GroupId } from '../../../groups/group-id.arg.js';
import type { GroupRow } from '../../../groups/rows.js';
import { Caller } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import type { BalanceReader } from '../balances/balance-reader.js';
import type { ExpenseGroupService } from './expense-group.service.js';
import { CreateExpenseGroupInput, ExpenseGroup } from './expense-group.type.js';

@Resolver()
export class ExpenseGroupResolver {
  constructor(
    private readonly groups: ExpenseGroupService,
    private readonly balances: BalanceReader,
  ) {}

  @Query(() => [Money], {
    description: 'The net balance of the caller over all expense groups, one for each currency that is not settled.',
  })
  myExpenseBalances(@Caller() viewer: Viewer): Promise<Amount[]> {
    return this.balances.ofUser(viewer.id);
  }

  @Mutation(() => ExpenseGroup, { description: 'Makes an expense group, with the caller as its admin.' })
  createExpenseGroup(
    @Caller() viewer: Viewer,
    @Arg('input', () => CreateExpenseGroupInput, { description: 'The group.' }) input: CreateExpenseGroupInput,
  ): Promise<GroupRow> {
    return this.groups.create(viewer, input);
  }

  @Mutation(() => ExpenseGroup, {
    description: 'Sets the default for new expenses, and converts nothing. For managers.',
  })
  setExpenseGroupCurrency(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('currency', () => String, { description: 'ISO 4217, in any case.' }) currency: string,
  ): Promise<GroupRow> {
    return this.groups.setCurrency(viewer, groupId, currency);
  }
}
