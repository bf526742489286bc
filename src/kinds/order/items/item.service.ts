import { choose, outdatedChoices } from '../../../catalog/options/choosing.js';
import { areTheSameChoices, type Chosen, chosenIn } from '../../../catalog/options/chosen.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { certain } from '../../../common/certain.js';
import { isId, newId } from '../../../common/ids.js';
import { atLeast, notNull, optionalText } from '../../../common/input.js';
import { formatAmount, money } from '../../../common/money/money.js';
import { found, invalidInput, Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import { changesBetween } from '../../../groups/events/event-details.js';
import type { EventDetails } from '../../../groups/policy/kind.js';
import { lineTotalMinor } from '../../../orders/new-orders.js';
import { insertRows, selectByIds } from '../../../platform/database/sql.js';
import { keyedRequest, once } from '../../../platform/idempotency/idempotency.js';
import type { Viewer } from '../../../users/viewer.js';
import type { CartReader } from '../cart/cart-reader.js';
import { assertRoomForItem, priceLine } from '../cart/cart-rules.js';
import { editableCart, IN_CART, readTally, updateItems } from '../cart/cart-store.js';
import type { CartRow, ItemRow } from '../rows.js';
import { type AddOrderItemInput, ItemEvents, type UpdateOrderItemInput } from './order-item.type.js';

async function readProduct({ tx }: GroupChange, productId: string): Promise<ProductRow | undefined> {
  return (await tx.rows<ProductRow>(selectByIds('products', [productId].filter(isId))))[0];
}

function productOfShop({ shopId }: CartRow, product: ProductRow | undefined): ProductRow {
  if (product?.shopId === shopId) return product;
  throw new Refusal('NOT_FOUND', 'Product not found in the shop of this group order', { field: 'productId' });
}

function detailsOf(item: ItemRow): EventDetails {
  return { title: item.productName, amount: money(lineTotalMinor(item), item.currency), quantity: item.quantity };
}

function editableFieldsOf({ quantity, note, options, unitPriceMinor, currency }: ItemRow): object {
  const names = chosenIn(options).map(({ name }) => name);
  return { quantity, note, options: names.join(', ') || null, unitPrice: formatAmount(unitPriceMinor, currency) };
}

async function addItem(change: GroupChange, input: AddOrderItemInput): Promise<ItemRow> {
  const [cart, named] = await Promise.all([editableCart(change), readProduct(change, input.productId)]);
  const quantity = atLeast(1, input.quantity, 'quantity');
  const note = optionalText(input.note, 'note');
  const product = productOfShop(cart, named);
  const wish = { product, options: choose(product, input.choiceIds), quantity };
  const tally = await readTally(change, wish);
  assertRoomForItem(tally);

  const item: ItemRow = {
    id: newId(),
    groupId: cart.groupId,
    userId: change.viewer.id,
    productId: product.id,
    productName: product.name,
    currency: cart.currency,
    unitPriceMinor: priceLine(cart, tally, wish),
    options: wish.options,
    timesPriced: 1,
    quantity,
    note,
    createdAt: change.now,
    updatedAt: change.now,
    removedAt: null,
  };
  change.record(ItemEvents.ITEM_ADDED, item.id, detailsOf(item));
  await change.save(insertRows('cart_items', [item]));
  return item;
}

function readItemChanges(
  { quantity, note, choiceIds }: UpdateOrderItemInput,
  item: ItemRow,
): Pick<ItemRow, 'quantity' | 'note'> {
  if (quantity === undefined && note === undefined && choiceIds === undefined) {
    throw invalidInput('input', 'Give a quantity, a note or choiceIds');
  }
  return {
    quantity: quantity === undefined ? item.quantity : atLeast(1, notNull(quantity, 'quantity'), 'quantity'),
    note: note === undefined ? item.note : optionalText(note, 'note'),
  };
}

/** Null if the item keeps its choices. */
function readOtherChoiceIds({ choiceIds }: UpdateOrderItemInput, item: ItemRow): string[] | null {
  if (choiceIds === undefined) return null;
  return areTheSameChoices(chosenIn(item.options), notNull(choiceIds, 'choiceIds')) ? null : choiceIds;
}

/** The choices of an item, with the names and prices that they have today. */
function chooseAgain(product: ProductRow, item: ItemRow): Chosen[] {
  const options = chosenIn(item.options);
  const refusal = outdatedChoices(product, options);
  if (refusal) throw refusal;
  return choose(
    product,
    options.map(({ choiceId }) => choiceId),
  );
}

/** Logs the removal and returns the item as it must be stored. */
export function takeOut(change: GroupChange, item: ItemRow, actorId: string | null): ItemRow {
  change.draft.record(ItemEvents.ITEM_REMOVED, actorId, item.id, detailsOf(item));
  return { ...item, updatedAt: change.now, removedAt: change.now };
}

/** What members do with their own items. */
export class ItemService {
  constructor(
    private readonly changes: GroupChanges,
    private readonly carts: CartReader,
  ) {}

  async add(viewer: Viewer, input: AddOrderItemInput, key?: string | null): Promise<ItemRow> {
    const request = keyedRequest(viewer.id, 'addOrderItem', key, input);
    const result = await this.changes.run(viewer, input.groupId, IN_CART, async (change) => {
      change.activeMember();
      let added: ItemRow | undefined;
      const id = await once(change.tx, request, change.now, async () => (added = await addItem(change, input)).id);
      return added ?? id;
    });
    return typeof result === 'string' ? this.carts.itemsById.get(result) : result;
  }

  update(viewer: Viewer, input: UpdateOrderItemInput): Promise<ItemRow> {
    return this.editOwn(viewer, input.itemId, async (change, cart, item) => {
      found(item.removedAt ? null : item, 'Item');
      const { quantity, note } = readItemChanges(input, item);
      const otherChoiceIds = readOtherChoiceIds(input, item);
      if (quantity === item.quantity && note === item.note && !otherChoiceIds) return item;
      const updated = { ...item, quantity, note, updatedAt: change.now };
      // Priced afresh, or one unit in a cart would secure the old price for any number of them.
      if (quantity > item.quantity || otherChoiceIds) {
        const product = productOfShop(cart, await readProduct(change, item.productId));
        const options = otherChoiceIds ? choose(product, otherChoiceIds) : chooseAgain(product, item);
        const wish = { product, options, quantity };
        updated.unitPriceMinor = priceLine(cart, await readTally(change, wish), wish, item);
        updated.options = options;
        updated.timesPriced += 1;
      }
      const changes = changesBetween(editableFieldsOf(item), editableFieldsOf(updated));
      change.record(ItemEvents.ITEM_UPDATED, item.id, { ...detailsOf(updated), changes });
      await change.save(updateItems([updated]));
      return updated;
    });
  }

  remove(viewer: Viewer, itemId: string): Promise<ItemRow> {
    return this.editOwn(viewer, itemId, async (change, _cart, item) => {
      if (item.removedAt) return item;
      const removed = takeOut(change, item, viewer.id);
      await change.save(updateItems([removed]));
      return removed;
    });
  }

  private async editOwn(
    viewer: Viewer,
    itemId: string,
    edit: (change: GroupChange, cart: CartRow, item: ItemRow) => Promise<ItemRow>,
  ): Promise<ItemRow> {
    // An item's owner and cart never change. The rest of it is read again under the lock.
    const seen = await this.carts.itemsById.find(itemId);
    const { id, groupId } = found(seen?.userId === viewer.id ? seen : null, 'Item');
    return this.changes.run(viewer, groupId, IN_CART, async (change) => {
      const cart = await editableCart(change);
      const [item] = await change.tx.rows<ItemRow>(selectByIds('cart_items', [id]));
      return edit(change, cart, certain(item, 'the item'));
    });
  }
}
