import { FieldResolver, Resolver, Root } from 'type-graphql';
import { showChosen } from '../../../catalog/options/chosen.js';
import { ChosenOption } from '../../../catalog/options/option.type.js';
import type { ProductRow, ProductService } from '../../../catalog/product.service.js';
import { Product } from '../../../catalog/product.type.js';
import { type Amount, money } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import type { GroupReader } from '../../../groups/reading/group-reader.js';
import type { GroupRow } from '../../../groups/rows.js';
import { lineTotalMinor } from '../../../orders/new-orders.js';
import { Caller } from '../../../users/request-context.js';
import type { UserRow, UserService } from '../../../users/user.service.js';
import { User } from '../../../users/user.type.js';
import type { Viewer } from '../../../users/viewer.js';
import { OrderGroup } from '../cart/order-group.type.js';
import type { ItemRow } from '../rows.js';
import { OrderItem } from './order-item.type.js';

@Resolver(() => OrderItem)
export class OrderItemFields {
  constructor(
    private readonly groups: GroupReader,
    private readonly products: ProductService,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => OrderGroup, { description: 'The cart.' })
  group(@Root() item: ItemRow, @Caller() viewer: Viewer): Promise<GroupRow> {
    return this.groups.find(viewer, item.groupId);
  }

  @FieldResolver(() => User, { description: 'Who added it. Nobody else can change it.' })
  user(@Root() item: ItemRow): Promise<UserRow> {
    return this.users.byId.get(item.userId);
  }

  @FieldResolver(() => Product, { description: 'The product as it is now.' })
  product(@Root() item: ItemRow): Promise<ProductRow> {
    return this.products.byId.get(item.productId);
  }

  @FieldResolver(() => [ChosenOption], { description: 'What was chosen for every unit.' })
  options(@Root() item: ItemRow): ChosenOption[] {
    return showChosen(item.options, item.currency);
  }

  @FieldResolver(() => Money, {
    description: 'The price of one unit with its extras, as of when the item was added, raised or given other choices.',
  })
  unitPrice(@Root() item: ItemRow): Amount {
    return money(item.unitPriceMinor, item.currency);
  }

  @FieldResolver(() => Money, { description: 'The unit price times the quantity.' })
  lineTotal(@Root() item: ItemRow): Amount {
    return money(lineTotalMinor(item), item.currency);
  }

  @FieldResolver(() => Boolean, { description: 'False once it was removed, or left out of the order.' })
  isActive(@Root() item: ItemRow): boolean {
    return item.removedAt === null;
  }
}
