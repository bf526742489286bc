import { ProductResolver } from '../catalog/product.resolver.js';
import { ProductService } from '../catalog/product.service.js';
import { readSaleTerms } from '../catalog/sale-terms.js';
import { ShopResolver } from '../catalog/shop.resolver.js';
import { ShopService } from '../catalog/shop.service.js';
import { ErrorCodesResolver } from '../common/error-codes.resolver.js';
import { MoneyFields } from '../common/money/money.type.js';
import { AddressResolver } from '../orders/address.resolver.js';
import { AddressService } from '../orders/address.service.js';
import { FiguresResolver, IncomingFields } from '../orders/figures/figures.resolver.js';
import { SalesFigures } from '../orders/figures/sales-figures.js';
import { OrderFields, OrderLineFields } from '../orders/order.fields.js';
import { OrderResolver } from '../orders/order.resolver.js';
import { OrderService } from '../orders/order.service.js';
import { holdTask } from '../orders/settling/hold.job.js';
import { SettlingResolver } from '../orders/settling/settling.resolver.js';
import { SettlingService } from '../orders/settling/settling.service.js';
import type { Platform } from '../platform/platform.js';
import { UserResolver } from '../users/user.resolver.js';
import { UserService } from '../users/user.service.js';
import { WalletResolver } from '../wallet/wallet.resolver.js';
import { WalletService } from '../wallet/wallet.service.js';
import { GroupChanges } from './changing/group-changes.js';
import { GroupStore } from './changing/group-store.js';
import { GroupService } from './changing/group.service.js';
import { orderGroups } from './changing/order-groups.js';
import { EventLog } from './events/event-log.js';
import { GroupEventResolver } from './events/group-event.resolver.js';
import { GroupWatcher } from './events/group-watcher.js';
import type { Foundation } from './foundation.js';
import { GroupResolver } from './group.resolver.js';
import { joiningResolvers } from './joining/build-joining.js';
import { Guesses } from './joining/guesses.js';
import { JoinLinks } from './joining/join-links.js';
import { MembershipResolver } from './membership/membership.resolver.js';
import { MembershipService } from './membership/membership.service.js';
import type { KindPolicies } from './policy/kind-policies.js';
import { BuyerNames } from './reading/buyer-names.js';
import { GroupReader } from './reading/group-reader.js';
import { GroupDeletionFields, GroupFields, MemberFields } from './reading/group.fields.js';
import { MemberReader } from './reading/member-reader.js';
import { SourceGroupFields } from './reading/source-group.fields.js';

/** Wires everything below the kinds. */
export function buildFoundation(
  platform: Platform,
  policies: KindPolicies,
): { foundation: Foundation; resolvers: object[] } {
  const { database, clock, bus, deadlines } = platform;
  const names = new BuyerNames(database);
  const users = new UserService(database, clock, names);
  const { COMMISSION_PERCENT, HOLD_HOURS } = platform.settings;
  const shops = new ShopService(database, readSaleTerms(COMMISSION_PERCENT, HOLD_HOURS));
  const products = new ProductService(database, clock, shops);
  const wallets = new WalletService(database, clock, users);
  const addresses = new AddressService(database);

  const guesses = new Guesses(platform.redis);
  const members = new MemberReader(database);
  const groups = new GroupReader(database, policies, members, guesses);
  const store = new GroupStore(bus, clock);
  const changes = new GroupChanges(database, clock, store, policies);
  const watcher = new GroupWatcher(bus, database);
  const eventLog = new EventLog(database);
  const groupsOfOrders = orderGroups(store, members);
  const orders = new OrderService(database, deadlines, shops, groupsOfOrders);
  const figures = new SalesFigures(database);
  deadlines.register(holdTask(platform, groupsOfOrders));

  const joinLinks = new JoinLinks(platform.settings);
  const membership = new MembershipService(changes);

  return {
    foundation: {
      ...{ database, clock, bus, deadlines },
      ...{ users, shops, products, orders, wallets },
      ...{ groups, members, changes, store, watcher, guesses, joinLinks },
    },
    resolvers: [
      new ErrorCodesResolver(),
      new MoneyFields(),
      new UserResolver(users, names),
      new ShopResolver(shops, users),
      new ProductResolver(products, shops),
      new WalletResolver(wallets),
      new AddressResolver(addresses),
      new OrderResolver(orders),
      new SettlingResolver(new SettlingService(platform, orders, shops, groupsOfOrders)),
      new FiguresResolver(figures),
      new IncomingFields(figures),
      new OrderFields(orders, addresses, shops, users),
      new SourceGroupFields(groups),
      new OrderLineFields(products, users),
      new GroupResolver(groups, new GroupService(changes)),
      new GroupFields(groups, members, eventLog, policies, users),
      new MemberFields(groups, policies, users),
      new GroupDeletionFields(users),
      new GroupEventResolver(groups, eventLog, watcher, users),
      new MembershipResolver(membership, groups),
      ...joiningResolvers({ database, clock, users, groups, changes, store, guesses, joinLinks }),
    ],
  };
}
