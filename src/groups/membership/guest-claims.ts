import { groupBy } from '../../common/collections.js';
import type { Database } from '../../platform/database/database.js';
import { sharedLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { Log } from '../../platform/log.js';
import { placesOf } from '../changing/group-change.js';
import type { GroupStore } from '../changing/group-store.js';
import { changesBetween } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import { isListed } from './admission.js';
import { needsInvitation } from './consent.js';

// Anyone can name any address in any number of groups, and the request waits for its claims.
const MAX_CLAIMS_AT_ONCE = 25;

interface Claimant {
  readonly userId: string;
  readonly email: string;
}

interface Claimable extends Claimant {
  readonly memberId: string;
  readonly groupId: string;
}

function keyOf({ userId, email }: Claimant): string {
  return userId + email;
}

/** Passes the places of guests to the user who has verified their address. */
export class GuestClaims {
  private readonly claimable = sharedLoader<Claimant, Claimable[]>(async (claimants) => {
    const places = await this.database.rows<Claimable>(sql`
      SELECT DISTINCT claimant."userId", claimant.email, guest.id AS "memberId", guest."groupId" FROM unnest(
        ${claimants.map(({ userId }) => userId)}::uuid[], ${claimants.map(({ email }) => email)}::text[]
      ) claimant ("userId", email)
      JOIN members guest ON guest."isGuest" AND guest."suppliedEmail" = claimant.email AND guest.status IN ('ACTIVE', 'INACTIVE')
      JOIN groups g ON g.id = guest."groupId" AND g.status <> 'DELETED'
      WHERE NOT EXISTS (SELECT FROM members WHERE "userId" = claimant."userId" AND "groupId" = guest."groupId")
        AND NOT ${needsInvitation(sql`claimant."userId"`, sql`g."schoolId"`)}
      ORDER BY "memberId"`);
    const byClaimant = groupBy(places, keyOf);
    return claimants.map((claimant) => byClaimant.get(keyOf(claimant)) ?? []);
  });

  constructor(
    private readonly database: Database,
    private readonly store: GroupStore,
    private readonly log: Log,
  ) {}

  /** Never fails the request that set it off. What is left is claimed by the user's next request. False if nothing was theirs. */
  async claimAll(userId: string, email: string): Promise<boolean> {
    try {
      const places = await this.claimable.load({ userId, email });
      for (const place of places.slice(0, MAX_CLAIMS_AT_ONCE)) await this.claim(place);
      return places.length > 0;
    } catch (error) {
      this.log.warn({ err: error, userId }, 'The place of a guest could not be claimed');
      return true;
    }
  }

  private claim({ groupId, memberId, userId }: Claimable): Promise<void> {
    return this.database.transaction(async (tx) => {
      const draft = await this.store.lock(tx, groupId);
      const guest = await tx.prisma.member.findUnique({ where: { id: memberId } });
      const [ownPlace] = await placesOf(tx, groupId, [userId]);
      if (ownPlace || !guest?.isGuest || !isListed(guest) || draft.group.status === 'DELETED') return;
      const changes = changesBetween(guest, { isGuest: false });
      draft.changeMember(guest, { userId, isGuest: false });
      // No actor: the user has not chosen to be here, and still counts as never having acted in the group.
      draft.record(GroupEvents.MEMBER_UPDATED, null, guest.id, { changes });
      await this.store.save(tx, [draft]);
    });
  }
}
