import type { Actor, Actors } from './actors.js';

const MENU = {
  'Vegetable gyoza': '6.50',
  'Miso ramen': '12.50',
  'Pad thai': '11.00',
  'Green curry': '12.00',
  'Mango sticky rice': '5.50',
  'Jasmine iced tea': '3.00',
};

type Dish = keyof typeof MENU;

interface Restaurant {
  readonly shopId: string;
  readonly productIds: Map<string, string>;
}

async function openRestaurant(seller: Actor): Promise<Restaurant> {
  const { id: shopId } = await seller.run('mutation ($input: CreateShopInput!) { createShop(input: $input) { id } }', {
    input: { name: 'Lantern Noodle Bar', currency: 'USD', deliveryFee: '4', maxDiscount: '5' },
  });
  const productIds = new Map<string, string>();
  for (const [name, price] of Object.entries(MENU)) {
    const product = await seller.run('mutation ($input: CreateProductInput!) { createProduct(input: $input) { id } }', {
      input: { shopId, name, price },
    });
    productIds.set(name, product.id);
  }
  return { shopId, productIds };
}

/** A restaurant with its menu, addresses to deliver to, and an open cart that Amara hosts. */
export async function seedCart({ amara, ben, chloe, dev, seller }: Actors): Promise<void> {
  const { shopId, productIds } = await openRestaurant(seller);
  for (const [index, diner] of [amara, ben, chloe, dev].entries()) {
    await diner.run('mutation ($input: AddressInput!) { createAddress(input: $input) { id } }', {
      input: { line1: `${index + 1} Orchard Lane`, city: 'Portland', country: 'US' },
    });
  }

  const cart = await amara.run<{ id: string; code: string }>(
    'mutation ($input: CreateOrderGroupInput!) { createOrderGroup(input: $input) { id code } }',
    { input: { shopId, name: 'Friday lunch', billing: 'EACH_PAYS', spendingLimit: '40' } },
  );
  for (const diner of [ben, chloe]) {
    await diner.run('mutation ($code: String!) { joinGroup(code: $code) { id } }', { code: cart.code });
  }
  const add = (diner: Actor, dish: Dish, quantity: number, note?: string): Promise<unknown> =>
    diner.run('mutation ($input: AddOrderItemInput!) { addOrderItem(input: $input) { id } }', {
      input: { groupId: cart.id, productId: productIds.get(dish), quantity, note },
    });
  await add(amara, 'Miso ramen', 1);
  await add(ben, 'Pad thai', 1, 'No peanuts');
  await add(chloe, 'Vegetable gyoza', 2);
}
