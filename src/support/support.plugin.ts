import type { PageArgs } from '../common/pages/page-request.js';
import { found, invalidInput } from '../common/refusal.js';
import type { Foundation } from '../groups/foundation.js';
import type { KindPolicies } from '../groups/policy/kind-policies.js';
import type { BuiltInPlugin } from '../plugins/built-in-plugin.js';
import type { Context } from '../plugins/host.js';
import type { FieldResolver } from '../plugins/plugin.js';
import type { UserRow } from '../users/user.service.js';
import { assertRole, isStaff, signedIn } from '../users/viewer.js';
import { type GroupFilter, GroupSearch } from './group-search.js';
import { type OrderFilter, pageOfOrders } from './order-search.js';
import { SUPPORT_TYPE_DEFS } from './support.schema.js';
import { setSuspended, type SuspensionArgs } from './suspension.js';
import { UserSearch } from './user-search.js';

interface UserArgs {
  readonly id?: string | null;
  readonly externalId?: string | null;
}

function forStaff<Args>(read: (args: Args) => Promise<unknown>): FieldResolver {
  return (_root: unknown, args: Args, { viewer }: Context) => {
    assertRole(signedIn(viewer), 'SUPPORT');
    return read(args);
  };
}

/** What an operator's staff needs: finding anyone and anything, and suspension. */
export function supportPlugin(foundation: Foundation, policies: KindPolicies): BuiltInPlugin {
  const { database, users, shops, wallets } = foundation;
  const userSearch = new UserSearch(database);
  const groupSearch = new GroupSearch(database, () => policies.kinds());

  function findUser({ id = null, externalId = null }: UserArgs): Promise<UserRow | null> {
    if (id !== null && externalId === null) return users.byId.find(id);
    if (id === null && externalId !== null) return database.prisma.user.findUnique({ where: { externalId } });
    throw invalidInput('id', 'Give exactly one of id and externalId');
  }

  async function assertKnown(userId: string | null | undefined): Promise<void> {
    if (typeof userId === 'string') found(await users.byId.find(userId), 'User');
  }

  return {
    name: 'support',
    typeDefs: SUPPORT_TYPE_DEFS,
    resolvers: {
      Query: {
        user: forStaff(findUser),
        users: forStaff((args: PageArgs) => userSearch.page(args)),
        groups: forStaff(async (args: GroupFilter & PageArgs) => {
          await assertKnown(args.userId);
          return groupSearch.page(args, args);
        }),
        orders: forStaff(async (args: OrderFilter & PageArgs) => {
          await assertKnown(args.userId);
          if (typeof args.shopId === 'string') await shops.find(args.shopId);
          return pageOfOrders(database, args);
        }),
      },
      User: {
        wallets: (user: UserRow, _args, { viewer }) =>
          viewer?.id === user.id || isStaff(viewer) ? wallets.usedBy(user) : null,
      },
      Mutation: {
        setUserSuspended: (_root, args: SuspensionArgs, { viewer }) => setSuspended(foundation, signedIn(viewer), args),
      },
    },
  };
}
