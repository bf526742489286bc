import { defaultFieldResolver, type FieldNode, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import { andThen } from '../../common/and-then.js';
import { objectLists } from '../execution/object-lists.js';
import { limitExceeded, LIMITS } from './limits.js';
import { costOfItem, UNPAGED_ITEMS } from './query-cost.js';

/** What the long lists of one reply have cost so far. */
class Bill {
  private total = 0;
  private readonly itemCosts = new Map<FieldNode, number>();

  charge(itemCount: number, info: GraphQLResolveInfo): void {
    for (const node of info.fieldNodes) {
      const itemCost = this.itemCosts.get(node) ?? costOfItem(node, info);
      this.itemCosts.set(node, itemCost);
      this.total += itemCount * itemCost;
    }
    if (this.total <= LIMITS.longListCost) return;
    const message = `The items of ${info.fieldName} make the reply too large. Ask for smaller pages or fewer fields`;
    throw limitExceeded(message, LIMITS.longListCost);
  }
}

const bills = new WeakMap<object, Bill>();

/** Each execution has a context of its own. */
function billOf(context: object): Bill {
  let bill = bills.get(context);
  if (!bill) bills.set(context, (bill = new Bill()));
  return bill;
}

/**
 * The cost of a query takes a list without pages to be short, but one such as `owedBy` can be as long as a group has
 * members. This charges the further items once their number is known, before any of their fields runs.
 */
export function chargeForLongLists(schema: GraphQLSchema): void {
  for (const list of objectLists(schema, (type) => !('pageInfo' in type.getFields()))) {
    const { resolve = defaultFieldResolver } = list;
    list.resolve = (source, args, context: object, info) =>
      andThen(resolve(source, args, context, info), (items) => {
        const furtherItems = Array.isArray(items) ? items.length - UNPAGED_ITEMS : 0;
        if (furtherItems > 0) billOf(context).charge(furtherItems, info);
        return items;
      });
  }
}
