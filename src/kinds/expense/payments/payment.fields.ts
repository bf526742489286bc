import { FieldResolver, Resolver, Root } from 'type-graphql';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import type { MemberReader } from '../../../groups/reading/member-reader.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { Caller } from '../../../users/request-context.js';
import type { UserRow, UserService } from '../../../users/user.service.js';
import { User } from '../../../users/user.type.js';
import type { Viewer } from '../../../users/viewer.js';
import type { PaymentEntry, Transfer } from '../book/entries.js';
import { ExpenseGroup, ExpenseMember } from '../group/expense-group.type.js';
import { Payment, SuggestedPayment } from './payment.type.js';

@Resolver(() => Payment)
export class PaymentFields {
  constructor(
    private readonly groups: GroupReader,
    private readonly members: MemberReader,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => ExpenseGroup, { description: 'The group in which it was recorded.' })
  group(@Root() payment: PaymentEntry, @Caller() viewer: Viewer): Promise<GroupRow> {
    return this.groups.find(viewer, payment.groupId);
  }

  @FieldResolver(() => ExpenseMember, { description: 'Who paid.' })
  from(@Root() payment: PaymentEntry): Promise<MemberRow> {
    return this.members.byId.get(payment.fromMemberId);
  }

  @FieldResolver(() => ExpenseMember, { description: 'Who was paid.' })
  to(@Root() payment: PaymentEntry): Promise<MemberRow> {
    return this.members.byId.get(payment.toMemberId);
  }

  @FieldResolver(() => Money, { description: 'What was paid.' })
  amount(@Root() payment: PaymentEntry): Amount {
    return payment;
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether the money went from wallet to wallet, and not only on record.',
  })
  isFromWallet(@Root() payment: PaymentEntry): boolean {
    return Boolean(payment.transactionId);
  }

  @FieldResolver(() => User, { description: 'Who recorded or imported it.' })
  createdBy(@Root() payment: PaymentEntry): Promise<UserRow> {
    return this.users.byId.get(payment.createdById);
  }
}

@Resolver(() => SuggestedPayment)
export class SuggestedPaymentFields {
  constructor(private readonly members: MemberReader) {}

  @FieldResolver(() => ExpenseMember, { description: 'Who should pay.' })
  from(@Root() suggestion: Transfer): Promise<MemberRow> {
    return this.members.byId.get(suggestion.fromMemberId);
  }

  @FieldResolver(() => ExpenseMember, { description: 'Who should be paid.' })
  to(@Root() suggestion: Transfer): Promise<MemberRow> {
    return this.members.byId.get(suggestion.toMemberId);
  }

  @FieldResolver(() => Money, { description: 'What to pay.' })
  amount(@Root() suggestion: Amount): Amount {
    return suggestion;
  }
}
