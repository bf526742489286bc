import { Field, ID, ObjectType } from 'type-graphql';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import { connectionOf } from '../../../common/pages/page.type.js';
import { CalendarDate, DateTime, Decimal } from '../../../common/scalars.js';
import { SplitModes } from '../expense-enums.js';

@ObjectType({ description: 'A cost that some members paid and some owe.', simpleResolvers: true })
export class Expense {
  @Field(() => ID, { description: 'The id of the expense.' })
  id!: string;

  @Field(() => String, { description: 'What it was for.' })
  description!: string;

  @Field(() => CalendarDate, { description: 'The day on which it was spent.' })
  date!: string;

  @Field(() => String, { nullable: true, description: 'Free text, such as "Groceries".' })
  category!: string | null;

  @Field(() => SplitModes, { description: 'How it was divided.' })
  splitMode!: string;

  @Field(() => ID, { nullable: true, description: 'The order that it was recorded from, if any.' })
  orderId!: string | null;

  @Field(() => DateTime, { description: 'When it was added.' })
  createdAt!: Date;

  @Field(() => DateTime, { description: 'When it was last changed.' })
  updatedAt!: Date;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When it was deleted. It then counts in no list, balance or total.',
  })
  deletedAt!: Date | null;
}

export const ExpenseConnection = connectionOf('Expense', () => Expense);

@ObjectType({ description: 'What one member paid or owes of an expense.', simpleResolvers: true })
export class ExpensePart {
  @Field(() => Decimal, { nullable: true, description: 'The percentage or shares as entered, for an edit form.' })
  value!: string | null;

  @Field(() => Money, {
    nullable: true,
    description:
      "In a converted expense, a payer's or an `EXACT` part in the currency that was paid, for an edit form.",
  })
  original!: Amount | null;
}

@ObjectType({
  description: 'How an expense that was paid in one currency came to be booked in another.',
  simpleResolvers: true,
})
export class Conversion {
  @Field(() => Money, { description: 'What was paid.' })
  original!: Amount;

  @Field(() => Decimal, { description: 'Units of the booked currency for one unit of what was paid.' })
  rate!: string;

  @Field(() => CalendarDate, { nullable: true, description: 'The day of a rate that was looked up.' })
  rateDate!: string | null;
}

@ObjectType({ description: 'A line of a bill.', simpleResolvers: true })
export class ExpenseItem {
  @Field(() => String, { description: 'What it was.' })
  description!: string;
}
