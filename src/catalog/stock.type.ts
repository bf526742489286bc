import { Field, Int, ObjectType } from 'type-graphql';

@ObjectType({ description: 'The units of a product, or of a choice, whose stock is tracked.', simpleResolvers: true })
export class Stock {
  @Field(() => Int, { description: 'Units that the seller has, the held ones included.' })
  onHand!: number;

  @Field(() => Int, { description: 'Units set aside for the seats of open groups.' })
  held!: number;

  @Field(() => Int, { description: 'Units that can still be bought.' })
  available!: number;
}

export function showStock(onHand: number, held: number): Stock {
  return { onHand, held, available: onHand - held };
}
