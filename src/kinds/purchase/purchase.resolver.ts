import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Args, Ctx, FieldResolver, ID, Info, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { ProductRow } from '../../catalog/product.service.js';
import { Product } from '../../catalog/product.type.js';
import { PageArgs } from '../../common/pages/page-request.js';
import type { Page } from '../../common/pages/page.type.js';
import { invalidInput } from '../../common/refusal.js';
import { GroupId } from '../../groups/group-id.arg.js';
import { membersWanted } from '../../groups/reading/members-wanted.js';
import type { GroupRow, MemberRow } from '../../groups/rows.js';
import { IdempotencyKey } from '../../platform/idempotency/idempotency-key.arg.js';
import { Caller, type RequestContext } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import { UnfilledChoice } from './purchase-enums.js';
import { PurchaseGroup, PurchaseGroupConnection } from './reading/purchase-group.type.js';
import { PurchaseMember, PurchaseMemberConnection, TransferSeatsInput } from './reading/purchase-member.type.js';
import type { PurchaseReader } from './reading/purchase-reader.js';
import type { Choice } from './rows.js';
import type { TransferService } from './seats/transfer.service.js';
import type { WithdrawalService } from './seats/withdrawal.service.js';

const AVAILABLE_GROUPS =
  'The groups that can be joined: open, unexpired and not blocked. The fewest seats remaining first. Needs no token.';

@Resolver(() => Product)
export class PurchaseResolver {
  constructor(
    private readonly reader: PurchaseReader,
    private readonly transfers: TransferService,
    private readonly withdrawals: WithdrawalService,
  ) {}

  @Query(() => PurchaseGroupConnection, { description: AVAILABLE_GROUPS })
  availableGroups(
    @Arg('productId', () => ID, { description: 'The product that they buy.' }) productId: string,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<GroupRow>> {
    return this.reader.availableGroups(productId, args);
  }

  @FieldResolver(() => PurchaseGroupConnection, { name: 'availableGroups', description: AVAILABLE_GROUPS })
  availableGroupsOf(@Root() product: ProductRow, @Args(() => PageArgs) args: PageArgs): Promise<Page<GroupRow>> {
    return this.reader.available.page(product, args);
  }

  @Query(() => PurchaseGroup, {
    nullable: true,
    description:
      'What a shared link leads to: a purchase group in any state, by exactly one of the two. Needs no token.',
  })
  purchaseGroup(
    @Ctx() { viewer, address }: RequestContext,
    @Info() info: GraphQLResolveInfo,
    @Arg('id', () => ID, { nullable: true, description: 'The id of the group.' }) id?: string | null,
    @Arg('code', () => String, { nullable: true, description: 'In any letter case. Spaces are ignored.' })
    code?: string | null,
  ): Promise<GroupRow> {
    if (typeof id === 'string' && typeof code !== 'string') return this.reader.find(id, membersWanted(info));
    if (typeof code === 'string' && typeof id !== 'string') {
      return this.reader.findByCode(viewer ?? { address: address() }, code);
    }
    throw invalidInput('id', 'Give exactly one of id and code');
  }

  @Query(() => PurchaseMemberConnection, {
    description: 'The active places of the caller in purchase groups, newest first.',
  })
  myParticipations(@Caller() viewer: Viewer, @Args(() => PageArgs) args: PageArgs): Promise<Page<MemberRow>> {
    return this.reader.participations(viewer, args);
  }

  @Mutation(() => PurchaseMember, {
    description:
      'Moves seats with their money. Returns the place of the caller in the target. ' +
      'Refusals: `INCOMPATIBLE_GROUPS`, `PRODUCT_UNAVAILABLE`, `GROUP_EXPIRED`, `NOT_ENOUGH_SEATS`, ' +
      '`SEAT_LIMIT_EXCEEDED`, `PARTICIPATION_CLOSED`.',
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
      'Gives seats of an open group back, for what they cost. ' +
      'For its buyers, if it `allowsWithdrawal` or while it is `blockedBy` something. ' +
      'Refusals: `GROUP_EXPIRED`, `NOT_ENOUGH_SEATS`.',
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
    description:
      'Chooses what becomes of the seats of the caller if the group does not fill. Refusals: `GROUP_EXPIRED`.',
  })
  setUnfilledChoice(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('choice', () => UnfilledChoice, { description: 'It can be changed until the deadline.' }) choice: Choice,
  ): Promise<MemberRow> {
    return this.transfers.setUnfilledChoice(viewer, groupId, choice);
  }
}
