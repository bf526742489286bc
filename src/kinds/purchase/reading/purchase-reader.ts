import { indexBy } from '../../../common/collections.js';
import { orderedById, type PageArgs, pageRequest } from '../../../common/pages/page-request.js';
import { Page } from '../../../common/pages/page.type.js';
import { groupNotFound, unsupported } from '../../../groups/access.js';
import type { Foundation } from '../../../groups/foundation.js';
import type { Guesser } from '../../../groups/joining/guesses.js';
import { codeNotFound } from '../../../groups/reading/group-reader.js';
import type { ReadGroup } from '../../../groups/reading/group-records.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import type { OrderRow } from '../../../orders/order.service.js';
import { newestFirst } from '../../../platform/database/id-pages.js';
import { listLoader, oncePer, RowLoader, sharedLoader } from '../../../platform/database/loaders.js';
import { listOf, sql, type Sql } from '../../../platform/database/sql.js';
import type { Viewer } from '../../../users/viewer.js';
import { type Block, PURCHASE } from '../purchase-enums.js';
import type { CheckoutRow, SeatsRow, TransferRow } from '../rows.js';
import { blockOf, seatsNeeded } from '../seats/blocking.js';
import { isExpired } from '../seats/seat-rules.js';
import { AvailableGroups } from './available-groups.js';
import { type GroupState, selectStates, selectSuppliedStates, type SuppliedState } from './group-state.js';

export class PurchaseReader {
  readonly available: AvailableGroups;

  readonly states = new RowLoader(
    (ids) => this.rows<GroupState>(selectStates(sql`p."groupId" = ANY(${listOf(ids)})`)),
    ({ groupId }) => groupId,
  );

  private readonly suppliedStates = new RowLoader(
    (ids) => this.rows<SuppliedState>(selectSuppliedStates(sql`p."groupId" = ANY(${listOf(ids)})`)),
    ({ groupId }) => groupId,
  );

  private readonly seats = new RowLoader(
    (ids) => this.rows<SeatsRow>(sql`SELECT * FROM purchase_members WHERE "memberId" = ANY(${listOf(ids)})`),
    ({ memberId }) => memberId,
  );

  private readonly readState = oncePer((group: GroupRow) => this.states.get(group.id));
  readonly seatsOf = oncePer((member: MemberRow) => this.seats.get(member.id));

  /** By member id, oldest first. */
  readonly purchasesOf = listLoader(
    (ids) =>
      this.rows<CheckoutRow>(
        sql`SELECT * FROM checkout_sessions WHERE "memberId" = ANY(${ids}::uuid[]) ORDER BY "paidAt", id`,
      ),
    ({ memberId }) => memberId ?? '',
  );

  /** By member id, in both directions, oldest first. */
  readonly transfersOf = listLoader(
    (ids) =>
      this.rows<TransferRow & { memberId: string }>(sql`
        SELECT *, "fromMemberId" AS "memberId" FROM seat_transfers WHERE "fromMemberId" = ANY(${ids}::uuid[]) UNION ALL
        SELECT *, "toMemberId" FROM seat_transfers WHERE "toMemberId" = ANY(${ids}::uuid[]) ORDER BY "transferredAt", id`),
    ({ memberId }) => memberId,
  );

  readonly orderOf = sharedLoader<MemberRow, OrderRow | null>(async (members) => {
    const orders = await this.rows<OrderRow & { memberId: string }>(sql`
      SELECT o.*, m.id AS "memberId" FROM members m JOIN orders o USING ("groupId", "userId")
      WHERE m.id = ANY(${members.map(({ id }) => id)}::uuid[])`);
    const byMember = indexBy(orders, ({ memberId }) => memberId);
    return members.map(({ id }) => byMember.get(id) ?? null);
  });

  constructor(private readonly foundation: Pick<Foundation, 'database' | 'clock' | 'groups' | 'products' | 'guesses'>) {
    this.available = new AvailableGroups(foundation.database, foundation.clock);
  }

  /** A group that was read whole holds its own state. */
  stateOf(group: ReadGroup): GroupState | Promise<GroupState> {
    return group.terms ?? this.readState(group);
  }

  /** A group of another kind is unknown here, even to its members. */
  async find(groupId: string, membersWanted: number): Promise<GroupRow> {
    const group = await this.foundation.groups.whole.find(groupId, membersWanted);
    if (group?.kind !== PURCHASE) throw groupNotFound(groupId);
    return group;
  }

  giveWayTo(groupId: string, purchase: Promise<unknown>): void {
    this.foundation.groups.whole.rightOfWay.giveTo(groupId, purchase);
  }

  /** The code of another kind is as wrong as any, so that nobody finds join codes this way. */
  findByCode(guesser: Guesser, code: string): Promise<GroupRow> {
    return this.foundation.guesses.attempt(guesser, async () => {
      const group = await this.foundation.groups.withCode(code);
      if (group?.kind !== PURCHASE) throw codeNotFound(code);
      return group;
    });
  }

  /** Refuses an unknown group, and one of another kind. An outsider does not learn the kind of a private group. */
  async assertPurchaseGroup(viewer: Viewer | null, groupId: string): Promise<void> {
    const group = await this.foundation.groups.find(viewer, groupId);
    if (group.kind !== PURCHASE) throw unsupported(group, 'seats');
  }

  /** Apart from the state, because it needs the product too. */
  async blockedBy(groupId: string): Promise<Block | null> {
    const state = await this.suppliedStates.get(groupId);
    const isRunning = state.status === 'OPEN' && !isExpired(state.status, state, this.foundation.clock.now());
    return isRunning ? blockOf(state, seatsNeeded(state)) : null;
  }

  async availableGroups(productId: string, args: PageArgs): Promise<Page<GroupRow>> {
    return this.available.page(await this.foundation.products.find(productId), args);
  }

  async participations(viewer: Viewer, args: PageArgs): Promise<Page<MemberRow>> {
    const request = pageRequest<MemberRow>(args, orderedById('participations'));
    const { member } = this.foundation.database.prisma;
    const where = { userId: viewer.id, kind: PURCHASE, status: 'ACTIVE' } as const;
    return new Page(request, await member.findMany(newestFirst(request, where)), () => member.count({ where }));
  }

  private rows<Row>(query: Sql): Promise<Row[]> {
    return this.foundation.database.rows(query);
  }
}
