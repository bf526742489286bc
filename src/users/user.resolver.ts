import { Arg, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Caller, CallerIfAny } from './request-context.js';
import { fullName, type UserRow, type UserService } from './user.service.js';
import { UpsertUserInput, User } from './user.type.js';
import { isSystemAdmin, type Viewer } from './viewer.js';

@Resolver(() => User)
export class UserResolver {
  constructor(private readonly users: UserService) {}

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

  @FieldResolver(() => String, { nullable: true, description: 'The full name. Null for anonymous callers.' })
  name(@Root() user: UserRow, @CallerIfAny() viewer: Viewer | null): string | null {
    return viewer && fullName(user);
  }

  @FieldResolver(() => String, { nullable: true, description: 'The given name. Null for anonymous callers.' })
  firstName(@Root() user: UserRow, @CallerIfAny() viewer: Viewer | null): string | null {
    return viewer && user.firstName;
  }

  @FieldResolver(() => String, { nullable: true, description: 'The family name. Null for anonymous callers.' })
  lastName(@Root() user: UserRow, @CallerIfAny() viewer: Viewer | null): string | null {
    return viewer && user.lastName;
  }

  @FieldResolver(() => String, { nullable: true, description: 'Null except for the user and system admins.' })
  email(@Root() user: UserRow, @CallerIfAny() viewer: Viewer | null): string | null {
    return viewer?.id === user.id || isSystemAdmin(viewer) ? user.email : null;
  }

  @FieldResolver(() => Boolean, { description: 'A person named in a group who has not signed in yet.' })
  isGuest(@Root() user: UserRow): boolean {
    return user.externalId === null;
  }
}
