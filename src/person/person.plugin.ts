import { certain } from '../common/certain.js';
import type { Foundation } from '../groups/foundation.js';
import type { GroupRow } from '../groups/rows.js';
import type { BuiltInPlugin } from '../plugins/built-in-plugin.js';
import type { Context } from '../plugins/host.js';
import { signedIn } from '../users/viewer.js';
import { walletWith } from '../wallet/wallet.service.js';
import type { Wallet } from '../wallet/wallet.type.js';
import { type ActivityArgs, readActivity } from './activity.js';
import { PersonFeeds } from './live/person-feeds.js';
import type { Thing } from './live/things.js';
import type { Update } from './live/update-stream.js';
import { PERSON_SCHEMA } from './person.schema.js';
import { type PreferenceChanges, readPreferences, updatePreferences } from './preferences.js';
import { Unread } from './unread.js';

interface MarkArgs {
  groupId: string;
  version?: number | null;
}

/** A field of `MyUpdate` that is null unless the update is about a thing of this type. */
function about(type: Thing['type'], resolve: (id: string, context: Context, update: Update) => unknown) {
  return (update: Update, _args: unknown, context: Context): unknown =>
    update.type === type ? resolve(certain(update.id, 'the id'), context, update) : null;
}

function walletIn(currency: string, { viewer }: Context, { figure }: Update): Wallet {
  return walletWith(signedIn(viewer).id, currency, certain(figure, 'the balance'));
}

/** What one person sees across all their groups. */
export function personPlugin(foundation: Foundation): BuiltInPlugin {
  const { bus, clock, database, groups, orders, shops } = foundation;
  const unread = new Unread(foundation);
  const feeds = new PersonFeeds(bus, database, clock);
  return {
    name: 'person',
    typeDefs: PERSON_SCHEMA,
    personalData: { records: [{ table: 'read_marks', columns: ['userId'], erase: 'delete' }] },
    resolvers: {
      Query: {
        myActivity: (_root: unknown, args: ActivityArgs, { viewer }: Context) =>
          readActivity(foundation, signedIn(viewer), args),
        myUnreadGroupCount: (_root: unknown, _args: unknown, { viewer }: Context) =>
          unread.countGroups(signedIn(viewer)),
        myPreferences: (_root: unknown, _args: unknown, { viewer }: Context) =>
          readPreferences(database, signedIn(viewer)),
      },
      Mutation: {
        markGroupRead: (_root: unknown, { groupId, version = null }: MarkArgs, { viewer }: Context) =>
          unread.markRead(signedIn(viewer), groupId, version),
        updateMyPreferences: (_root: unknown, changes: PreferenceChanges, { viewer }: Context) =>
          updatePreferences(database, signedIn(viewer), changes),
      },
      Subscription: {
        myUpdates: (_root: unknown, _args: unknown, { viewer }: Context) => feeds.follow(signedIn(viewer).id),
      },
      Group: {
        unreadCount: (group: GroupRow, _args: unknown, { viewer }: Context) =>
          viewer ? unread.countIn(group, viewer) : 0,
      },
      MyUpdate: {
        groupId: about('group', (id) => id),
        group: about('group', (id, { viewer }) => groups.findIfReadable(signedIn(viewer), id)),
        wallet: about('wallet', walletIn),
        order: about('order', (id) => orders.byId.get(id)),
        shop: about('shop', (id) => shops.byId.get(id)),
      },
    },
  };
}
