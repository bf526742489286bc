import { certain } from '../../common/certain.js';
import { type Amount, money } from '../../common/money/money.js';
import type { Foundation } from '../../groups/foundation.js';
import { canBeAccepted } from '../../groups/joining/invitations/taking-invitations.js';
import { hashOf, newToken } from '../../groups/joining/invitations/tokens.js';
import { sql } from '../../platform/database/sql.js';
import type { Mail } from '../../plugins/mail.js';
import { displayName } from '../../users/user.service.js';
import { addressOf, type QueuedMail } from './mail-queue.js';
import type { TokenSeal } from './token-seal.js';

type Needed = Pick<Foundation, 'database' | 'clock' | 'users' | 'joinLinks'>;

/** Looks up what a queued mail is to tell, and where it goes, as things are now. */
export class MailReader {
  constructor(
    private readonly needed: Needed,
    private readonly seal: TokenSeal,
  ) {}

  /** Null if it is no longer to be sent. */
  async read(queued: QueuedMail): Promise<Mail | null> {
    const { topic, groupId } = queued;
    if (topic === 'INVITATION') return this.invitation(queued);
    const userId = certain(queued.userId, 'the addressee');
    const [found] = await this.needed.database.rows<{ to: string | null; groupName: string }>(sql`
      SELECT ${addressOf(sql`${userId}::uuid`)} AS "to", name AS "groupName" FROM groups WHERE id = ${groupId}::uuid`);
    if (!found?.to) return null;

    const addressed = { to: found.to, groupName: found.groupName, groupId, userId };
    switch (topic) {
      case 'REQUEST_APPROVED':
        return { topic, ...addressed };
      case 'PURCHASE_SUCCEEDED':
      case 'PURCHASE_REFUNDED':
        return { topic, ...addressed, ...(await this.purchase(queued)) };
      default:
        return { topic, ...addressed, ...(await this.order(queued)) };
    }
  }

  private async invitation(queued: QueuedMail): Promise<Mail | null> {
    const { database, clock, users, joinLinks } = this.needed;
    const { groupId } = queued;
    const id = certain(queued.subjectId, 'the invitation');
    const invitation = await database.prisma.invitation.findUnique({ where: { id } });
    const group = await database.prisma.group.findUniqueOrThrow({ where: { id: groupId } });
    if (!invitation?.inviteeEmail || !canBeAccepted(invitation, group, clock.now())) return null;

    const { inviteeEmail: to, inviterId, expiresAt } = invitation;
    const token = this.seal.open(certain(queued.sealedToken, 'the token')) ?? (await this.spareToken(id));
    const inviterName = displayName(await users.byId.get(inviterId));
    const url = joinLinks.to(token);
    return { topic: 'INVITATION', to, groupId, groupName: group.name, inviterName, token, url, expiresAt };
  }

  /** The first token goes on working, since the inviter may have passed it on. */
  private async spareToken(id: string): Promise<string> {
    const token = newToken();
    await this.needed.database.prisma.invitation.update({ where: { id }, data: { spareTokenHash: hashOf(token) } });
    return token;
  }

  private async purchase({ topic, groupId, userId }: QueuedMail): Promise<{ productName: string; amount: Amount }> {
    // A buyer's earlier refunds from the group were for seats that they withdrew.
    const amount =
      topic === 'PURCHASE_SUCCEEDED'
        ? sql`SELECT "totalMinor" FROM orders WHERE "groupId" = p."groupId" AND "userId" = ${userId}::uuid`
        : sql`SELECT "amountMinor" FROM ledger_entries WHERE "ownerId" = ${userId}::uuid AND currency = p.currency COLLATE "C"
            AND "groupId" = p."groupId" AND type = 'REFUND' ORDER BY "ownerId" DESC, currency DESC, id DESC LIMIT 1`;
    const [row] = await this.needed.database.rows<Amount & { productName: string }>(sql`
      SELECT "productName", currency, (${amount}) AS "amountMinor" FROM purchase_groups p WHERE "groupId" = ${groupId}::uuid`);
    const { productName, amountMinor, currency } = certain(row, 'the purchase');
    return { productName, amount: money(amountMinor, currency) };
  }

  private async order(
    queued: QueuedMail,
  ): Promise<{ orderId: string; shopName: string; isPaidInCash: boolean; amount: Amount }> {
    const { prisma } = this.needed.database;
    const order = await prisma.order.findUniqueOrThrow({ where: { id: certain(queued.subjectId, 'the order') } });
    const { name: shopName } = await prisma.shop.findUniqueOrThrow({ where: { id: order.shopId } });
    const amount = money(queued.amountMinor ?? order.totalMinor, order.currency);
    return { orderId: order.id, shopName, isPaidInCash: order.paymentMethod === 'CASH', amount };
  }
}
