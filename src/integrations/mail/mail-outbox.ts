import { newId } from '../../common/ids.js';
import type { JoinRequest } from '../../generated/prisma/client.js';
import type { Outbox } from '../../groups/changing/outbox.js';
import { storedDetailsOf } from '../../groups/events/event-details.js';
import type { GroupEventRow, GroupRow, InvitationRow } from '../../groups/rows.js';
import { DAY_MS, later } from '../../platform/clock.js';
import { advisoryLock } from '../../platform/database/advisory-lock.js';
import { insertRows, type Statement } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Mail } from '../../plugins/mail.js';
import type { QueuedMail } from './mail-queue.js';
import type { TokenSeal } from './token-seal.js';

const INVITATIONS_A_DAY = 100;

type Topics = Partial<Record<string, Mail['topic']>>;

const ORDER_TOPICS: Topics = {
  ORDER_FULFILLED: 'ORDER_FULFILLED',
  ORDER_CANCELLED: 'ORDER_CANCELLED',
  ORDER_REFUNDED: 'ORDER_REFUNDED',
};
const PURCHASE_TOPICS: Topics = {
  ...ORDER_TOPICS,
  GROUP_COMPLETED: 'PURCHASE_SUCCEEDED',
  GROUP_FAILED: 'PURCHASE_REFUNDED',
  GROUP_DELETED: 'PURCHASE_REFUNDED',
};
const TOPICS_BY_KIND: Partial<Record<string, Topics>> = { PURCHASE: PURCHASE_TOPICS, ORDER: ORDER_TOPICS };

type NewMail = Pick<QueuedMail, 'topic' | 'groupId' | 'createdAt'> & Partial<QueuedMail>;

/** Writes one row for a change, however many people it concerns. */
export class MailOutbox implements Outbox {
  constructor(
    private readonly seal: TokenSeal,
    private readonly onQueued: () => void,
  ) {}

  tellOfEvents(tx: Transaction, { kind }: GroupRow, events: readonly GroupEventRow[]): Statement {
    const mails = events.flatMap((event): NewMail | [] => {
      const topic = TOPICS_BY_KIND[kind]?.[event.type];
      if (!topic) return [];
      const { groupId, subjectId, occurredAt: createdAt } = event;
      const refunded = topic === 'ORDER_REFUNDED' ? storedDetailsOf(event)?.amountMinor : undefined;
      return { topic, groupId, subjectId, createdAt, amountMinor: refunded ? BigInt(refunded) : null };
    });
    return this.queue(tx, mails);
  }

  tellOfApproval(tx: Transaction, { groupId, userId }: JoinRequest, now: Date): Promise<void> {
    return tx.write(this.queue(tx, [{ topic: 'REQUEST_APPROVED', groupId, userId, createdAt: now }]));
  }

  async tellOfInvitation(tx: Transaction, invitation: InvitationRow, token: string): Promise<InvitationRow> {
    const { id, groupId, inviterId, inviteeEmail, createdAt } = invitation;
    if (inviteeEmail === null) return invitation;
    // The limit spans the inviter's groups, whose own locks do not keep their invitations in turn.
    await tx.rows(advisoryLock(`mailed invitations:${inviterId}`));
    const where = { inviterId, isMailed: true, createdAt: { gt: later(createdAt, -DAY_MS) } };
    if ((await tx.prisma.invitation.count({ where })) >= INVITATIONS_A_DAY) return invitation;

    const sealedToken = this.seal.seal(token);
    await tx.write(this.queue(tx, [{ topic: 'INVITATION', groupId, subjectId: id, sealedToken, createdAt }]));
    return tx.prisma.invitation.update({ where: { id }, data: { isMailed: true } });
  }

  private queue(tx: Transaction, mails: readonly NewMail[]): Statement {
    if (mails.length > 0) tx.afterCommit(this.onQueued);
    return insertRows(
      'mail_queue',
      mails.map((mail) => ({ ...mail, id: newId(), dueAt: mail.createdAt })),
    );
  }
}
