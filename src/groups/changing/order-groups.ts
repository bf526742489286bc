import { money } from '../../common/money/money.js';
import type { OrderGroups } from '../../orders/order.service.js';
import { GroupEvents } from '../group-enums.js';
import type { MemberReader } from '../reading/member-reader.js';
import type { GroupStore } from './group-store.js';

/** Gives `orders/`, a floor below, the little that it needs of groups. */
export function orderGroups(store: GroupStore, members: MemberReader): OrderGroups {
  return {
    isActiveMember: async (groupId, userId) => (await members.placeOf(groupId, userId))?.status === 'ACTIVE',
    lockLog: async (tx, groupId) => {
      const draft = await store.lock(tx, groupId);
      return ({ type, actorId, order, readerIds }) => {
        const amount = money(order.totalMinor, order.currency);
        draft.record(GroupEvents[type], actorId, order.id, { amount, visibleTo: readerIds });
        return store.save(tx, [draft]);
      };
    },
  };
}
