import { FieldResolver, Resolver, Root } from 'type-graphql';
import type { OrderRow } from '../../orders/order.service.js';
import { Order } from '../../orders/order.type.js';
import { Caller } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import { Group } from '../group.type.js';
import type { GroupRow } from '../rows.js';
import type { GroupReader } from './group-reader.js';

/** It is here because orders, a floor below, know nothing of groups. */
@Resolver(() => Order)
export class SourceGroupFields {
  constructor(private readonly groups: GroupReader) {}

  @FieldResolver(() => Group, {
    nullable: true,
    description: 'The group that it came from. Null if the caller may not read that, as a seller may not read a cart.',
  })
  sourceGroup(@Root() order: OrderRow, @Caller() viewer: Viewer): Promise<GroupRow | null> {
    return this.groups.findIfReadable(viewer, order.groupId);
  }
}
