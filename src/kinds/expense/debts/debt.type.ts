import { Field, ObjectType } from 'type-graphql';
import { Money } from '../../../common/money/money.type.js';

@ObjectType({ description: 'What the caller and one other person owe each other in one currency.' })
export class PersonBalance {}

@ObjectType({
  description: "The caller's `debts` over all their groups, netted for each person and currency.",
  simpleResolvers: true,
})
export class ExpenseSummary {
  @Field(() => [Money], {
    description: 'The sum of the positive balances in `people`, for each currency that has any.',
  })
  owedToMe!: Money[];

  @Field(() => [Money], {
    description:
      'The sum of the negative balances in `people`, as an amount above zero for each currency that has any.',
  })
  owedByMe!: Money[];

  @Field(() => [PersonBalance], { description: 'All that are not zero: by currency, and then the highest first.' })
  people!: PersonBalance[];
}
