import { Extensions, FieldResolver, Resolver, Root } from 'type-graphql';
import { distinct } from '../../../common/collections.js';
import { type Amount, money } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import type { MemberReader } from '../../../groups/reading/member-reader.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { Caller } from '../../../users/request-context.js';
import type { UserRow, UserService } from '../../../users/user.service.js';
import { User } from '../../../users/user.type.js';
import type { Viewer } from '../../../users/viewer.js';
import type { ExpenseEntry, LineItem, Part } from '../book/entries.js';
import type { ExpenseReader } from '../book/expense-reader.js';
import { originalParts } from '../conversion/original-parts.js';
import { Recurrences } from '../expense-enums.js';
import { ExpenseGroup, ExpenseMember } from '../group/expense-group.type.js';
import { Conversion, Expense, ExpenseItem, ExpensePart } from './expense.type.js';

type ShownPart = Omit<Part, 'original'> & Amount & Pick<ExpensePart, 'original'>;

function shownParts(parts: readonly Part[], currency: string, paid: Amount | null): ShownPart[] {
  const originals = paid && originalParts(parts, paid).map(({ amountMinor }) => money(amountMinor, paid.currency));
  return parts.map((part, index) => ({ ...part, currency, original: originals?.[index] ?? null }));
}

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
  paidBy(@Root() { paidBy, currency, conversion }: ExpenseEntry): ShownPart[] {
    return shownParts(paidBy, currency, conversion);
  }

  @FieldResolver(() => [ExpensePart], { description: 'Who owes. The parts add up to the amount.' })
  owedBy(@Root() { owedBy, currency, conversion, splitMode }: ExpenseEntry): ShownPart[] {
    return shownParts(owedBy, currency, splitMode === 'EXACT' ? conversion : null);
  }

  @FieldResolver(() => Conversion, {
    nullable: true,
    description: 'Null if it is booked in the currency that was paid.',
  })
  conversion(@Root() { conversion }: ExpenseEntry): Conversion | null {
    return conversion && { original: conversion, rate: conversion.rate, rateDate: conversion.rateDate };
  }

  @FieldResolver(() => [ExpenseItem], { description: 'The lines of the bill, if it was divided by those.' })
  lineItems(@Root() expense: ExpenseEntry): readonly LineItem[] {
    return expense.lineItems;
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

@Resolver(() => ExpenseItem)
export class ExpenseItemFields {
  constructor(private readonly reader: MemberReader) {}

  @FieldResolver(() => Money, { description: 'Its price, in the currency that it was entered in.' })
  amount(@Root() item: LineItem): Amount {
    return item;
  }

  // It is only ever inside a list. Members past the first few are charged for when they are read.
  @Extensions({ isShortList: true })
  @FieldResolver(() => [ExpenseMember], { description: 'Who shares it. They may have left since.' })
  members(@Root() { memberIds }: LineItem): Promise<MemberRow[]> {
    return Promise.all(distinct(memberIds).map((memberId) => this.reader.byId.get(memberId)));
  }
}
