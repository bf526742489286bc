import { Arg, Mutation, Resolver } from 'type-graphql';
import { Decimal } from '../../../common/scalars.js';
import { GroupId } from '../../../groups/group-id.arg.js';
import type { GroupRow } from '../../../groups/rows.js';
import { Caller } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import { OrderGroup } from '../cart/order-group.type.js';
import { PlaceGroupOrderInput } from '../placing/placing.type.js';
import type { ScheduleService } from './schedule.service.js';

@Resolver()
export class ScheduleResolver {
  constructor(private readonly schedules: ScheduleService) {}

  @Mutation(() => OrderGroup, {
    description:
      'Has a cart placed at its `closesAt`, with this input. A later call replaces it. For the host only. ' +
      'Refusals: `PRODUCT_UNAVAILABLE`, `OUT_OF_STOCK`, `SPENDING_LIMIT_EXCEEDED`, `INSUFFICIENT_FUNDS`.',
  })
  scheduleGroupOrder(
    @Caller() viewer: Viewer,
    @Arg('input', () => PlaceGroupOrderInput, { description: 'The terms, without `expectedVersion`.' })
    input: PlaceGroupOrderInput,
    @Arg('maxTotal', () => Decimal, {
      nullable: true,
      description: 'A dearer order is not placed. Needed when the host pays.',
    })
    maxTotal?: string | null,
  ): Promise<GroupRow> {
    return this.schedules.schedule(viewer, { input, maxTotal: maxTotal ?? null });
  }

  @Mutation(() => OrderGroup, {
    description: 'Keeps a cart from placing itself. It still locks at `closesAt`. For the host.',
  })
  unscheduleGroupOrder(@Caller() viewer: Viewer, @GroupId() groupId: string): Promise<GroupRow> {
    return this.schedules.unschedule(viewer, groupId);
  }
}
