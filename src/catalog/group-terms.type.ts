import { Field, Float, InputType, Int, ObjectType } from 'type-graphql';
import { type Amount, money } from '../common/money/money.js';
import { Money } from '../common/money/money.type.js';
import { DateTime, Decimal } from '../common/scalars.js';
import type { Tier } from './cost.js';

@ObjectType({ description: 'From this many seats on, every seat of the group costs `price`.', simpleResolvers: true })
export class PriceTier {
  @Field(() => Int, { description: 'The seats that the group must have when it succeeds.' })
  fromSeats!: number;

  @Field(() => Money, { description: 'The price of one seat, before options.' })
  price!: Amount;
}

export function showTier(tier: Tier, currency: string): PriceTier {
  return { fromSeats: tier.fromSeats, price: money(tier.priceMinor, currency) };
}

@InputType({ description: 'A lower price for a group that succeeds with so many seats.' })
export class PriceTierInput {
  @Field(() => Int, { description: 'From 2 to the size, and above that of the tier before.' })
  fromSeats!: number;

  @Field(() => Decimal, { description: 'Above zero, and below `groupPrice` and the price of the tier before.' })
  price!: string;
}

@ObjectType({ description: 'What a new purchase group of a product gets.', simpleResolvers: true })
export class GroupBuyingTerms {
  @Field(() => Money, { description: 'The price of one seat.' })
  groupPrice!: Amount;

  @Field(() => Int, { description: 'The seats that fill a group.' })
  groupSize!: number;

  @Field(() => Float, { description: 'How long a group has to fill.' })
  timeLimitHours!: number;

  @Field(() => Int, {
    nullable: true,
    description: 'The most seats that one buyer may hold in a group. Null: no limit.',
  })
  maxPerCustomer!: number | null;

  @Field(() => Int, {
    nullable: true,
    description: 'With this many seats a group succeeds at its deadline. Null: it must fill.',
  })
  minimumSize!: number | null;

  @Field(() => [PriceTier], { description: 'The lower prices of larger groups, the fewest seats first.' })
  tiers!: PriceTier[];

  @Field(() => DateTime, { nullable: true, description: 'No group opens before this.' })
  startsAt!: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'No group opens from this on.' })
  endsAt!: Date | null;

  @Field(() => Boolean, { description: 'Whether buyers may use `withdrawSeats` at any time before the end.' })
  allowsWithdrawal!: boolean;
}

@InputType({
  description: 'The terms for new purchase groups. They replace all earlier ones. Open groups keep theirs.',
})
export class GroupBuyingTermsInput {
  @Field(() => Decimal, { description: 'Above zero, and at most the regular price.' })
  groupPrice!: string;

  @Field(() => Int, { description: 'From 2 to 100,000 seats.' })
  groupSize!: number;

  @Field(() => Float, { description: 'Fractions are allowed, from one second to ten years.' })
  timeLimitHours!: number;

  @Field(() => Int, {
    nullable: true,
    description: 'The most seats that one buyer may hold in a group. It must let 10,000 buyers fill one.',
  })
  maxPerCustomer?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: 'With this many seats the group succeeds at its deadline, though it is not full. From 2 to the size.',
  })
  minimumSize?: number | null;

  @Field(() => [PriceTierInput], {
    nullable: true,
    description: 'Up to 10. Everyone pays `groupPrice`, and gets the difference back when the group succeeds.',
  })
  tiers?: PriceTierInput[] | null;

  @Field(() => DateTime, { nullable: true, description: 'New groups open only from this on.' })
  startsAt?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'New groups open only before this. Open ones run to their own deadlines.',
  })
  endsAt?: Date | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether buyers may use `withdrawSeats` at any time before the end. Absent: no.',
  })
  allowsWithdrawal?: boolean | null;
}
