import { certain } from '../../common/certain.js';
import type { GroupChange } from '../../groups/changing/group-change.js';
import { GroupEvents } from '../../groups/group-enums.js';
import { sql } from '../../platform/database/sql.js';
import type { PersonalData } from '../../plugins/personal-data.js';
import { inTheirGroups, loggedValuesOf } from '../../plugins/personal-rows.js';
import { activeItems, updateItems } from './cart/cart-store.js';
import { takeOut } from './items/item.service.js';

export const cartData: PersonalData = {
  records: [
    {
      table: 'cart_items',
      columns: ['userId'],
      // Each half has its own index.
      where: ({ userId }) => sql`"userId" = ${userId}::uuid AND ("removedAt" IS NULL OR "removedAt" IS NOT NULL)`,
      erase: sql`note = NULL`,
    },
    loggedValuesOf('note', 'actorId'),
    { table: 'cart_shares', ...inTheirGroups('userId'), erase: 'keep' },
  ],
};

/** In an open cart, locked or not: takes out a user who is being erased with their items, or cancels it if they are its host. */
export async function withdrawFromCart(change: GroupChange): Promise<void> {
  const { tx, group, viewer, policy, draft } = change;
  if (group.createdById === viewer.id) {
    await policy.beforeDelete?.(change);
    draft.markDeleted(null, 'Its host was erased');
  } else {
    const theirs = (await activeItems(tx, group.id)).filter(({ userId }) => userId === viewer.id);
    const removed = theirs.map((item) => takeOut(change, item, viewer.id));
    // Otherwise a request of theirs that waits for this lock could still add an item.
    const member = certain(change.member, 'their place');
    draft.changeMember(member, { status: 'LEFT' });
    change.record(GroupEvents.MEMBER_LEFT, member.id);
    await change.save(updateItems(removed));
  }
}
