import type { ProductService } from '../catalog/product.service.js';
import type { ShopService } from '../catalog/shop.service.js';
import type { OrderService } from '../orders/order.service.js';
import type { Bus } from '../platform/bus/bus.js';
import type { Clock } from '../platform/clock.js';
import type { Database } from '../platform/database/database.js';
import type { Deadlines } from '../platform/jobs/deadlines.js';
import type { UserService } from '../users/user.service.js';
import type { GroupWatcher } from './events/group-watcher.js';
import type { GroupChanges } from './group-change.js';
import type { GroupReader } from './group-reader.js';
import type { GroupStore } from './group-store.js';
import type { MemberReader } from './member-reader.js';
import type { JoinLinks } from './membership/join-links.js';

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
  readonly groups: GroupReader;
  readonly members: MemberReader;
  readonly changes: GroupChanges;
  readonly store: GroupStore;
  readonly watcher: GroupWatcher;
  readonly joinLinks: JoinLinks;
}
