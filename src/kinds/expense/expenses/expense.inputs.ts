import { Field, ID, InputType } from 'type-graphql';
import { CalendarDate, Decimal } from '../../../common/scalars.js';
import type { Recurrence, SplitMode } from '../../../generated/prisma/client.js';
import type { Day } from '../days.js';
import { Recurrences, SplitModes } from '../expense-enums.js';

@InputType({ description: 'Someone who paid for an expense.' })
class PayerInput {
  @Field(() => ID, { description: 'The member.' })
  memberId!: string;

  @Field(() => Decimal, { nullable: true, description: 'What they paid. A sole payer needs no amount.' })
  amount?: string | null;
}

@InputType({ description: 'Someone who owes a part of an expense.' })
class SplitPartInput {
  @Field(() => ID, { description: 'The member.' })
  memberId!: string;

  @Field(() => Decimal, {
    nullable: true,
    description: 'An amount, a percentage or a number of shares. `EQUAL` takes none.',
  })
  value?: string | null;
}

@InputType({ description: 'How an expense is divided, and among whom.' })
class SplitInput {
  @Field(() => SplitModes, { description: 'What the values of the parts mean.' })
  mode!: SplitMode;

  @Field(() => [SplitPartInput], { description: 'At least one, and each member once.' })
  parts!: SplitPartInput[];
}

@InputType({
  description:
    'Books an expense in another currency than it was paid in. ' +
    "With neither `rate` nor `amount`, the day's reference rate is looked up.",
})
class ConversionInput {
  @Field(() => String, { nullable: true, description: 'The currency to book it in. Absent: that of the group.' })
  currency?: string | null;

  @Field(() => Decimal, { nullable: true, description: 'Units of `currency` for one unit of what was paid.' })
  rate?: string | null;

  @Field(() => Decimal, { nullable: true, description: 'What it came to in `currency`, as on a card statement.' })
  amount?: string | null;
}

@InputType({ description: 'A line of a bill, shared equally by these members.' })
class ExpenseItemInput {
  @Field(() => String, { description: '1 to 200 characters.' })
  description!: string;

  @Field(() => Decimal, { description: 'Above zero, in the currency of the `amount` beside the items.' })
  amount!: string;

  @Field(() => [ID], { description: 'At least one, and each member once.' })
  memberIds!: string[];
}

@InputType({ description: 'A new expense.' })
export class AddExpenseInput {
  @Field(() => ID, { description: 'The expense group.' })
  groupId!: string;

  @Field(() => String, { description: '1 to 500 characters.' })
  description!: string;

  @Field(() => Decimal, { description: 'Negative for a refund, and never zero.' })
  amount!: string;

  @Field(() => String, { nullable: true, description: 'Absent: the currency of the group.' })
  currency?: string | null;

  @Field(() => CalendarDate, { nullable: true, description: 'Absent: today, in UTC.' })
  date?: Day | null;

  @Field(() => String, { nullable: true, description: 'Up to 100 characters.' })
  category?: string | null;

  @Field(() => [PayerInput], { nullable: true, description: 'Absent: the caller.' })
  paidBy?: PayerInput[] | null;

  @Field(() => SplitInput, { nullable: true, description: 'Absent: equally among the active members.' })
  split?: SplitInput | null;

  @Field(() => [ExpenseItemInput], {
    nullable: true,
    description: 'Instead of `split`, up to 200. The amount is divided in proportion to what each member had.',
  })
  lineItems?: ExpenseItemInput[] | null;

  @Field(() => ConversionInput, {
    nullable: true,
    description: 'Books it in another currency. The other fields are in the currency that was paid.',
  })
  convert?: ConversionInput | null;

  @Field(() => Recurrences, { nullable: true, description: 'Starts a series from `date`.' })
  repeat?: Recurrence | null;
}

@InputType({
  description: 'An absent field stays as it is. Only `category`, `lineItems`, `convert` and `repeat` can be null.',
})
export class UpdateExpenseInput {
  @Field(() => ID, { description: 'The expense to change.' })
  expenseId!: string;

  @Field(() => String, { nullable: true, description: '1 to 500 characters.' })
  description?: string | null;

  @Field(() => Decimal, { nullable: true, description: 'Several payers and an `EXACT` split must add up to it.' })
  amount?: string | null;

  @Field(() => String, { nullable: true, description: 'The figures stay as they are. Only `convert` converts.' })
  currency?: string | null;

  @Field(() => CalendarDate, { nullable: true, description: 'The day on which it was spent.' })
  date?: Day | null;

  @Field(() => String, { nullable: true, description: 'Up to 100 characters. Null clears it.' })
  category?: string | null;

  @Field(() => [PayerInput], { nullable: true, description: 'Replaces all the payers.' })
  paidBy?: PayerInput[] | null;

  @Field(() => SplitInput, { nullable: true, description: 'Replaces the whole split, and removes the items.' })
  split?: SplitInput | null;

  @Field(() => [ExpenseItemInput], {
    nullable: true,
    description: 'Replaces all the items. Null or an empty list removes them, and leaves the shares as they are.',
  })
  lineItems?: ExpenseItemInput[] | null;

  @Field(() => ConversionInput, {
    nullable: true,
    description:
      'With this, the other fields speak of what was paid, and null books that. ' +
      'Without it they speak of the booked currency, and a new amount or currency ends the conversion.',
  })
  convert?: ConversionInput | null;

  @Field(() => Recurrences, { nullable: true, description: 'Starts or changes the series. Null ends it.' })
  repeat?: Recurrence | null;
}
