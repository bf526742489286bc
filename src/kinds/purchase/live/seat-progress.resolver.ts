import { Arg, ID, Resolver, Root, type SubscribeResolverData, Subscription } from 'type-graphql';
import type { LatestValues } from '../../../common/latest-values.js';
import type { Foundation } from '../../../groups/foundation.js';
import { GroupId } from '../../../groups/group-id.arg.js';
import type { RequestContext } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import { progressOf } from '../reading/group-state.js';
import { SeatProgress } from '../reading/purchase-group.type.js';
import type { PurchaseReader } from '../reading/purchase-reader.js';
import { GroupFeed } from './group-feed.js';
import { ProductFeed } from './product-feed.js';

@Resolver()
export class SeatProgressResolver {
  private readonly groupFeeds = new Map<string, GroupFeed>();
  private readonly productFeeds = new Map<string, ProductFeed>();

  constructor(
    private readonly reader: PurchaseReader,
    private readonly foundation: Pick<Foundation, 'database' | 'bus' | 'clock' | 'watcher' | 'products'>,
  ) {}

  @Subscription(() => SeatProgress, {
    description:
      'The current state at once, then newer ones. States may be skipped, but `version` only rises. ' +
      'Completes after the final state of the group. Needs no token.',
    subscribe: ({ args, context }: SubscribeResolverData<unknown, { groupId: string }, RequestContext>) =>
      context.resolvers.get(SeatProgressResolver).followGroup(context.viewer, args.groupId),
  })
  seatProgress(@Root() progress: SeatProgress, @GroupId() _groupId: string): SeatProgress {
    return progress;
  }

  @Subscription(() => SeatProgress, {
    description:
      'Like `seatProgress`, for every open group of a product, those that open later too. ' +
      'It starts on a blocked group only once the block lifts or the group ends. ' +
      'Sends the final state of each, and never completes. Needs no token.',
    subscribe: ({ args, context }: SubscribeResolverData<unknown, { productId: string }, RequestContext>) =>
      context.resolvers.get(SeatProgressResolver).followProduct(args.productId),
  })
  productSeatProgress(
    @Root() progress: SeatProgress,
    @Arg('productId', () => ID, { description: 'The product to follow.' }) _productId: string,
  ): SeatProgress {
    return progress;
  }

  private async followGroup(viewer: Viewer | null, groupId: string): Promise<LatestValues<SeatProgress>> {
    await this.reader.assertPurchaseGroup(viewer, groupId);
    const read = async (): Promise<SeatProgress> => progressOf(await this.reader.states.get(groupId));
    const current = await read();
    let feed = this.groupFeeds.get(groupId);
    if (!feed) {
      feed = new GroupFeed(current, this.foundation.watcher, read, () => this.groupFeeds.delete(groupId));
      this.groupFeeds.set(groupId, feed);
    }
    return feed.join(current);
  }

  private async followProduct(productId: string): Promise<LatestValues<SeatProgress>> {
    await this.foundation.products.find(productId);
    let feed = this.productFeeds.get(productId);
    if (!feed) {
      feed = new ProductFeed(productId, this.foundation, () => this.productFeeds.delete(productId));
      this.productFeeds.set(productId, feed);
    }
    return feed.join();
  }
}
