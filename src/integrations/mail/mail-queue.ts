import type { QueuedMail as QueuedRow } from '../../generated/prisma/client.js';
import type { Database } from '../../platform/database/database.js';
import { sql, type Sql } from '../../platform/database/sql.js';
import type { Mail } from '../../plugins/mail.js';

export type QueuedMail = Omit<QueuedRow, 'topic'> & { topic: Mail['topic'] };

/** Where this user gets mail, or null if they have no verified address or want none. */
export function addressOf(userId: Sql): Sql {
  return sql`(
    SELECT email FROM users u WHERE u.id = ${userId} AND "emailVerified"
      AND coalesce((SELECT "wantsMail" FROM user_preferences p WHERE p."userId" = u.id), true))`;
}

function selectConcerned({ topic, groupId, subjectId }: QueuedMail): Sql {
  switch (topic) {
    case 'PURCHASE_SUCCEEDED':
      return sql`SELECT "userId" FROM orders WHERE "groupId" = ${groupId}::uuid`;
    case 'PURCHASE_REFUNDED':
      return sql`SELECT "userId" FROM members WHERE "groupId" = ${groupId}::uuid AND status = 'REFUNDED'`;
    default:
      return sql`SELECT "userId" FROM orders WHERE id = ${subjectId}::uuid
        UNION SELECT "userId" FROM order_payments WHERE "orderId" = ${subjectId}::uuid`;
  }
}

export class MailQueue {
  constructor(private readonly database: Database) {}

  /** Takes the next mail until `until`. If this server dies, another takes it then. */
  async claim(now: Date, until: Date): Promise<QueuedMail | undefined> {
    const [mail] = await this.database.rows<QueuedMail>(sql`
      UPDATE mail_queue SET "dueAt" = ${until}, attempts = attempts + 1 WHERE id = (
        SELECT id FROM mail_queue WHERE "dueAt" <= ${now} ORDER BY turn, "dueAt" LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED
      ) RETURNING *`);
    return mail;
  }

  /** Replaces a piece of news by one mail for each person whom it concerns. */
  async spread(news: QueuedMail): Promise<void> {
    await this.database.rows(sql`
      WITH news AS (DELETE FROM mail_queue WHERE id = ${news.id}::uuid RETURNING *)
      INSERT INTO mail_queue (id, topic, "groupId", "subjectId", "userId", "amountMinor", turn, "dueAt", "createdAt")
      SELECT gen_random_uuid(), topic, "groupId", "subjectId", concerned."userId", "amountMinor",
        row_number() OVER () - 1, "createdAt", "createdAt"
      FROM news, (${selectConcerned(news)}) concerned WHERE ${addressOf(sql`concerned."userId"`)} IS NOT NULL`);
  }

  async postpone({ id }: QueuedMail, dueAt: Date): Promise<void> {
    await this.database.prisma.queuedMail.updateMany({ where: { id }, data: { dueAt } });
  }

  async remove({ id }: QueuedMail): Promise<void> {
    await this.database.rows(sql`DELETE FROM mail_queue WHERE id = ${id}::uuid`);
  }
}
