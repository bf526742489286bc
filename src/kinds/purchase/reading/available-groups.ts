import type { ProductRow } from '../../../catalog/product.service.js';
import { isId } from '../../../common/ids.js';
import { isIntegerKey, type Ordering, type PageArgs, pageRequest } from '../../../common/pages/page-request.js';
import { Page } from '../../../common/pages/page.type.js';
import type { GroupRow } from '../../../groups/rows.js';
import type { Clock } from '../../../platform/clock.js';
import type { Database } from '../../../platform/database/database.js';
import { listLoader, questionLoader } from '../../../platform/database/loaders.js';
import { sql, type Sql, sqlIf } from '../../../platform/database/sql.js';
import { ceilingOf } from '../seats/blocking.js';

const MAX_INTEGER = 2 ** 31 - 1;
const REMAINING = sql`"totalSeats" - "seatsOccupied"`;
const NEEDED = sql`coalesce("minimumSize", "totalSeats") - "seatsOccupied"`;
const CEILING = sql`split_part(offer, '/', 2)::int`;

type AvailableGroup = GroupRow & { offer: string; seatsRemaining: number };

const FULLEST_FIRST: Ordering<AvailableGroup> = {
  name: 'available',
  keyOf: ({ seatsRemaining, id }) => `${seatsRemaining}/${id}`,
  isKey: (key) => {
    const [seats = '', id = ''] = key.split('/');
    return isIntegerKey(seats) && isId(id);
  },
};

/** A product, and the most seats that its groups may still need. It is one text, to be the key of a loader. */
function offerOf(product: ProductRow): string {
  return `${product.id}/${Math.min(ceilingOf(product).seats, MAX_INTEGER)}`;
}

/** The groups that can be joined. Any number of products share one statement for their pages, and one for their counts. */
export class AvailableGroups {
  private readonly pages = questionLoader(
    (offers, { afterKey, take }: { afterKey: string | null; take: number }) => {
      const [afterSeats, afterId] = afterKey?.split('/') ?? [];
      return this.database.rows<AvailableGroup>(sql`
        SELECT g.*, offer, page."seatsRemaining" FROM unnest(${offers}::text[]) offer, LATERAL (
          SELECT "groupId", ${REMAINING} AS "seatsRemaining" ${this.groupsOfOffer()}
          ${sqlIf(afterId, sql`AND (${REMAINING}, "groupId") > (${Number(afterSeats)}::int, ${afterId}::uuid)`)}
          ORDER BY 2, 1 LIMIT ${take}::int
        ) page, LATERAL (SELECT * FROM groups WHERE id = page."groupId" LIMIT 1) g ORDER BY page."seatsRemaining", g.id`);
    },
    ({ offer }) => offer,
  );

  private readonly counts = listLoader(
    (offers) =>
      this.database.rows<{ offer: string; count: number }>(sql`
        SELECT offer, (SELECT count(*)::int ${this.groupsOfOffer()}) FROM unnest(${offers}::text[]) offer`),
    ({ offer }) => offer,
  );

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async page(product: ProductRow, args: PageArgs): Promise<Page<AvailableGroup>> {
    const request = pageRequest(args, FULLEST_FIRST);
    const offer = offerOf(product);
    const groups = await this.pages(offer, { afterKey: request.afterKey, take: request.take });
    return new Page(request, groups, async () => (await this.counts.load(offer))[0]?.count ?? 0);
  }

  /** For the index `purchase_groups_available`. `IS TRUE` keeps the planner off that of deadlines, which spans all products. */
  private groupsOfOffer(): Sql {
    return sql`FROM purchase_groups WHERE "productId" = split_part(offer, '/', 1)::uuid AND "closedAt" IS NULL
      AND ("expiresAt" > ${this.clock.now()}) IS TRUE AND ${CEILING} >= 0 AND ${NEEDED} <= ${CEILING}`;
  }
}
