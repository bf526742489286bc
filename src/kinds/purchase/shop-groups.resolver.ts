import { Arg, Args, ID, Query, Resolver } from 'type-graphql';
import { orderedById, PageArgs, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import type { Foundation } from '../../groups/foundation.js';
import { GroupStatus } from '../../groups/group-enums.js';
import type { GroupRow } from '../../groups/rows.js';
import { sql, sqlIf } from '../../platform/database/sql.js';
import { Caller } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import { PurchaseGroupConnection } from './reading/purchase-group.type.js';

@Resolver()
export class ShopGroupsResolver {
  constructor(private readonly foundation: Pick<Foundation, 'database' | 'shops'>) {}

  @Query(() => PurchaseGroupConnection, { description: 'The purchase groups of a shop, newest first. For the seller.' })
  async shopGroups(
    @Caller() viewer: Viewer,
    @Arg('shopId', () => ID, { description: 'The id of the shop.' }) shopId: string,
    @Arg('status', () => GroupStatus, { nullable: true, description: 'Only those with this status.' })
    status: GroupRow['status'] | null | undefined,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<GroupRow>> {
    const { database, shops } = this.foundation;
    const shop = await shops.findManaged(viewer, shopId);
    const request = pageRequest<GroupRow>(args, orderedById('shop-groups'));
    const { afterKey, take } = request;
    const matching = sql`
      FROM purchase_groups p, LATERAL (SELECT * FROM groups WHERE id = p."groupId" LIMIT 1) g
      WHERE p."shopId" = ${shop.id}::uuid ${sqlIf(status, sql`AND g.status::text = ${status}`)}`;
    const groups = await database.rows<GroupRow>(sql`
      SELECT g.* ${matching} ${sqlIf(afterKey, sql`AND p."groupId" < ${afterKey}::uuid`)}
      ORDER BY p."groupId" DESC LIMIT ${take}::int`);
    return new Page(request, groups, () => database.count(matching));
  }
}
