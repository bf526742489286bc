import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import { orderedById, PageArgs, type PageRequest, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import type { Clock } from '../../platform/clock.js';
import { questionLoader } from '../../platform/database/loaders.js';
import { sql, type Sql, sqlIf } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import { CallerIfAny } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import { Group } from '../group.type.js';
import type { GroupReader } from '../reading/group-reader.js';
import type { GroupRow, InvitationRow } from '../rows.js';
import { InvitationConnection } from './invitations/invitation.type.js';
import { isOpen } from './invitations/open-invitations.js';
import { JoinRequestConnection, type JoinRequestRow } from './requests/join-request.type.js';

type PageOf<Row> = (groupId: string, args: PageArgs) => Promise<Page<Row>>;

/** One list of many groups at once. `from` starts with FROM, and selects the rows of the group `wanted.id`. */
function pagesOfGroups<Row extends { id: string; groupId: string }>(
  database: Session,
  name: string,
  direction: 'ASC' | 'DESC',
  from: () => Sql,
): PageOf<Row> {
  const [past, sorting] = direction === 'ASC' ? [sql`>`, sql`id`] : [sql`<`, sql`id DESC`];
  const pages = questionLoader(
    (groupIds, { afterKey, take }: Pick<PageRequest<Row>, 'afterKey' | 'take'>) =>
      database.rows<Row>(sql`
        SELECT listed.* FROM unnest(${groupIds}::uuid[]) wanted (id), LATERAL (
          SELECT * ${from()} ${sqlIf(afterKey, sql`AND id ${past} ${afterKey}::uuid`)}
          ORDER BY ${sorting} LIMIT ${take}::int
        ) listed`),
    ({ groupId }) => groupId,
  );
  const counts = questionLoader<null, { id: string; count: number }>(
    (groupIds) =>
      database.rows(sql`SELECT id, (SELECT count(*)::int ${from()}) FROM unnest(${groupIds}::uuid[]) wanted (id)`),
    ({ id }) => id,
  );
  return async (groupId, args) => {
    const request = pageRequest<Row>(args, orderedById(name));
    const rows = await pages(groupId, { afterKey: request.afterKey, take: request.take });
    return new Page(request, rows, async () => (await counts(groupId, null))[0]?.count ?? 0);
  };
}

/** Who waits at the door of a group. */
@Resolver(() => Group)
export class WaitingFields {
  private readonly requests: PageOf<JoinRequestRow>;
  private readonly invitations: PageOf<InvitationRow>;

  constructor(
    database: Session,
    clock: Clock,
    private readonly groups: GroupReader,
  ) {
    const pending = (): Sql => sql`FROM join_requests WHERE "groupId" = wanted.id AND status = 'PENDING'`;
    const open = (): Sql => sql`FROM invitations i WHERE "groupId" = wanted.id AND ${isOpen(clock.now())}`;
    this.requests = pagesOfGroups(database, 'join-requests', 'ASC', pending);
    this.invitations = pagesOfGroups(database, 'open-invitations', 'DESC', open);
  }

  @FieldResolver(() => Boolean, { description: 'Whether its code only lets people ask to join.' })
  needsApproval(@Root() group: GroupRow): boolean {
    return group.needsApproval;
  }

  @FieldResolver(() => JoinRequestConnection, {
    nullable: true,
    description: 'The pending requests to join, oldest first. Null except for managers.',
  })
  async joinRequests(
    @Root() group: GroupRow,
    @CallerIfAny() viewer: Viewer | null,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<JoinRequestRow> | null> {
    return (await this.isShown(group, viewer)) ? this.requests(group.id, args) : null;
  }

  @FieldResolver(() => InvitationConnection, {
    nullable: true,
    description: 'The invitations that can still be accepted, newest first. Null except for managers.',
  })
  async openInvitations(
    @Root() group: GroupRow,
    @CallerIfAny() viewer: Viewer | null,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<InvitationRow> | null> {
    return (await this.isShown(group, viewer)) ? this.invitations(group.id, args) : null;
  }

  private async isShown(group: GroupRow, viewer: Viewer | null): Promise<boolean> {
    return viewer !== null && (await this.groups.access(viewer, group)).manages;
  }
}
