import { ArgsType, Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { PageArgs } from '../../../common/pages/page-request.js';
import { CalendarDate } from '../../../common/scalars.js';
import { Group, Member } from '../../../groups/group.type.js';
import type { Day } from '../days.js';

@ObjectType({
  implements: Group,
  description: 'People who share costs. Only its members can read it.',
  simpleResolvers: true,
})
export class ExpenseGroup {
  @Field(() => Int, { nullable: true, description: 'The most active members that it takes. Null: no cap.' })
  maxMembers!: number | null;
}

@ObjectType({ implements: Member, description: 'Someone in an expense group.', simpleResolvers: true })
export class ExpenseMember {}

@InputType({ description: 'A new expense group, with the caller as its admin.' })
export class CreateExpenseGroupInput {
  @Field(() => String, { description: '1 to 100 characters.' })
  name!: string;

  @Field(() => String, { defaultValue: 'USD', description: 'The default for new expenses. ISO 4217, in any case.' })
  currency!: string;

  @Field(() => String, { nullable: true, description: 'Up to 500 characters.' })
  description?: string | null;

  @Field(() => String, { nullable: true, description: 'An http(s) URL, or a path starting with /.' })
  imageUrl?: string | null;
}

@ArgsType()
export class ExpenseSearchArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: 'Part of the description. Case and accents are ignored.' })
  search?: string | null;

  @Field(() => CalendarDate, { nullable: true, description: 'The first day to include.' })
  from?: Day | null;

  @Field(() => CalendarDate, { nullable: true, description: 'The last day to include.' })
  to?: Day | null;

  @Field(() => String, { nullable: true, description: 'The whole category, as `spending` gives it.' })
  category?: string | null;

  @Field(() => ID, { nullable: true, description: 'A member who is among the payers.' })
  paidBy?: string | null;

  @Field(() => ID, { nullable: true, description: 'A member whose share is not zero.' })
  owedBy?: string | null;
}
