import { Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { PriceTier } from '../../../catalog/group-terms.type.js';
import type { Amount } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import { connectionOf } from '../../../common/pages/page.type.js';
import { DateTime } from '../../../common/scalars.js';
import { GroupStatus } from '../../../groups/group-enums.js';
import { Group } from '../../../groups/group.type.js';
import type { GroupRow } from '../../../groups/rows.js';

@ObjectType({
  implements: Group,
  description: 'Buyers who fill so many seats by a deadline. Its terms are those of the moment it opened.',
  simpleResolvers: true,
})
export class PurchaseGroup {}

export const PurchaseGroupConnection = connectionOf('PurchaseGroup', () => PurchaseGroup);

@ObjectType({
  description:
    'Public, and the same for every viewer. Queries and subscriptions share it, so client caches update themselves.',
  simpleResolvers: true,
})
export class SeatProgress {
  @Field(() => ID, { description: 'The id of the group.' })
  id!: string;

  @Field(() => ID, { description: 'The same as `id`, for a cache that gives this object an id of its own.' })
  groupId!: string;

  @Field(() => Int, { description: 'The version of the group. Of two states, the higher is the newer.' })
  version!: number;

  @Field(() => GroupStatus, { description: 'Anything but `OPEN` is final.' })
  status!: GroupRow['status'];

  @Field(() => Int, { description: 'The seats that fill the group.' })
  totalSeats!: number;

  @Field(() => Int, { description: 'The seats sold. A failed group keeps the count that it ended with.' })
  seatsOccupied!: number;

  @Field(() => Int, { description: 'The seats not sold.' })
  seatsRemaining!: number;

  @Field(() => Int, { description: 'The people who hold those seats.' })
  totalParticipants!: number;

  @Field(() => Float, { description: 'From 0 to 100, rounded half up to two places.' })
  progressPercentage!: number;

  @Field(() => Boolean, { description: 'Whether every seat is sold.' })
  isFull!: boolean;

  @Field(() => DateTime, { description: 'The deadline.' })
  expiresAt!: Date;

  @Field(() => Money, {
    description: 'What a seat would cost if the group succeeded with the seats that it has, before options.',
  })
  currentPrice!: Amount;

  @Field(() => PriceTier, {
    nullable: true,
    description: 'The first tier that these seats do not reach. Null if there is none left.',
  })
  nextTier!: PriceTier | null;

  @Field(() => Boolean, { description: 'Whether it has enough seats to succeed: its `minimumSize`, or else all.' })
  isMinimumReached!: boolean;
}
