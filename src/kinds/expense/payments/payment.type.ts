import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf } from '../../../common/pages/page.type.js';
import { CalendarDate, DateTime, Decimal } from '../../../common/scalars.js';
import type { Day } from '../days.js';

@ObjectType({ description: 'Money that one member paid another.', simpleResolvers: true })
export class Payment {
  @Field(() => ID, { description: 'The id of the payment.' })
  id!: string;

  @Field(() => CalendarDate, { description: 'The day on which it was paid.' })
  date!: Day;

  @Field(() => DateTime, { description: 'When it was recorded.' })
  createdAt!: Date;

  @Field(() => DateTime, { nullable: true, description: 'When it was deleted. It then counts in no list or balance.' })
  deletedAt!: Date | null;
}

export const PaymentConnection = connectionOf('Payment', () => Payment);

@ObjectType({
  description: 'A payment that is due: a debt, or a step of the plan that settles a group.',
  simpleResolvers: true,
})
export class SuggestedPayment {}

@InputType({ description: 'A payment that has been made.' })
export class RecordPaymentInput {
  @Field(() => ID, { description: 'The expense group.' })
  groupId!: string;

  @Field(() => ID, { description: 'The member who paid.' })
  fromMemberId!: string;

  @Field(() => ID, { description: 'The member who was paid.' })
  toMemberId!: string;

  @Field(() => Decimal, { description: 'Above zero.' })
  amount!: string;

  @Field(() => String, { nullable: true, description: 'Absent: the currency of the group.' })
  currency?: string | null;

  @Field(() => CalendarDate, { nullable: true, description: 'Absent: today, in UTC.' })
  date?: Day | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Also moves the money, from the caller's wallet to the recipient's. Needs `WALLET_TRANSFERS`.",
  })
  fromWallet?: boolean | null;
}
