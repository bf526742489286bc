import type { Actors } from './actors.js';

/** The files are in `web/public/pictures/`. */
const PICTURES: Record<string, string> = {
  'Wireless headphones': 'headphones',
  'Smart watch': 'watch',
  'Pocket speaker (2-minute sale)': 'speaker',
  'Studio hoodie': 'hoodie',
  'Vegetable gyoza': 'gyoza',
  'Miso ramen': 'ramen',
  'Pad thai': 'pad-thai',
  'Green curry': 'curry',
  'Mango sticky rice': 'mango-rice',
  'Jasmine iced tea': 'iced-tea',
};

/** Gives a picture to each demo product that has none. */
export async function seedPictures({ seller }: Actors): Promise<void> {
  const { nodes } = await seller.run<{ nodes: { id: string; name: string; imageUrl: string | null }[] }>(
    '{ products(first: 100) { nodes { id name imageUrl } } }',
  );
  for (const { id, name, imageUrl } of nodes) {
    if (imageUrl !== null || !Object.hasOwn(PICTURES, name)) continue;
    await seller.run('mutation ($input: UpdateProductInput!) { updateProduct(input: $input) { id } }', {
      input: { productId: id, imageUrl: `/demo/pictures/${PICTURES[name]}.svg` },
    });
  }
}
