import type { GroupTerms } from '../../../catalog/group-terms.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { storedTiers } from '../../../catalog/tiers.js';
import { cutToLength, MAX_NAME_LENGTH } from '../../../common/input.js';
import type { KindPolicy } from '../../../groups/changing/group-change.js';
import { GroupDraft } from '../../../groups/changing/group-draft.js';
import { newCode } from '../../../groups/joining/codes.js';
import { HOUR_MS, later } from '../../../platform/clock.js';
import type { CheckoutRow, TermsRow } from '../rows.js';
import type { Sale } from '../seats/sale.js';
import { foldName, SeatGroup } from '../seats/seat-group.js';

/** Adds a new group to the sale, with the session's buyer as its creator and no seat sold yet. */
export function openGroup(
  sale: Sale,
  policy: KindPolicy,
  product: ProductRow,
  offer: GroupTerms,
  session: CheckoutRow,
): SeatGroup {
  const code = newCode(policy.code);
  const name = cutToLength(`${code}-${product.name}`, MAX_NAME_LENGTH);
  const { draft, creator } = GroupDraft.open(policy, { name, code, createdById: session.userId }, sale.now);
  const terms: TermsRow = {
    groupId: draft.group.id,
    productId: product.id,
    productName: product.name,
    shopId: product.shopId,
    currency: product.currency,
    regularPriceMinor: product.priceMinor,
    groupPriceMinor: offer.groupPriceMinor,
    totalSeats: offer.groupSize,
    maxPerCustomer: offer.maxPerCustomer,
    durationHours: offer.timeLimitHours,
    expiresAt: later(sale.now, offer.timeLimitHours * HOUR_MS),
    seatsOccupied: 0,
    participantCount: 0,
    closedAt: null,
    openName: foldName(name),
    minimumSize: offer.minimumSize,
    tiers: storedTiers(offer.tiers),
    allowsWithdrawal: offer.allowsWithdrawal,
    hasOptions: false,
    revision: 0,
  };
  const group = new SeatGroup(draft, terms, true);
  group.enrol(creator, { checkoutSessionId: session.id, ifUnfilled: 'REFUND', options: session.options });
  sale.groups.set(group.id, group);
  sale.books.openAccount(group.escrow);
  return group;
}
