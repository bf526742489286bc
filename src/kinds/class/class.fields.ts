import { FieldResolver, Resolver, Root } from 'type-graphql';
import type { ClassOwner } from '../../generated/prisma/client.js';
import type { GroupReader } from '../../groups/reading/group-reader.js';
import type { GroupRow, MemberRow } from '../../groups/rows.js';
import { RowLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import { Caller } from '../../users/request-context.js';
import type { UserRow, UserService } from '../../users/user.service.js';
import { User } from '../../users/user.type.js';
import type { Viewer } from '../../users/viewer.js';
import { isOfSchool } from './class-owners.js';
import { ClassGroup, ClassMember } from './class.type.js';

@Resolver(() => ClassGroup)
export class ClassGroupFields {
  private readonly owners = new RowLoader<ClassOwner>(
    (groupIds) => this.database.rows(sql`SELECT * FROM class_owners WHERE "groupId" = ANY(${groupIds}::uuid[])`),
    ({ groupId }) => groupId,
  );

  constructor(
    private readonly database: Session,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => User, { description: 'Its creator, until the class is handed over.' })
  async owner(@Root() group: GroupRow): Promise<UserRow> {
    return this.users.byId.get((await this.owners.find(group.id))?.userId ?? group.createdById);
  }

  @FieldResolver(() => Boolean, {
    description: 'False while its status is `INACTIVE`, when it takes no new members, and once it is deleted.',
  })
  isActive(@Root() group: GroupRow): boolean {
    return group.status === 'OPEN';
  }
}

@Resolver(() => ClassMember)
export class ClassMemberFields {
  constructor(
    private readonly groups: GroupReader,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => String, {
    nullable: true,
    description:
      'The address that a manager supplied, or else that of a user of the same school. Null except for managers.',
  })
  async email(@Root() member: MemberRow, @Caller() viewer: Viewer): Promise<string | null> {
    const { manages, group } = await this.groups.accessById(viewer, member.groupId);
    if (!manages) return null;
    if (member.suppliedEmail !== null) return member.suppliedEmail;
    const user = await this.users.byId.get(member.userId);
    return isOfSchool(user, group) ? user.email : null;
  }
}
