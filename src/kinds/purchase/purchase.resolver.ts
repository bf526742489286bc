import { Arg, Args, ID, Int, Mutation, Query, Resolver } from 'type-graphql';
import { PageArgs } from '../../common/pages/page-request.js';
import type { Page } from '../../common/pages/page.type.js';
import { GroupId } from '../../groups/group-id.arg.js';
import type { GroupRow, MemberRow } from '../../groups/rows.js';
import { IdempotencyKey } from '../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import { UnfilledChoice } from './purchase-enums.js';
import { PurchaseGroupConnection } from './purchase-group.type.js';
import { PurchaseMember, PurchaseMemberConnection, TransferSeatsInput } from './purchase-member.type.js';
import type { PurchaseReader } from './purchase-reader.js';
import type { Choice } from './rows.js';
import type { TransferService } from './seats/transfer.service.js';
import type { WithdrawalService } from './seats/withdrawal.service.js';

@Resolver()
export class PurchaseResolver {
  constructor(
    private readonly reader: PurchaseReader,
    private readonly transfers: TransferService,
    private readonly withdrawals: WithdrawalService,
  ) {}

  @Query(() => PurchaseGroupConnection, {
    description:
      'The groups that can be joined: open, unexpired and not blocked. The fewest seats remaining first. Needs no token.',
  })
  availableGroups(
    @Arg('productId', () => ID, { description: 'The product that they buy.' }) productId: string,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<GroupRow>> {
    return this.reader.availableGroups(productId, args);
  }

  @Query(() => PurchaseMemberConnection, {
    description: 'The active places of the caller in purchase groups, newest first.',
  })
  myParticipations(@Caller() viewer: Viewer, @Args(() => PageArgs) args: PageArgs): Promise<Page<MemberRow>> {
    return this.reader.participations(viewer, args);
  }

  @Mutation(() => PurchaseMember, {
    description: 'Moves seats with their money. Returns the place of the caller in the target.',
  })
  transferSeats(
    @Caller() viewer: Viewer,
    @Arg('input', () => TransferSeatsInput, { description: 'The seats to move.' }) input: TransferSeatsInput,
    @IdempotencyKey() key?: string | null,
  ): Promise<MemberRow> {
    return this.transfers.transfer(viewer, input, key);
  }

  @Mutation(() => PurchaseMember, {
    description:
      'Gives seats of an open group back, for what they cost. Allowed while the group cannot succeed, because its ' +
      'product is off sale or short of stock (see `blockedBy`); otherwise ACCESS_DENIED.',
  })
  withdrawSeats(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('quantity', () => Int, { description: 'From 1 to the seats that the caller holds.' }) quantity: number,
    @IdempotencyKey() key?: string | null,
  ): Promise<MemberRow> {
    return this.withdrawals.withdraw(viewer, groupId, quantity, key);
  }

  @Mutation(() => PurchaseMember, {
    description: 'Chooses what becomes of the seats of the caller if the group does not fill.',
  })
  setUnfilledChoice(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('choice', () => UnfilledChoice, { description: 'It can be changed until the deadline.' }) choice: Choice,
  ): Promise<MemberRow> {
    return this.transfers.setUnfilledChoice(viewer, groupId, choice);
  }
}
