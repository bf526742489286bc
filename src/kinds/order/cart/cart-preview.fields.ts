import { FieldResolver, Resolver, Root } from 'type-graphql';
import { GroupPreview } from '../../../groups/membership/membership.type.js';
import type { GroupRow } from '../../../groups/rows.js';
import { CartPreview } from './cart-preview.type.js';
import type { OrderGroupFields } from './order-group.fields.js';
import { ORDER } from './order-group.type.js';

@Resolver(() => GroupPreview)
export class CartPreviewFields {
  /** It reads through the fields of the group, so that a code cannot show other terms than members see. */
  constructor(private readonly fields: OrderGroupFields) {}

  @FieldResolver(() => CartPreview, {
    nullable: true,
    description: 'What joining a cart agrees to. Null for other kinds.',
  })
  async cart(@Root() group: GroupRow): Promise<CartPreview | null> {
    if (group.kind !== ORDER) return null;
    const { fields } = this;
    const [shop, billing, deliveryFee, spendingLimit, closesAt] = await Promise.all([
      fields.shop(group),
      fields.billing(group),
      fields.deliveryFee(group),
      fields.spendingLimit(group),
      fields.closesAt(group),
    ]);
    return { shop, billing, deliveryFee, spendingLimit, closesAt };
  }
}
