import { indexBy } from '../../common/collections.js';
import { isId } from '../../common/ids.js';
import {
  isIntegerKey,
  orderedById,
  type Ordering,
  type PageArgs,
  pageRequest,
} from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import { unsupported } from '../../groups/access.js';
import type { Foundation } from '../../groups/foundation.js';
import { whileUnchanged } from '../../groups/reading/recent-groups.js';
import type { GroupRow, MemberRow } from '../../groups/rows.js';
import type { OrderRow } from '../../orders/order.service.js';
import { newestFirst } from '../../platform/database/id-pages.js';
import { listLoader, RowLoader, sharedLoader } from '../../platform/database/loaders.js';
import { sql, type Sql, sqlIf } from '../../platform/database/sql.js';
import type { Viewer } from '../../users/viewer.js';
import { type GroupState, selectStates, selectSuppliedStates, type SuppliedState } from './group-state.js';
import { type Block, PURCHASE } from './purchase-enums.js';
import type { CheckoutRow, SeatsRow, TransferRow } from './rows.js';
import { blockOf, ceilingOf, seatsNeeded } from './seats/blocking.js';
import { isExpired } from './seats/seat-rules.js';

type AvailableGroup = GroupRow & { seatsRemaining: number };

const FULLEST_FIRST: Ordering<AvailableGroup> = {
  name: 'available',
  keyOf: ({ seatsRemaining, id }) => `${seatsRemaining}/${id}`,
  isKey: (key) => {
    const [seats = '', id = ''] = key.split('/');
    return isIntegerKey(seats) && isId(id);
  },
};

export class PurchaseReader {
  readonly states = new RowLoader(
    (ids) => this.rows<GroupState>(selectStates(sql`p."groupId" = ANY(${ids}::uuid[])`)),
    ({ groupId }) => groupId,
  );

  private readonly suppliedStates = new RowLoader(
    (ids) => this.rows<SuppliedState>(selectSuppliedStates(sql`p."groupId" = ANY(${ids}::uuid[])`)),
    ({ groupId }) => groupId,
  );

  private readonly seats = new RowLoader(
    (ids) => this.rows<SeatsRow>(sql`SELECT * FROM purchase_members WHERE "memberId" = ANY(${ids}::uuid[])`),
    ({ memberId }) => memberId,
  );

  readonly stateOf = whileUnchanged((group: GroupRow) => this.states.get(group.id));
  readonly seatsOf = whileUnchanged((member: MemberRow) => this.seats.get(member.id));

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

  constructor(private readonly foundation: Pick<Foundation, 'database' | 'clock' | 'groups' | 'products'>) {}

  /** Refuses an unknown group, and one of another kind. An outsider does not learn the kind of a private group. */
  async assertPurchaseGroup(viewer: Viewer | null, groupId: string): Promise<void> {
    const group = await this.foundation.groups.find(viewer, groupId);
    if (group.kind !== PURCHASE) throw unsupported(group, 'seats');
  }

  /** Never kept with the group, because its product changes without an event in it. */
  async blockedBy(groupId: string): Promise<Block | null> {
    const state = await this.suppliedStates.get(groupId);
    const isRunning = state.status === 'OPEN' && !isExpired(state.status, state, this.foundation.clock.now());
    return isRunning ? blockOf(state, seatsNeeded(state)) : null;
  }

  async availableGroups(productId: string, args: PageArgs): Promise<Page<AvailableGroup>> {
    const { database, clock, products } = this.foundation;
    const request = pageRequest(args, FULLEST_FIRST);
    const ceiling = ceilingOf(await products.find(productId)).seats;
    const [afterSeats, afterId] = request.afterKey?.split('/') ?? [];
    const remaining = sql`"totalSeats" - "seatsOccupied"`;
    const from = sql`FROM purchase_groups WHERE "productId" = ${productId}::uuid AND "closedAt" IS NULL AND "expiresAt" > ${clock.now()}
      ${sqlIf(ceiling < Infinity, sql`AND ${remaining} <= ${ceiling}::int`)}`;
    const groups = await this.rows<AvailableGroup>(sql`
      SELECT g.*, page."seatsRemaining" FROM (
        SELECT "groupId", ${remaining} AS "seatsRemaining" ${from}
        ${sqlIf(afterId, sql`AND (${remaining}, "groupId") > (${Number(afterSeats)}::int, ${afterId}::uuid)`)}
        ORDER BY 2, 1 LIMIT ${request.take}::int
      ) page, LATERAL (SELECT * FROM groups WHERE id = page."groupId" LIMIT 1) g ORDER BY page."seatsRemaining", g.id`);
    return new Page(request, groups, () => database.count(from));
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
