import { expect } from 'vitest';
import { decimal } from '../../../support/cents.js';
import type { Actor, Data } from '../../clients/actor.js';
import { type Cart, type Item, lineCents, mayRunOut, subtotalCents } from './cart.js';
import type { HighStreet } from './high-street.js';
import { outcomeOf, Traffic } from './racing.js';
import * as requests from './requests.js';
import type { Part, Shop } from './shops.js';

const MOST_FOLLOWED = 6;
const MOST_ITEMS = 10;
const BEFORE_JUMP_MS = { 'just before': 60_000, 'hours before': 3 * 3_600_000 };

type Wish = Pick<Item, 'parts' | 'quantity'>;

const choiceIdsOf = (parts: Part[]) => parts.slice(1).map(({ id }) => id);

/** What members do to carts. Their edits race one another and the host, but those of one member take turns. */
export function filling(street: HighStreet) {
  const { town, shops, pauper } = street;
  const { dice, site } = town;
  let followed = 0;

  async function open(closes: Cart['closes']) {
    const [host, name, eachPays] = [town.anyone(), town.uniqueName('Lunch'), dice.oneIn(2)];
    const shop = dice.pick([shops.plain, shops.holding, shops.holding, shops.fickle])!;
    const limitCents = dice.oneIn(4) ? dice.between(800, 2000) : undefined;
    const input = {
      ...{ shopId: shop.id, name, billing: eachPays ? 'EACH_PAYS' : 'HOST_PAYS' },
      spendingLimit: limitCents && decimal(limitCents),
      closesAt: closes && new Date(site.nextStepMs - BEFORE_JUMP_MS[closes]).toISOString(),
    };
    const look = async () => (await host.read(requests.FIND_CART, { name })).myGroups.nodes[0];
    const { id, code, version } = await host.once(requests.OPEN, { input }, look);
    const cart: Cart = {
      ...{ id, code, version, shop, host, eachPays, limitCents, closes, members: [host], items: [] },
      ...{ isLocked: false, isPlaced: false, placingFailure: null, edits: new Traffic(), hostMoves: new Traffic() },
    };
    street.open.add(cart);
    street.changed.add(cart);
    if (closes) street.closing.add(cart);
    town.keepPrivate('group', id);
    if (dice.oneIn(4) && followed++ < MOST_FOLLOWED) town.subscribers.followEvents(host, id);
    return cart;
  }

  function anyPizza({ menu }: Shop) {
    const toppings = [...(dice.oneIn(5) ? [menu.ham] : []), ...(dice.oneIn(2) ? [menu.olives] : [])];
    return [menu.pizza, dice.oneIn(2) ? menu.small : menu.large, ...toppings];
  }

  function outcomesOfWish({ items, limitCents = Infinity }: Cart, person: Actor, wish: Wish, replaced?: Item) {
    const keptCents = subtotalCents(items.filter((item) => item.owner === person && item !== replaced));
    const byLimit = keptCents + lineCents(wish) > limitCents ? 'SPENDING_LIMIT_EXCEEDED' : 'OK';
    return mayRunOut(wish) ? [byLimit, 'OUT_OF_STOCK'] : [byLimit];
  }

  /** `ifOpen` is what may come of it in a cart that takes edits. */
  function edit(cart: Cart, ifOpen: string[], send: () => Promise<Data>, onAccepted: (reply: Data) => unknown) {
    return cart.edits.carry(async () => {
      const hostKeptStill = cart.hostMoves.watch();
      const { code, reply } = await outcomeOf(send());
      const predicted = cart.isLocked ? ['GROUP_NOT_OPEN'] : ifOpen;
      expect(hostKeptStill() ? predicted : [...ifOpen, 'GROUP_NOT_OPEN'], `an edit of ${cart.id}`).toContain(code);
      if (code !== 'OK') return;
      onAccepted(reply);
      street.record(cart);
    });
  }

  function join(cart: Cart, person: Actor) {
    async function look() {
      const { group } = await cart.host.read(requests.READ_MEMBERS, { id: cart.id });
      return group.members.nodes.some(({ user }: Data) => user.id === person.id);
    }
    const send = () => person.once(requests.JOIN, { code: cart.code }, look);
    return edit(cart, ['OK'], send, () => cart.members.push(person));
  }

  function addItem(cart: Cart, owner = dice.oneIn(25) ? pauper : town.anyone()) {
    return town.alone([cart.id + owner.id], async () => {
      if (!cart.members.includes(owner)) await join(cart, owner);
      if (!cart.members.includes(owner)) return;
      const { cake, soup } = cart.shop.menu;
      const parts = dice.oneIn(3) ? [dice.oneIn(4) ? cake : soup] : anyPizza(cart.shop);
      const [quantity, note] = [dice.between(1, 2), town.uniqueName('For')];
      const input = { groupId: cart.id, productId: parts[0]!.id, choiceIds: choiceIdsOf(parts), quantity, note };
      const send = () => owner.keyed(requests.ADD_ITEM, { input });
      await edit(cart, outcomesOfWish(cart, owner, { parts, quantity }), send, ({ id }) => {
        cart.items = [...cart.items, { id, note, owner, parts, quantity }].sort((a, b) => (a.id < b.id ? -1 : 1));
      });
    });
  }

  async function readItem({ id, owner }: Item) {
    return (await owner.read(requests.READ_ITEM, { id })).node;
  }

  function updateItem(cart: Cart, item: Item) {
    // It always changes, so it tells whether a lost request was done.
    const quantity = dice.pick([1, 2, 3].filter((other) => other !== item.quantity))!;
    const parts = item.parts.length > 1 && dice.oneIn(2) ? anyPizza(cart.shop) : item.parts;
    const input = { itemId: item.id, quantity, choiceIds: parts === item.parts ? undefined : choiceIdsOf(parts) };
    const look = async () => (await readItem(item)).quantity === quantity;
    const send = () => item.owner.once(requests.UPDATE_ITEM, { input }, look);
    const wish = { parts, quantity };
    return edit(cart, outcomesOfWish(cart, item.owner, wish, item), send, () => Object.assign(item, wish));
  }

  function removeItem(cart: Cart, item: Item) {
    const look = async () => !(await readItem(item)).isActive;
    const send = () => item.owner.once(requests.REMOVE_ITEM, { id: item.id }, look);
    return edit(cart, ['OK'], send, () => (cart.items = cart.items.filter((other) => other !== item)));
  }

  /** Opens a cart, to which a few people add at once. */
  async function gather(closes?: Cart['closes']) {
    const cart = await open(closes);
    const guests = Array.from({ length: dice.below(3) }, () => addItem(cart));
    await Promise.all([addItem(cart, dice.oneIn(5) ? undefined : cart.host), ...guests]);
    return cart;
  }

  /** Now and then it is locked. */
  async function cartToEdit() {
    const mayBeLocked = dice.oneIn(5);
    const fitting = street.open.carts.filter(
      ({ items, isLocked }) => items.length < MOST_ITEMS && (mayBeLocked || !isLocked),
    );
    return dice.pick(fitting) ?? gather();
  }

  async function withAnyItem(change: (cart: Cart, item: Item) => Promise<unknown>) {
    const cart = await cartToEdit();
    const item = dice.pick(cart.items);
    if (item) await town.alone([cart.id + item.owner.id], () => change(cart, item));
  }

  return {
    gather,
    addItem: async () => addItem(await cartToEdit()),
    updateItem: () => withAnyItem(updateItem),
    removeItem: () => withAnyItem(removeItem),
  };
}
