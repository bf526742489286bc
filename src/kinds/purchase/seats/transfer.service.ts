import { Shelves } from '../../../catalog/shelves.js';
import { atLeast } from '../../../common/input.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import { changesBetween } from '../../../groups/events/event-details.js';
import type { Foundation } from '../../../groups/foundation.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import type { MemberRow } from '../../../groups/rows.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { keyedRequest, once } from '../../../platform/idempotency/idempotency.js';
import type { Viewer } from '../../../users/viewer.js';
import { walletOf } from '../../../wallet/books.js';
import { PURCHASE } from '../purchase-enums.js';
import type { TransferSeatsInput } from '../reading/purchase-member.type.js';
import type { PurchaseReader } from '../reading/purchase-reader.js';
import type { Choice } from '../rows.js';
import type { Sales } from './sales.js';
import { SeatGroup } from './seat-group.js';
import { assertOpen, assertTakesTransfer, holderWithSeats } from './seat-rules.js';
import { type LockedGroup, lockGroups, readPlacesAmong } from './seat-store.js';

/** Takes a buyer's seats to another group, now or at the deadline. */
export class TransferService {
  constructor(
    private readonly foundation: Pick<Foundation, 'database' | 'clock' | 'changes' | 'members'>,
    private readonly sales: Sales,
    private readonly reader: PurchaseReader,
  ) {}

  async transfer(viewer: Viewer, input: TransferSeatsInput, key?: string | null): Promise<MemberRow> {
    const { database, clock, members } = this.foundation;
    atLeast(1, input.quantity, 'quantity');
    if (input.sourceGroupId === input.targetGroupId) {
      throw invalidInput('targetGroupId', 'Source and target groups must be different');
    }
    const request = keyedRequest(viewer.id, 'transferSeats', key, input);
    for (const groupId of [input.sourceGroupId, input.targetGroupId])
      await this.reader.assertPurchaseGroup(viewer, groupId);
    const memberId = await database.transaction((tx) =>
      once(tx, request, clock.now(), () => this.move(tx, viewer.id, input)),
    );
    return members.byId.get(memberId);
  }

  setUnfilledChoice(viewer: Viewer, groupId: string, ifUnfilled: Choice): Promise<MemberRow> {
    return this.foundation.changes.run(viewer, groupId, { kind: PURCHASE }, async (change) => {
      const { prisma } = change.tx;
      const { member } = change;
      assertOpen(new SeatGroup(change.draft, await prisma.purchaseGroup.findUniqueOrThrow({ where: { groupId } })));
      if (member?.status !== 'ACTIVE') throw new Refusal('MEMBER_NOT_FOUND', 'You hold no seats in this group');
      const where = { memberId: member.id };
      const changes = changesBetween(await prisma.purchaseMember.findUniqueOrThrow({ where }), { ifUnfilled });
      if (changes.length === 0) return member;
      await prisma.purchaseMember.update({ where, data: { ifUnfilled } });
      change.record(GroupEvents.MEMBER_UPDATED, member.id, { changes, visibleTo: 'ACTOR' });
      return member;
    });
  }

  private async move(tx: Transaction, userId: string, input: TransferSeatsInput): Promise<string> {
    const { sourceGroupId, targetGroupId, quantity } = input;
    const groups = await lockGroups(tx, [sourceGroupId, targetGroupId]);
    const holders = await readPlacesAmong(tx, [sourceGroupId, targetGroupId], [userId]);
    const shelves = await Shelves.lock(
      tx,
      groups.map(({ productId }) => productId),
    );
    const mostArriving = ({ id, totalSeats, seatsOccupied }: LockedGroup): number =>
      id === targetGroupId && quantity <= totalSeats - seatsOccupied ? quantity : 0;
    // The buyer may fill the target, and get the refund of a tier.
    const wallets = groups.map(({ currency }) => walletOf(userId, currency));
    const sale = await this.sales.open(tx, { groups, holders, shelves, wallets, mostArriving });

    const [source, target] = [sale.group(sourceGroupId), sale.group(targetGroupId)];
    assertOpen(source);
    const holder = holderWithSeats(source, userId, quantity, 'transfer');
    assertTakesTransfer(source, target, sale.productOf(source), holder, quantity);
    const { member } = sale.transfer(source, holder, target, quantity, userId);
    source.deleteIfEmpty(userId, 'All participants transferred out');
    await this.sales.save(tx, sale);
    return member.id;
  }
}
