import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { describedEnum } from '../../common/described-enum.js';
import { connectionOf } from '../../common/pages/page.type.js';
import { DateTime, Decimal } from '../../common/scalars.js';
import type { TopUp as TopUpRow } from '../../generated/prisma/client.js';

export type { TopUpRow };

const TopUpStatus = describedEnum('TopUpStatus', 'How far a top-up has come.', {
  PENDING: 'The provider has not said that it is paid.',
  PAID: 'The wallet was credited. It stays so after a refund or a chargeback.',
  FAILED: 'It was declined, paid with another amount, or not paid in 25 hours. A later payment still credits.',
});

@ObjectType({ description: 'Money that a user pays into their wallet through a provider.', simpleResolvers: true })
export class TopUp {
  @Field(() => ID, { description: 'The id of the top-up.' })
  id!: string;

  @Field(() => TopUpStatus, { description: 'How far it has come.' })
  status!: string;

  @Field(() => String, { description: 'The provider that collects it.' })
  provider!: string;

  @Field(() => String, {
    nullable: true,
    description: 'Where to send the person, while it is pending. Null too if the provider has no page.',
  })
  paymentUrl!: string | null;

  @Field(() => DateTime, { description: 'When it was asked for.' })
  createdAt!: Date;
}

export const TopUpConnection = connectionOf('TopUp', () => TopUp);

@InputType({ description: 'Money to pay into the wallet of the caller.' })
export class TopUpInput {
  @Field(() => Decimal, { description: 'Above zero.' })
  amount!: string;

  @Field(() => String, { description: 'ISO 4217, in any case.' })
  currency!: string;

  @Field(() => String, { description: 'Where the provider sends the person afterwards, paid or not.' })
  returnUrl!: string;

  @Field(() => ID, { nullable: true, description: 'A checkout to pay from the wallet as soon as the money is there.' })
  checkoutSessionId?: string | null;

  @Field(() => String, { nullable: true, description: 'One of `topUpProviders`. Absent: the first.' })
  provider?: string | null;
}
