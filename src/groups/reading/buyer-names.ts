import { indexBy } from '../../common/collections.js';
import { sharedLoader } from '../../platform/database/loaders.js';
import { listOf, sql, type Sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import type { NameAccess } from '../../users/name-access.js';
import { isStaff, type Viewer } from '../../users/viewer.js';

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

export function readsAllNames(viewerId: Sql, groupId: Sql): Sql {
  return sql`coalesce((
    SELECT (SELECT "ownerId" FROM shops WHERE id = p."shopId") = ${viewerId}
    FROM purchase_groups p WHERE p."groupId" = ${groupId}
  ), true)`;
}

function selectPrivateGroupIds(viewerId: Sql): Sql {
  return sql`SELECT coalesce(array_agg("groupId"), '{}') AS ids FROM members
    WHERE "userId" = ${viewerId} AND kind <> 'PURCHASE' AND status = 'ACTIVE'`;
}

function activePlacesIn(groupIds: Sql): Sql {
  return sql`FROM members theirs WHERE "groupId" = ANY(${groupIds}) AND kind <> 'PURCHASE' AND status = 'ACTIVE'
    AND (SELECT status FROM groups WHERE id = theirs."groupId") <> 'DELETED'`;
}

/** Who reads names in a group that they may read. It is plain data, so it may be part of a loader's key. */
export type NameReader = 'nobody' | 'unrestricted' | { readonly viewerId: string };

export function nameReader(viewer: Viewer | null, isPublicGroup: boolean): NameReader {
  if (viewer === null) return 'nobody';
  return !isPublicGroup || isStaff(viewer) ? 'unrestricted' : { viewerId: viewer.id };
}

export function sharePrivateGroup(viewerId: Sql, userId: Sql): Sql {
  const sharedPlaces = activePlacesIn(sql`(${selectPrivateGroupIds(viewerId)})::uuid[]`);
  return sql`EXISTS (SELECT ${sharedPlaces} AND "userId" = ${userId})`;
}

/** In SQL, whether `User.name` would answer for this user in this group. */
export function readsName(reader: NameReader, userId: Sql, groupId: Sql): Sql {
  if (typeof reader === 'string') return reader === 'nobody' ? sql`false` : sql`true`;
  const viewerId = sql`${reader.viewerId}::uuid`;
  return sql`(${userId} = ${viewerId} OR ${readsAllNames(viewerId, groupId)} OR ${sharePrivateGroup(viewerId, userId)})`;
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

  knowsNobody(userId: Sql): Sql {
    return sql`(${selectPrivateGroupIds(userId)}) = '{}' AND NOT EXISTS (SELECT FROM shops WHERE "ownerId" = ${userId})`;
  }

  /** Leaves out the questions that are answered with nobody, as most are. The index is `private_places`. */
  private read(questions: readonly Question[]): Promise<Answer[]> {
    return this.database.rows(sql`
      WITH answers AS MATERIALIZED (
        SELECT number::int, ${readsAllNames(sql`asked."viewerId"`, sql`asked."groupId"`)} AS "readsAll",
        CASE WHEN own.ids = '{}' THEN '{}' ELSE ARRAY(
          SELECT DISTINCT "userId"::text ${activePlacesIn(sql`own.ids`)}
            AND "userId" = ANY(string_to_array(asked."userIds", ',')::uuid[])
        ) END AS "companionIds"
        FROM unnest(
          ${listOf(questions.map(({ viewerId }) => viewerId))}, ${listOf(questions.map(({ groupId }) => groupId))},
          ${listOf(
            questions.map(({ userIds }) => [...userIds].join()),
            'text',
          )}
        ) WITH ORDINALITY asked ("viewerId", "groupId", "userIds", number),
        LATERAL (${selectPrivateGroupIds(sql`asked."viewerId"`)}) own
      ) SELECT * FROM answers WHERE "readsAll" OR "companionIds" <> '{}'`);
  }
}
