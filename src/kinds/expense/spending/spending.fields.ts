import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import type { MemberReader } from '../../../groups/reading/member-reader.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { ExpenseGroup, ExpenseMember } from '../group/expense-group.type.js';
import type { SpendingReader, SpendingSum } from './spending-reader.js';
import { Spending, SpendingArgs } from './spending.type.js';

@Resolver(() => ExpenseGroup)
export class GroupSpendingFields {
  constructor(private readonly reader: SpendingReader) {}

  @FieldResolver(() => [Spending], {
    complexity: 2000,
    description: 'Months in order; the others largest first, within each currency. Payments are not spending.',
  })
  spending(@Root() group: GroupRow, @Args(() => SpendingArgs) args: SpendingArgs): Promise<SpendingSum[]> {
    return this.reader.of(group.id, args);
  }
}

@Resolver(() => Spending)
export class SpendingFields {
  constructor(private readonly members: MemberReader) {}

  @FieldResolver(() => ExpenseMember, {
    nullable: true,
    description: 'Whose shares these are. Null unless spending is added up by member.',
  })
  member(@Root() { memberId }: SpendingSum): Promise<MemberRow> | null {
    return memberId === null ? null : this.members.byId.get(memberId);
  }

  @FieldResolver(() => Money, { description: 'Expenses less refunds.' })
  total(@Root() spending: SpendingSum): Amount {
    return spending;
  }
}
