import { indexBy } from '../../common/collections.js';
import { sharedLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import type { NameAccess } from '../../users/name-access.js';

/** All whose names one viewer wants in one group. */
interface Question {
  readonly viewerId: string;
  readonly groupId: string;
  readonly userIds: Set<string>;
}

interface Answer {
  /** The place of its question in the batch, from 1. */
  readonly number: number;
  /** The viewer is the seller, or it is no purchase group. */
  readonly readsAll: boolean;
  /** Those of the question who share a private group with the viewer. */
  readonly companionIds: string[];
}

/**
 * Anyone can read a purchase group, so it shows a real name only to its seller, and to those who are active with that
 * person in a private group. Answers are never kept: the viewer's other groups change without this one's version.
 */
export class BuyerNames implements NameAccess {
  /** Questions that still take more users, so that a page of members costs the statement one row. */
  private readonly open = new Map<string, { question: Question; answer: Promise<Answer | undefined> }>();

  private readonly answers = sharedLoader<Question, Answer | undefined>(async (questions) => {
    for (const { viewerId, groupId } of questions) this.open.delete(viewerId + groupId);
    const answers = indexBy(await this.read(questions), ({ number }) => number);
    return questions.map((_question, index) => answers.get(index + 1));
  });

  constructor(private readonly database: Session) {}

  allows(viewerId: string, userId: string, groupId: string): Promise<boolean> {
    let asked = this.open.get(viewerId + groupId);
    if (!asked) {
      const question = { viewerId, groupId, userIds: new Set<string>() };
      this.open.set(viewerId + groupId, (asked = { question, answer: this.answers.load(question) }));
    }
    asked.question.userIds.add(userId);
    return asked.answer.then(
      (answer) => answer !== undefined && (answer.readsAll || answer.companionIds.includes(userId)),
    );
  }

  /** Leaves out the questions that are answered with nobody, as most are. The index is `private_places`. */
  private read(questions: readonly Question[]): Promise<Answer[]> {
    return this.database.rows(sql`
      WITH answers AS MATERIALIZED (
        SELECT number::int, coalesce((
          SELECT (SELECT "ownerId" FROM shops WHERE id = p."shopId") = asked."viewerId"
          FROM purchase_groups p WHERE p."groupId" = asked."groupId"
        ), true) AS "readsAll", CASE WHEN own.ids = '{}' THEN '{}' ELSE ARRAY(
          SELECT DISTINCT "userId"::text FROM members theirs
          WHERE "userId" = ANY(string_to_array(asked."userIds", ',')::uuid[]) AND "groupId" = ANY(own.ids)
            AND kind <> 'PURCHASE' AND status = 'ACTIVE'
            AND (SELECT status FROM groups WHERE id = theirs."groupId") <> 'DELETED'
        ) END AS "companionIds"
        FROM unnest(
          ${questions.map(({ viewerId }) => viewerId)}::uuid[], ${questions.map(({ groupId }) => groupId)}::uuid[],
          ${questions.map(({ userIds }) => [...userIds].join())}::text[]
        ) WITH ORDINALITY asked ("viewerId", "groupId", "userIds", number), LATERAL (
          SELECT coalesce(array_agg("groupId"), '{}') AS ids FROM members
          WHERE "userId" = asked."viewerId" AND kind <> 'PURCHASE' AND status = 'ACTIVE'
        ) own
      ) SELECT * FROM answers WHERE "readsAll" OR "companionIds" <> '{}'`);
  }
}
