import { Shelves } from '../../../catalog/shelves.js';
import { atLeast } from '../../../common/input.js';
import type { Foundation } from '../../../groups/foundation.js';
import type { MemberRow } from '../../../groups/rows.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { keyedRequest, once } from '../../../platform/idempotency/idempotency.js';
import type { Viewer } from '../../../users/viewer.js';
import { walletOf } from '../../../wallet/books.js';
import type { PurchaseReader } from '../reading/purchase-reader.js';
import type { Sales } from './sales.js';
import { assertAllowsWithdrawal, assertOpen, holderWithSeats } from './seat-rules.js';
import { lockGroups, readPlaces } from './seat-store.js';

/** Takes seats back from a buyer, for what they cost. */
export class WithdrawalService {
  constructor(
    private readonly foundation: Pick<Foundation, 'database' | 'clock' | 'members'>,
    private readonly sales: Sales,
    private readonly reader: PurchaseReader,
  ) {}

  async withdraw(viewer: Viewer, groupId: string, quantity: number, key?: string | null): Promise<MemberRow> {
    const { database, clock, members } = this.foundation;
    atLeast(1, quantity, 'quantity');
    const request = keyedRequest(viewer.id, 'withdrawSeats', key, { groupId, quantity });
    await this.reader.assertPurchaseGroup(viewer, groupId);
    const memberId = await database.transaction((tx) =>
      once(tx, request, clock.now(), () => this.takeBack(tx, viewer.id, groupId, quantity)),
    );
    return members.byId.get(memberId);
  }

  private async takeBack(tx: Transaction, userId: string, groupId: string, quantity: number): Promise<string> {
    const groups = await lockGroups(tx, [groupId]);
    const holders = await readPlaces(tx, [{ groupId, userId }]);
    const shelves = await Shelves.lock(
      tx,
      groups.map(({ productId }) => productId),
    );
    const wallets = groups.map(({ currency }) => walletOf(userId, currency));
    const sale = await this.sales.open(tx, { groups, holders, shelves, wallets });

    const group = sale.group(groupId);
    assertOpen(group);
    const holder = holderWithSeats(group, userId, quantity, 'withdraw');
    assertAllowsWithdrawal(group, sale.productOf(group));
    sale.withdraw(group, holder, quantity);
    group.deleteIfEmpty(userId, 'All participants withdrew');
    await this.sales.save(tx, sale);
    return holder.member.id;
  }
}
