import { Arg, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { NameAccess, ShownUser } from './name-access.js';
import { Caller, CallerIfAny, type RequestContext } from './request-context.js';
import { fullName, type UserRow, type UserService } from './user.service.js';
import { UpsertUserInput, User } from './user.type.js';
import { isSystemAdmin, type Viewer } from './viewer.js';

const WHO_READS_NAMES =
  'Null for anonymous callers. Through a purchase group, it is only for the user, system admins, the seller, and ' +
  'those who share a private group with the user.';

type Name = string | null | Promise<string | null>;

@Resolver(() => User)
export class UserResolver {
  constructor(
    private readonly users: UserService,
    private readonly names: NameAccess,
  ) {}

  @Query(() => User, { description: 'The caller.' })
  me(@Caller() viewer: Viewer): Promise<UserRow> {
    return this.users.byId.get(viewer.id);
  }

  @Mutation(() => User, { description: 'System admins only: makes a user known before their first request.' })
  upsertUser(
    @Caller() viewer: Viewer,
    @Arg('input', () => UpsertUserInput, { description: 'The user.' }) input: UpsertUserInput,
  ): Promise<UserRow> {
    return this.users.upsert(viewer, input);
  }

  @FieldResolver(() => String, { nullable: true, description: `The full name. ${WHO_READS_NAMES}` })
  name(@Root() user: ShownUser, @Ctx() context: RequestContext): Name {
    return this.ifReadable(fullName(user), user, context);
  }

  @FieldResolver(() => String, { nullable: true, description: `The given name. ${WHO_READS_NAMES}` })
  firstName(@Root() user: ShownUser, @Ctx() context: RequestContext): Name {
    return this.ifReadable(user.firstName, user, context);
  }

  @FieldResolver(() => String, { nullable: true, description: `The family name. ${WHO_READS_NAMES}` })
  lastName(@Root() user: ShownUser, @Ctx() context: RequestContext): Name {
    return this.ifReadable(user.lastName, user, context);
  }

  @FieldResolver(() => String, { nullable: true, description: 'Null except for the user and system admins.' })
  email(@Root() user: UserRow, @CallerIfAny() viewer: Viewer | null): string | null {
    return viewer?.id === user.id || isSystemAdmin(viewer) ? user.email : null;
  }

  @FieldResolver(() => Boolean, { description: 'A person named in a group who has not signed in yet.' })
  isGuest(@Root() user: UserRow): boolean {
    return user.externalId === null;
  }

  private ifReadable(
    name: string | null,
    { id, seenInGroupId, isSeenInPublic }: ShownUser,
    { viewer, knowsNobody }: RequestContext,
  ): Name {
    if (name === null || viewer === null) return null;
    if (seenInGroupId === undefined || viewer.id === id || isSystemAdmin(viewer)) return name;
    if (isSeenInPublic && knowsNobody) return null;
    return this.names.allows(viewer.id, id, seenInGroupId).then((isAllowed) => (isAllowed ? name : null));
  }
}
