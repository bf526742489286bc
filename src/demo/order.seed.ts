import { later, MINUTE_MS } from '../platform/clock.js';
import { type Actor, type Actors, findProduct, type Setting } from './actors.js';

export const MENU = {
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

// None is required, because older carts hold ramen without any.
const RAMEN_OPTIONS = [
  { name: 'Portion', choices: [{ name: 'Large bowl', extraPrice: '2.50' }] },
  {
    name: 'Toppings',
    max: 3,
    choices: [
      { name: 'Second egg', extraPrice: '1.50' },
      { name: 'Roast pork', extraPrice: '3', stock: 40 },
      { name: 'Chilli oil' },
      { name: 'Nori', extraPrice: '0.75' },
    ],
  },
];

export const ADD_ITEM = 'mutation ($input: AddOrderItemInput!) { addOrderItem(input: $input) { id } }';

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

export async function openCart(host: Actor, diners: Actor[], terms: object): Promise<string> {
  const { id, code } = await host.run<{ id: string; code: string }>(
    'mutation ($input: CreateOrderGroupInput!) { createOrderGroup(input: $input) { id code } }',
    { input: { billing: 'EACH_PAYS', ...terms } },
  );
  for (const diner of diners) await diner.run('mutation ($code: String!) { joinGroup(code: $code) { id } }', { code });
  return id;
}

/** A restaurant with its menu, addresses to deliver to, and an open cart that Amara hosts. */
export async function seedCart({ amara, ben, chloe, dev, seller }: Actors): Promise<void> {
  const { shopId, productIds } = await openRestaurant(seller);
  for (const [index, diner] of [amara, ben, chloe, dev].entries()) {
    await diner.run('mutation ($input: AddressInput!) { createAddress(input: $input) { id } }', {
      input: { line1: `${index + 1} Orchard Lane`, city: 'Portland', country: 'US' },
    });
  }

  const groupId = await openCart(amara, [ben, chloe], { shopId, name: 'Friday lunch', spendingLimit: '40' });
  const add = (diner: Actor, dish: Dish, quantity: number, note?: string): Promise<unknown> =>
    diner.run(ADD_ITEM, { input: { groupId, productId: productIds.get(dish), quantity, note } });
  await add(amara, 'Miso ramen', 1);
  await add(ben, 'Pad thai', 1, 'No peanuts');
  await add(chloe, 'Vegetable gyoza', 2);
}

/** Toppings for the ramen, and a cart of it that will place itself, with a tip. */
export async function seedScheduledCart({ amara, dev, seller }: Actors, { now }: Setting): Promise<void> {
  const { id: productId, shop } = await findProduct(seller, 'Miso ramen');
  const { optionGroups } = await seller.run<{ optionGroups: { choices: { id: string }[] }[] }>(
    `mutation ($productId: ID!, $groups: [OptionGroupInput!]!) {
      setProductOptions(productId: $productId, groups: $groups) { optionGroups { choices { id } } }
    }`,
    { productId, groups: RAMEN_OPTIONS },
  );
  const [large, egg, pork, chilli] = optionGroups.flatMap(({ choices }) => choices.map(({ id }) => id));

  const closesAt = later(now, 30 * MINUTE_MS).toISOString();
  const groupId = await openCart(dev, [amara], { shopId: shop.id, name: 'Ramen after class', closesAt });
  await dev.run(ADD_ITEM, { input: { groupId, productId, quantity: 1, choiceIds: [large, pork] } });
  await amara.run(ADD_ITEM, { input: { groupId, productId, quantity: 1, choiceIds: [egg, chilli] } });
  await dev.run('mutation ($input: PlaceGroupOrderInput!) { scheduleGroupOrder(input: $input) { id } }', {
    input: { groupId, type: 'PICKUP', paymentMethod: 'WALLET', tip: '3', skipUnavailable: true },
  });
}
