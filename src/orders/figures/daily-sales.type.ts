import { Field, Int, ObjectType } from 'type-graphql';
import type { Amount } from '../../common/money/money.js';
import { Money } from '../../common/money/money.type.js';
import { CalendarDate } from '../../common/scalars.js';

@ObjectType({ description: 'The orders that a shop got on one day, as they stand now.', simpleResolvers: true })
export class DailySales {
  @Field(() => CalendarDate, { description: 'The day, in UTC.' })
  date!: string;

  @Field(() => Int, { description: 'How many, with those that were cancelled.' })
  orderCount!: number;

  @Field(() => Money, { description: 'What was paid for them, from wallets or in cash.' })
  total!: Amount;

  @Field(() => Money, { description: 'What has been given back of that, on any day.' })
  refunded!: Amount;

  @Field(() => Money, { description: "The operator's part of the rest." })
  commission!: Amount;
}
