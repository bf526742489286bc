import {
  CartProductOptionsOfDocument,
  CartSetOptionsDocument,
  type OptionChoiceInput,
  type OptionGroupInput,
} from '../../generated/operations.js';
import type { Person } from '../../support/people.js';
import type { World } from '../../support/world.js';
import { lunch } from './carts.js';

/** Gives a product options, and lets a test speak of its choices by name. */
export async function withOptions(seller: Person, { id: productId }: { id: string }, groups: OptionGroupInput[]) {
  const set = async (next: OptionGroupInput[]) =>
    (await seller.run(CartSetOptionsDocument, { productId, groups: next })).setProductOptions.optionGroups;
  const read = async () => (await seller.run(CartProductOptionsOfDocument, { id: productId })).product!.optionGroups;
  const first = await set(groups);
  const idOf = (name: string) => first.flatMap(({ choices }) => choices).find((choice) => choice.name === name)!.id;
  /** The input that would change nothing. */
  const asInput = async () =>
    (await read()).map((group) => ({
      ...group,
      choices: group.choices.map(({ id, name, isAvailable, extraPrice }) => ({
        id,
        name,
        isAvailable,
        extraPrice: extraPrice.amount,
      })),
    }));
  return {
    set,
    read,
    idOf,
    asInput,
    ids: (...names: string[]) => names.map(idOf),
    /** Null removes the choice. */
    async change(name: string, changes: Partial<OptionChoiceInput> | null) {
      const changed = (choice: OptionChoiceInput) =>
        choice.id !== idOf(name) ? choice : changes ? { ...choice, ...changes } : [];
      return set((await asInput()).map((group) => ({ ...group, choices: group.choices.flatMap(changed) })));
    },
    async onHand(name: string) {
      return (await read()).flatMap(({ choices }) => choices).find(({ id }) => id === idOf(name))!.stock!.onHand;
    },
  };
}

/** A lunch whose shop also has twenty pizzas at 9.00. They need a size and take two toppings. There are three of Ham. */
export async function pizzaLunch(world: World, terms?: Parameters<typeof lunch>[1]) {
  const scene = await lunch(world, terms);
  const pizza = await scene.shop.product({ name: 'Pizza', price: '9', stock: 20 });
  const options = await withOptions(scene.seller, pizza, [
    { name: 'Size', min: 1, choices: [{ name: 'Small' }, { name: 'Large', extraPrice: '1.50' }] },
    {
      name: 'Toppings',
      max: 2,
      choices: [
        { name: 'Ham', extraPrice: '0.75', stock: 3 },
        { name: 'Olives', extraPrice: '0.50' },
        { name: 'Basil' },
      ],
    },
  ]);
  const addPizza = (person: Person, quantity: number, ...names: string[]) =>
    scene.cart.add(person, pizza, quantity, { choiceIds: options.ids(...names) });
  return { ...scene, pizza, options, addPizza };
}
