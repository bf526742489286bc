import { countCharacters, MAX_NAME_LENGTH } from '../../common/input.js';
import { invalidInput, Refusal } from '../../common/refusal.js';
import { unsupported } from '../../groups/access.js';
import type { GroupChange, KindPolicy } from '../../groups/changing/group-change.js';
import type { GroupDetails } from '../../groups/policy/kind-policy.js';
import { violatesUnique } from '../../platform/database/database-errors.js';
import { PURCHASE, SEAT_EVENTS } from './purchase-enums.js';
import type { TermsRow } from './rows.js';
import type { Sales } from './seats/sales.js';
import { foldName, SeatGroup } from './seats/seat-group.js';
import { assertOpen, isExpired } from './seats/seat-rules.js';

const MIN_NAME_LENGTH = 3;

function termsOf({ tx, group }: GroupChange): Promise<TermsRow> {
  return tx.prisma.purchaseGroup.findUniqueOrThrow({ where: { groupId: group.id } });
}

async function rename(change: GroupChange, { name, ...others }: GroupDetails): Promise<void> {
  const { group, now, tx } = change;
  if (name === undefined || Object.keys(others).length > 0) throw unsupported(group, 'a description or an image');
  if (group.status === 'DELETED') throw new Refusal('GROUP_NOT_OPEN', 'Cannot rename deleted group');
  if (isExpired(group.status, await termsOf(change), now))
    throw new Refusal('GROUP_EXPIRED', 'Cannot rename expired group');
  if (group.status !== 'OPEN') throw new Refusal('GROUP_NOT_OPEN', `Cannot rename group with status: ${group.status}`);
  const length = countCharacters(name);
  if (length < MIN_NAME_LENGTH || length > MAX_NAME_LENGTH) {
    throw invalidInput('name', `Group name must be between ${MIN_NAME_LENGTH} and ${MAX_NAME_LENGTH} characters`);
  }
  try {
    await tx.prisma.purchaseGroup.update({ where: { groupId: group.id }, data: { openName: foldName(name) } });
  } catch (error) {
    // Only the index can settle two renames that race, so it is the check.
    if (!violatesUnique(error, 'one_open_group_per_name')) throw error;
    throw new Refusal('NAME_TAKEN', `Group name already taken: ${name}`, { field: 'name' });
  }
}

export function purchasePolicy(sales: Sales): KindPolicy {
  return {
    kind: PURCHASE,
    description: 'People who buy one product together, for a lower price.',
    events: SEAT_EVENTS,
    isSealed: true,
    features: [],
    code: { prefix: 'GP-', length: 6, isOnFromStart: true },
    isPublic: true,
    staysReadableWhenDeleted: true,
    assertMayUpdate({ viewer, group, oversees }) {
      // The creator keeps this right after transferring out.
      if (viewer.id === group.createdById || oversees) return;
      throw new Refusal('ACCESS_DENIED', 'Only the group initiator can change the group name');
    },
    beforeUpdate: rename,
    assertMayDelete({ oversees }) {
      if (!oversees) throw new Refusal('ACCESS_DENIED', 'Only a system admin can delete a purchase group');
    },
    async beforeDelete(change) {
      const terms = await termsOf(change);
      assertOpen(new SeatGroup(change.draft, terms));
      await sales.refundAll(change, terms);
    },
  };
}
