import {
  CartAddItemDocument,
  CartCreateDocument,
  CartPlaceDocument,
  type CartPartsFragment,
  CartReadDocument,
  CartRemoveItemDocument,
  CartScheduleDocument,
  CartSetLockedDocument,
  CartUnscheduleDocument,
  CartUpdateItemDocument,
  type CreateOrderGroupInput,
  type CreateProductInput,
  type CreateShopInput,
  GroupLogDocument,
  JoinGroupDocument,
  type PlaceGroupOrderInput,
  ProductDocument,
  UpdateProductDocument,
  type UpdateOrderItemInput,
} from '../../generated/operations.js';
import type { Person } from '../../support/people.js';
import type { World } from '../../support/world.js';

type Shop = Awaited<ReturnType<World['shop']>>;
type Terms = Partial<CreateOrderGroupInput>;

/** A cart, and what people do with it. */
export class Cart {
  private constructor(
    readonly id: string,
    readonly code: string,
    readonly host: Person,
  ) {}

  static async open(host: Person, shop: { id: string }, terms: Terms = {}) {
    const { createOrderGroup } = await host.run(CartCreateDocument, { input: { shopId: shop.id, ...terms } });
    return new Cart(createOrderGroup.id, createOrderGroup.code!, host);
  }

  join(person: Person) {
    return person.run(JoinGroupDocument, { code: this.code });
  }

  async read(reader = this.host) {
    return (await reader.run(CartReadDocument, { id: this.id })).group as CartPartsFragment;
  }

  /** In joining order. */
  async shares() {
    return (await this.read()).members.nodes.map((member) => ('share' in member ? member.share?.amount : undefined));
  }

  async events() {
    return (await this.host.run(GroupLogDocument, { id: this.id })).group!.events!.nodes;
  }

  async add(
    person: Person,
    product: { id: string },
    quantity = 1,
    { key, ...extra }: { note?: string; key?: string; choiceIds?: string[] } = {},
  ) {
    const input = { groupId: this.id, productId: product.id, quantity, ...extra };
    return (await person.run(CartAddItemDocument, { input, idempotencyKey: key })).addOrderItem;
  }

  async update(person: Person, item: { id: string }, changes: Omit<UpdateOrderItemInput, 'itemId'>) {
    return (await person.run(CartUpdateItemDocument, { input: { itemId: item.id, ...changes } })).updateOrderItem;
  }

  async remove(person: Person, item: { id: string }) {
    return (await person.run(CartRemoveItemDocument, { itemId: item.id })).removeOrderItem;
  }

  async setLocked(isLocked: boolean, person = this.host) {
    return (await person.run(CartSetLockedDocument, { groupId: this.id, isLocked })).setOrderGroupLocked;
  }

  /** A pick-up paid from wallets, unless `terms` say otherwise. */
  async place(terms: Partial<PlaceGroupOrderInput> = {}, { by = this.host, key }: { by?: Person; key?: string } = {}) {
    return (await by.run(CartPlaceDocument, { input: this.inputOf(terms), idempotencyKey: key })).placeGroupOrder;
  }

  async schedule(terms: Partial<PlaceGroupOrderInput> = {}, maxTotal?: string, by = this.host) {
    return (await by.run(CartScheduleDocument, { input: this.inputOf(terms), maxTotal })).scheduleGroupOrder;
  }

  async unschedule() {
    return (await this.host.run(CartUnscheduleDocument, { groupId: this.id })).unscheduleGroupOrder;
  }

  async deliver(terms: Partial<PlaceGroupOrderInput> = {}) {
    return this.place({ type: 'DELIVERY', addressId: (await this.host.address()).id, ...terms });
  }

  private inputOf(terms: Partial<PlaceGroupOrderInput>) {
    return { groupId: this.id, type: 'PICKUP', paymentMethod: 'WALLET', ...terms } as const;
  }
}

/**
 * An empty cart of a host and a friend, who have 100.00 each. The shop delivers for 2.00, allows 1.00 off, and has ten
 * burgers at 6.00 and any amount of fries at 4.50.
 */
export async function lunch(world: World, terms: Terms = {}, shopTerms: Partial<CreateShopInput> = {}) {
  const [shop, host, friend] = await Promise.all([
    world.shop({ name: 'Grill', deliveryFee: '2', maxDiscount: '1', ...shopTerms }),
    world.person({ balance: '100', name: 'Hana', email: 'hana@example.com' }),
    world.person({ balance: '100', name: 'Femi', email: 'femi@example.com' }),
  ]);
  const [burger, fries, cart] = await Promise.all([
    shop.product({ name: 'Burger', price: '6', stock: 10 }),
    shop.product({ name: 'Fries', price: '4.50' }),
    Cart.open(host, shop, terms),
  ]);
  await cart.join(friend);
  return {
    cart,
    shop,
    seller: shop.seller,
    host,
    friend,
    burger,
    fries,
    /** Those of the host, the friend and the seller. */
    balances: () => Promise.all([host, friend, shop.seller].map((person) => person.balance())),
    burgersLeft: () => unitsOnHand(host, burger),
  };
}

/** A lunch of 25.50: two burgers for the host, and three fries for the friend. */
export async function filledLunch(...args: Parameters<typeof lunch>) {
  const scene = await lunch(...args);
  const { cart, host, friend, burger, fries } = scene;
  const hostItem = await cart.add(host, burger, 2);
  return { ...scene, hostItem, friendItem: await cart.add(friend, fries, 3, { note: 'No salt' }) };
}

export async function unitsOnHand(reader: Person, { id }: { id: string }) {
  return (await reader.run(ProductDocument, { id })).product!.stock!.onHand;
}

export function changeProduct(
  { seller }: Shop,
  product: { id: string },
  changes: Partial<Pick<CreateProductInput, 'name' | 'price' | 'isAvailable'>>,
) {
  return seller.run(UpdateProductDocument, { input: { productId: product.id, ...changes } });
}
