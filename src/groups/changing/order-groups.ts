import { certain } from '../../common/certain.js';
import { distinct } from '../../common/collections.js';
import type { OrderGroups } from '../../orders/order-groups.js';
import { GroupEvents } from '../group-enums.js';
import type { MemberReader } from '../reading/member-reader.js';
import type { GroupDraft } from './group-draft.js';
import type { GroupStore } from './group-store.js';

/** Gives `orders/`, a floor below, the little that it needs of groups. */
export function orderGroups(store: GroupStore, members: MemberReader): OrderGroups {
  return {
    isActiveMember: async (groupId, userId) => (await members.placeOf(groupId, userId))?.status === 'ACTIVE',
    lockLog: async (tx, groupIds) => {
      const drafts = new Map<string, GroupDraft>();
      for (const groupId of distinct(groupIds).sort()) drafts.set(groupId, await store.lock(tx, groupId));
      return {
        record: ({ type, groupId, orderId, actorId, ...details }) =>
          certain(drafts.get(groupId), 'the locked group').record(GroupEvents[type], actorId, orderId, details),
        save: (...statements) => store.save(tx, [...drafts.values()], ...statements),
      };
    },
  };
}
