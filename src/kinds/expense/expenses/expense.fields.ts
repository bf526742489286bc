import { FieldResolver, Resolver, Root } from 'type-graphql';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import type { MemberReader } from '../../../groups/reading/member-reader.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { Caller } from '../../../users/request-context.js';
import type { UserRow, UserService } from '../../../users/user.service.js';
import { User } from '../../../users/user.type.js';
import type { Viewer } from '../../../users/viewer.js';
import type { ExpenseEntry, Part } from '../book/entries.js';
import type { ExpenseReader } from '../book/expense-reader.js';
import { Recurrences } from '../expense-enums.js';
import { ExpenseGroup, ExpenseMember } from '../group/expense-group.type.js';
import { Expense, ExpensePart } from './expense.type.js';

@Resolver(() => Expense)
export class ExpenseFields {
  constructor(
    private readonly reader: ExpenseReader,
    private readonly groups: GroupReader,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => ExpenseGroup, { description: 'The group that shares it.' })
  group(@Root() expense: ExpenseEntry, @Caller() viewer: Viewer): Promise<GroupRow> {
    return this.groups.find(viewer, expense.groupId);
  }

  @FieldResolver(() => Money, { description: 'Negative for a refund.' })
  amount(@Root() expense: ExpenseEntry): Amount {
    return expense;
  }

  @FieldResolver(() => [ExpensePart], { description: 'Who paid. The parts add up to the amount.' })
  paidBy(@Root() { paidBy, currency }: ExpenseEntry): (Part & Amount)[] {
    return paidBy.map((part) => ({ ...part, currency }));
  }

  @FieldResolver(() => [ExpensePart], { description: 'Who owes. The parts add up to the amount.' })
  owedBy(@Root() { owedBy, currency }: ExpenseEntry): (Part & Amount)[] {
    return owedBy.map((part) => ({ ...part, currency }));
  }

  @FieldResolver(() => Recurrences, {
    nullable: true,
    description: 'How its series repeats. Null once that has ended.',
  })
  async repeat(@Root() { seriesId }: ExpenseEntry): Promise<string | null> {
    const series = seriesId === null ? null : await this.reader.series.get(seriesId);
    return series?.nextDate ? series.repeat : null;
  }

  @FieldResolver(() => User, { description: 'Who added it, imported it or started its series.' })
  createdBy(@Root() expense: ExpenseEntry): Promise<UserRow> {
    return this.users.byId.get(expense.createdById);
  }
}

@Resolver(() => ExpensePart)
export class ExpensePartFields {
  constructor(private readonly members: MemberReader) {}

  @FieldResolver(() => ExpenseMember, { description: 'Whose part it is. They may have left since.' })
  member(@Root() part: Part): Promise<MemberRow> {
    return this.members.byId.get(part.memberId);
  }

  @FieldResolver(() => Money, { description: 'The size of the part.' })
  amount(@Root() part: Amount): Amount {
    return part;
  }
}
