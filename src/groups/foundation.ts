import type { ProductService } from '../catalog/product.service.js';
import type { ShopService } from '../catalog/shop.service.js';
import type { OrderService } from '../orders/order.service.js';
import type { Bus } from '../platform/bus/bus.js';
import type { Clock } from '../platform/clock.js';
import type { Database } from '../platform/database/database.js';
import type { Deadlines } from '../platform/jobs/deadlines.js';
import type { UserService } from '../users/user.service.js';
import type { WalletService } from '../wallet/wallet.service.js';
import type { GroupChanges } from './changing/group-changes.js';
import type { GroupStore } from './changing/group-store.js';
import type { GroupWatcher } from './events/group-watcher.js';
import type { Guesses } from './joining/guesses.js';
import type { JoinLinks } from './joining/join-links.js';
import type { GroupReader } from './reading/group-reader.js';
import type { MemberReader } from './reading/member-reader.js';

/** What Muster's own kinds are built on. */
export interface Foundation {
  readonly database: Database;
  readonly clock: Clock;
  readonly bus: Bus;
  readonly deadlines: Deadlines;
  readonly users: UserService;
  readonly shops: ShopService;
  readonly products: ProductService;
  readonly orders: OrderService;
  readonly wallets: WalletService;
  readonly groups: GroupReader;
  readonly members: MemberReader;
  readonly changes: GroupChanges;
  readonly store: GroupStore;
  readonly watcher: GroupWatcher;
  readonly guesses: Guesses;
  readonly joinLinks: JoinLinks;
}
