import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { describedEnum } from '../common/described-enum.js';
import type { Amount } from '../common/money/money.js';
import { Money } from '../common/money/money.type.js';
import { connectionOf } from '../common/pages/page.type.js';
import { DateTime, Decimal } from '../common/scalars.js';

const WalletEntryType = describedEnum('WalletEntryType', 'Why money entered or left a wallet.', {
  CREDIT: 'It arrived from a payment provider, or a rejected payout came back.',
  DEBIT: 'It left for a payment provider or as a payout, or a top-up was reversed.',
  PAYMENT: 'It paid for seats or an order.',
  REFUND: 'It came back to a buyer, or left the seller who refunded or cancelled an order.',
  SALE: 'It came to a seller for orders, less commission.',
  SENT: 'It went to the wallet of another user.',
  RECEIVED: 'It came from the wallet of another user.',
});

@ObjectType({ description: 'The money of one user in one currency.', simpleResolvers: true })
export class Wallet {
  @Field(() => ID, { description: 'The same for one user and currency, always.' })
  id!: string;

  @Field(() => Money, { description: 'What can be spent. Money in escrow is not part of it.' })
  balance!: Amount;

  userId!: string;
}

@ObjectType({ description: 'One movement of money in a wallet.', simpleResolvers: true })
export class WalletEntry {
  @Field(() => ID, { description: 'The id of the entry.' })
  id!: string;

  @Field(() => ID, { description: 'The ledger transaction that it is part of.' })
  transactionId!: string;

  @Field(() => WalletEntryType, { description: 'Why the money moved.' })
  type!: string;

  @Field(() => Money, { description: 'Negative when money left the wallet.' })
  amount!: Amount;

  @Field(() => ID, { nullable: true, description: 'The group that it was for.' })
  groupId!: string | null;

  @Field(() => String, { nullable: true, description: 'The note of a credit or a debit, or the reason for a refund.' })
  note!: string | null;

  @Field(() => DateTime, { description: 'When the money moved.' })
  createdAt!: Date;
}

export const WalletEntryConnection = connectionOf('WalletEntry', () => WalletEntry);

@InputType({ description: 'Money that arrived from, or left for, a payment provider.' })
export class WalletAdjustmentInput {
  @Field(() => ID, { description: 'Whose wallet.' })
  userId!: string;

  @Field(() => Decimal, { description: 'Above zero.' })
  amount!: string;

  @Field(() => String, { description: 'ISO 4217, in any case.' })
  currency!: string;

  @Field(() => String, { nullable: true, description: 'Shown to the user with the entry. Up to 500 characters.' })
  note?: string | null;
}
