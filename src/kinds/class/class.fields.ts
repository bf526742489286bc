import { FieldResolver, Resolver, Root } from 'type-graphql';
import type { ClassGroup as ClassRow } from '../../generated/prisma/client.js';
import type { GroupReader } from '../../groups/group-reader.js';
import type { GroupRow, MemberRow } from '../../groups/rows.js';
import type { Database } from '../../platform/database/database.js';
import { RowLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import { Caller } from '../../users/request-context.js';
import type { UserService } from '../../users/user.service.js';
import type { Viewer } from '../../users/viewer.js';
import { isOfSchool } from './class.policy.js';
import { ClassGroup, ClassMember } from './class.type.js';

@Resolver(() => ClassGroup)
export class ClassGroupFields {
  private readonly classes = new RowLoader<ClassRow>(
    (ids) => this.database.rows(sql`SELECT * FROM class_groups WHERE "groupId" = ANY(${ids}::uuid[])`),
    (row) => row.groupId,
  );

  constructor(private readonly database: Database) {}

  @FieldResolver(() => Boolean, { description: 'An inactive class takes no new members.' })
  async isActive(@Root() group: GroupRow): Promise<boolean> {
    return (await this.classes.get(group.id)).isActive;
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
      'The address that a manager supplied, or else that of a user of the same school. ' +
      'Null except for those who manage the class.',
  })
  async email(@Root() member: MemberRow, @Caller() viewer: Viewer): Promise<string | null> {
    const { manages, group } = await this.groups.accessById(viewer, member.groupId);
    if (!manages) return null;
    if (member.suppliedEmail !== null) return member.suppliedEmail;
    const user = await this.users.byId.get(member.userId);
    return isOfSchool(user, group) ? user.email : null;
  }
}
