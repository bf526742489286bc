import { costOf } from '../../../catalog/cost.js';
import { showTier } from '../../../catalog/group-terms.type.js';
import { tiersFrom } from '../../../catalog/tiers.js';
import { money, percentage } from '../../../common/money/money.js';
import type { GroupRow } from '../../../groups/rows.js';
import { sql, type Sql } from '../../../platform/database/sql.js';
import type { TermsRow } from '../rows.js';
import { seatsNeeded, type Supply } from '../seats/blocking.js';
import type { SeatProgress } from './purchase-group.type.js';

/** Read in one statement, so that the version and the status belong to these counts. */
export type GroupState = TermsRow & Pick<GroupRow, 'version' | 'status'>;

export function selectStates(where: Sql): Sql {
  return sql`
    SELECT p.*, g.version, g.status FROM purchase_groups p,
    LATERAL (SELECT version, status FROM groups WHERE id = p."groupId" LIMIT 1) g WHERE ${where}`;
}

/** In one statement too: a purchase between two reads would make stock that just suffices look short. */
export type SuppliedState = GroupState & Supply;

export function selectSuppliedStates(where: Sql): Sql {
  return sql`
    SELECT * FROM (${selectStates(where)}) state, LATERAL (
      SELECT "isAvailable", "groupSize", "stockOnHand", "stockHeld", "optionGroups", "choiceStock"
      FROM products WHERE id = state."productId" LIMIT 1
    ) supply`;
}

export function progressOf(state: GroupState): SeatProgress {
  const { groupId, version, status, totalSeats, seatsOccupied, participantCount, expiresAt, currency } = state;
  const tiers = tiersFrom(state.tiers);
  const nextTier = tiers.find(({ fromSeats }) => fromSeats > seatsOccupied);
  return {
    id: groupId,
    groupId,
    version,
    status,
    totalSeats,
    seatsOccupied,
    seatsRemaining: totalSeats - seatsOccupied,
    totalParticipants: participantCount,
    progressPercentage: percentage(seatsOccupied, totalSeats),
    isFull: seatsOccupied === totalSeats,
    expiresAt,
    currentPrice: money(costOf({ priceMinor: state.groupPriceMinor, tiers, seats: seatsOccupied }).unitMinor, currency),
    nextTier: nextTier ? showTier(nextTier, currency) : null,
    isMinimumReached: seatsNeeded(state) === 0,
  };
}
