import type { Actors } from './actors.js';
import { MENU } from './order.seed.js';
import { PRODUCTS } from './purchase.seed.js';

/** The files are in `web/public/pictures/`. */
const PICTURES = new Map([
  ['Wireless headphones', 'headphones'],
  ['Smart watch', 'watch'],
  ['Pocket speaker (2-minute sale)', 'speaker'],
  ['Studio hoodie', 'hoodie'],
  ['Stoneware mug', 'mug'],
  ['Vegetable gyoza', 'gyoza'],
  ['Miso ramen', 'ramen'],
  ['Pad thai', 'pad-thai'],
  ['Green curry', 'curry'],
  ['Mango sticky rice', 'mango-rice'],
  ['Jasmine iced tea', 'iced-tea'],
]);

const DESCRIPTIONS = new Map([
  ...Object.values(PRODUCTS).map(({ name, description }) => [name, description] as const),
  ...Object.entries(MENU).map(([name, { description }]) => [name, description] as const),
]);

interface Products {
  readonly nodes: { id: string; name: string; description: string | null; imageUrl: string | null }[];
}

/** Gives each demo product the picture and the description that it lacks. */
export async function seedProductDetails({ seller }: Actors): Promise<void> {
  const { nodes } = await seller.run<Products>('{ products(first: 100) { nodes { id name description imageUrl } } }');
  for (const { id, name, description, imageUrl } of nodes) {
    if (!PICTURES.has(name) || (description && imageUrl)) continue;
    await seller.run('mutation ($input: UpdateProductInput!) { updateProduct(input: $input) { id } }', {
      input: {
        productId: id,
        description: description ?? DESCRIPTIONS.get(name),
        imageUrl: imageUrl ?? `/demo/pictures/${PICTURES.get(name)}.svg`,
      },
    });
  }
}
