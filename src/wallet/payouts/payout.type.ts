import { ArgsType, Field, ID, ObjectType } from 'type-graphql';
import { describedEnum } from '../../common/described-enum.js';
import { PageArgs } from '../../common/pages/page-request.js';
import { connectionOf } from '../../common/pages/page.type.js';
import { DateTime } from '../../common/scalars.js';
import type { PayoutRow } from './open-payout.js';

const PayoutStatus = describedEnum('PayoutStatus', 'How far a payout has come.', {
  PENDING: 'The money has left the wallet, and the operator has yet to send it.',
  PAID: 'The operator has sent it.',
  REJECTED: 'The operator did not send it, and it went back to the wallet.',
});

@ObjectType({ description: 'Money that a user takes out of Muster.', simpleResolvers: true })
export class Payout {
  @Field(() => ID, { description: 'The id of the payout.' })
  id!: string;

  @Field(() => PayoutStatus, { description: 'How far it has come.' })
  status!: string;

  @Field(() => String, { nullable: true, description: 'What the operator noted when settling it.' })
  reference!: string | null;

  @Field(() => DateTime, { description: 'When it was asked for.' })
  createdAt!: Date;
}

export const PayoutConnection = connectionOf('Payout', () => Payout);

@ArgsType()
export class PayoutsArgs extends PageArgs {
  @Field(() => PayoutStatus, { nullable: true, description: 'Only those with this status.' })
  status?: PayoutRow['status'] | null;
}
