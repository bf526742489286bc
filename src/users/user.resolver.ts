import { Arg, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { NameAccess, ShownUser } from './name-access.js';
import { Caller, CallerIfAny, type RequestContext } from './request-context.js';
import { isGuest } from './standing.js';
import { fullName, type UserRow, type UserService } from './user.service.js';
import { UpsertUserInput, User } from './user.type.js';
import { isStaff, type Viewer } from './viewer.js';

const WHO_READS_NAMES =
  'Null without a token. Through a purchase group or `node`, it is null except for the user, staff, the seller, and ' +
  'those who share a private group with the user.';
const PRIVATE = 'Null except for the user and staff.';

function readsPrivate(viewer: Viewer | null, user: ShownUser): boolean {
  return viewer?.id === user.id || isStaff(viewer);
}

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

  @Mutation(() => User, {
    description: 'Makes a user known before their first request, or changes one. For the payments role.',
  })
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

  @FieldResolver(() => String, { nullable: true, description: PRIVATE })
  email(@Root() user: ShownUser, @CallerIfAny() viewer: Viewer | null): string | null {
    return readsPrivate(viewer, user) ? user.email : null;
  }

  @FieldResolver(() => Boolean, { description: 'Whether they are named in a group, and have not signed in yet.' })
  isGuest(@Root() user: ShownUser): boolean {
    return isGuest(user);
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether all that told who they were is gone, so that they are a "Deleted user".',
  })
  isErased(@Root() user: ShownUser): boolean {
    return Boolean(user.erasedAt);
  }

  @FieldResolver(() => String, { nullable: true, description: `The \`sub\` claim. ${PRIVATE}` })
  externalId(@Root() user: ShownUser, @CallerIfAny() viewer: Viewer | null): string | null {
    return readsPrivate(viewer, user) ? user.externalId : null;
  }

  @FieldResolver(() => Boolean, {
    nullable: true,
    description: `Whether they can read, but change nothing. ${PRIVATE}`,
  })
  isSuspended(@Root() user: ShownUser, @CallerIfAny() viewer: Viewer | null): boolean | null {
    return readsPrivate(viewer, user) ? user.suspendedAt !== null : null;
  }

  @FieldResolver(() => String, { nullable: true, description: `Why they are suspended, if that was said. ${PRIVATE}` })
  suspensionReason(@Root() user: ShownUser, @CallerIfAny() viewer: Viewer | null): string | null {
    return readsPrivate(viewer, user) ? user.suspensionReason : null;
  }

  private ifReadable(
    name: string | null,
    { id, seenInGroupId, isSeenInPublic }: ShownUser,
    { viewer, knowsNobody }: RequestContext,
  ): Name {
    if (name === null || viewer === null) return null;
    if (seenInGroupId === undefined || viewer.id === id || isStaff(viewer)) return name;
    if (isSeenInPublic && knowsNobody) return null;
    return this.names.allows(viewer.id, id, seenInGroupId).then((isAllowed) => (isAllowed ? name : null));
  }
}
