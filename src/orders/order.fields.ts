import { FieldResolver, Resolver, Root } from 'type-graphql';
import { showChosen } from '../catalog/options/chosen.js';
import { ChosenOption } from '../catalog/options/option.type.js';
import type { ProductRow, ProductService } from '../catalog/product.service.js';
import { Product } from '../catalog/product.type.js';
import type { ShopRow, ShopService } from '../catalog/shop.service.js';
import { Shop } from '../catalog/shop.type.js';
import { type Amount, money } from '../common/money/money.js';
import { Money } from '../common/money/money.type.js';
import { Caller } from '../users/request-context.js';
import type { UserRow, UserService } from '../users/user.service.js';
import { User } from '../users/user.type.js';
import type { Viewer } from '../users/viewer.js';
import type { AddressRow, AddressService } from './address.service.js';
import { Address } from './address.type.js';
import { lineTotalMinor } from './new-orders.js';
import type { OrderLineRow, OrderRow, OrderService } from './order.service.js';
import { Order, OrderLine, PaymentStatus } from './order.type.js';

@Resolver(() => Order)
export class OrderFields {
  constructor(
    private readonly orders: OrderService,
    private readonly addresses: AddressService,
    private readonly shops: ShopService,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => User, { description: 'The buyer. For a cart, its host.' })
  user(@Root() order: OrderRow): Promise<UserRow> {
    return this.users.byId.get(order.userId);
  }

  @FieldResolver(() => Shop, { description: 'The seller.' })
  shop(@Root() order: OrderRow): Promise<ShopRow> {
    return this.shops.byId.get(order.shopId);
  }

  @FieldResolver(() => PaymentStatus, { description: 'Whether the money stands or was given back.' })
  paymentStatus(@Root() order: OrderRow): string {
    return order.status === 'CANCELLED' ? PaymentStatus.REFUNDED : PaymentStatus.SUCCEEDED;
  }

  @FieldResolver(() => Address, {
    nullable: true,
    description: 'Where it goes. Null for pick-up. Null except for the buyer, the seller and staff.',
  })
  async address(@Root() order: OrderRow, @Caller() viewer: Viewer): Promise<AddressRow | null> {
    if (!order.addressId || !(await this.orders.isBuyerOrSeller(viewer, order))) return null;
    return this.addresses.byId.get(order.addressId);
  }

  @FieldResolver(() => [OrderLine], { description: 'What was bought.' })
  lines(@Root() order: OrderRow): Promise<OrderLineRow[]> {
    return this.orders.linesOf.load(order.id);
  }

  @FieldResolver(() => Money, { description: 'The sum of the lines.' })
  subtotal(@Root() order: OrderRow): Amount {
    return money(order.subtotalMinor, order.currency);
  }

  @FieldResolver(() => Money, { description: 'Added to the subtotal.' })
  deliveryFee(@Root() order: OrderRow): Amount {
    return money(order.deliveryFeeMinor, order.currency);
  }

  @FieldResolver(() => Money, { description: 'Taken off the subtotal.' })
  discount(@Root() order: OrderRow): Amount {
    return money(order.discountMinor, order.currency);
  }

  @FieldResolver(() => Money, { description: 'Added for the seller. It bears no commission.' })
  tip(@Root() order: OrderRow): Amount {
    return money(order.tipMinor, order.currency);
  }

  @FieldResolver(() => Money, { description: 'What was paid.' })
  total(@Root() order: OrderRow): Amount {
    return money(order.totalMinor, order.currency);
  }

  @FieldResolver(() => Money, { description: 'How much of the total was given back.' })
  refunded(@Root() order: OrderRow): Amount {
    return money(order.refundedMinor, order.currency);
  }

  @FieldResolver(() => Money, {
    nullable: true,
    description: 'What the operator keeps, after refunds. Null except for the seller and staff.',
  })
  async commission(@Root() order: OrderRow, @Caller() viewer: Viewer): Promise<Amount | null> {
    return (await this.orders.isSeller(viewer, order)) ? money(order.commissionMinor, order.currency) : null;
  }
}

@Resolver(() => OrderLine)
export class OrderLineFields {
  constructor(
    private readonly products: ProductService,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => Product, { description: 'The product as it is now.' })
  product(@Root() line: OrderLineRow): Promise<ProductRow> {
    return this.products.byId.get(line.productId);
  }

  @FieldResolver(() => [ChosenOption], { description: 'What was chosen for every unit.' })
  options(@Root() line: OrderLineRow): ChosenOption[] {
    return showChosen(line.options, line.currency);
  }

  @FieldResolver(() => Money, { description: 'The price that one unit was bought at, with its extras.' })
  unitPrice(@Root() line: OrderLineRow): Amount {
    return money(line.unitPriceMinor, line.currency);
  }

  @FieldResolver(() => Money, { description: 'The unit price times the quantity.' })
  lineTotal(@Root() line: OrderLineRow): Amount {
    return money(lineTotalMinor(line), line.currency);
  }

  @FieldResolver(() => User, { description: 'Who wanted it.' })
  orderedBy(@Root() line: OrderLineRow): Promise<UserRow> {
    return this.users.byId.get(line.orderedById);
  }
}
