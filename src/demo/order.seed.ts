import type { Actor, Actors } from './actors.js';

const MENU = {
  'Vegetable gyoza': { price: '6.50', description: 'Six pan-fried dumplings with cabbage, ginger and a soy dip.' },
  'Miso ramen': {
    price: '12.50',
    description: 'Wheat noodles in miso broth, with corn, sautéed greens and a soft egg.',
  },
  'Pad thai': { price: '11.00', description: 'Rice noodles fried with tofu, tamarind and peanuts.' },
  'Green curry': { price: '12.00', description: 'Chicken and aubergine in coconut milk, with rice. Hot.' },
  'Mango sticky rice': { price: '5.50', description: 'Ripe mango on sweet coconut rice.' },
  'Jasmine iced tea': { price: '3.00', description: 'Brewed cold and unsweetened. Half a litre.' },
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
  for (const [name, details] of Object.entries(MENU)) {
    const product = await seller.run('mutation ($input: CreateProductInput!) { createProduct(input: $input) { id } }', {
      input: { shopId, name, ...details },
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
