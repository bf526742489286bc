import { ArgsType, Field, ObjectType } from 'type-graphql';
import { describedEnum } from '../../../common/described-enum.js';
import { CalendarDate } from '../../../common/scalars.js';
import type { Day } from '../days.js';
import type { SpendingQuestion } from './spending-reader.js';

const SpendingKeys = describedEnum('SpendingKey', 'What spending is added up by.', {
  CATEGORY: 'The category of each expense, as it was typed.',
  MONTH: 'The month of the date of each expense.',
  MEMBER: 'The member whose share it is, whoever paid.',
});

@ObjectType({ description: 'What was spent under one key, in one currency.', simpleResolvers: true })
export class Spending {
  @Field(() => String, {
    nullable: true,
    description: 'The category (null for none), a month as 2030-03, or the id of the member whose shares these are.',
  })
  key!: string | null;
}

@ArgsType()
export class SpendingArgs {
  @Field(() => SpendingKeys, { description: 'What to add up by.' })
  by!: SpendingQuestion['by'];

  @Field(() => CalendarDate, { nullable: true, description: 'The first day to include.' })
  from?: Day | null;

  @Field(() => CalendarDate, { nullable: true, description: 'The last day to include.' })
  to?: Day | null;
}
