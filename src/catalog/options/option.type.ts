import { Extensions, Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import type { Amount } from '../../common/money/money.js';
import { Money } from '../../common/money/money.type.js';
import { Decimal } from '../../common/scalars.js';
import { Stock } from '../stock.type.js';

// Their lists are capped, so the cost of a query does not take them to be as long as a group has members.
const CAPPED = { comesInShortLists: true };

@Extensions(CAPPED)
@ObjectType({ description: 'One answer to an option group: "Large", "Bacon".', simpleResolvers: true })
class OptionChoice {
  @Field(() => ID, { description: 'What buyers put in `choiceIds`.' })
  id!: string;

  @Field(() => String, { description: 'The name that buyers see.' })
  name!: string;

  @Field(() => Money, { description: 'What it adds to the price of each unit.' })
  extraPrice!: Amount;

  @Field(() => Boolean, { description: 'False while the seller has turned it off.' })
  isAvailable!: boolean;

  @Field(() => Stock, { nullable: true, description: 'Null when its stock is not tracked.' })
  stock!: Stock | null;
}

@Extensions(CAPPED)
@ObjectType({ description: 'A question that a product asks: a size, a colour, toppings.', simpleResolvers: true })
export class OptionGroup {
  @Field(() => ID, { description: 'The id of the option group.' })
  id!: string;

  @Field(() => String, { description: 'The name that buyers see.' })
  name!: string;

  @Field(() => Int, { description: 'The fewest choices that a buyer must make.' })
  min!: number;

  @Field(() => Int, { description: 'The most choices that a buyer may make.' })
  max!: number;

  @Field(() => [OptionChoice], { description: 'Up to 100, in the order that the seller gave.' })
  choices!: OptionChoice[];
}

@Extensions(CAPPED)
@ObjectType({
  description: 'A choice, with the names and the price that it had when it was made.',
  simpleResolvers: true,
})
export class ChosenOption {
  @Field(() => ID, { description: 'The id of the choice, which the product may no longer have.' })
  choiceId!: string;

  @Field(() => String, { description: 'The name of its option group.' })
  groupName!: string;

  @Field(() => String, { description: 'The name of the choice.' })
  name!: string;

  @Field(() => Money, { description: 'What it added to the price of each unit.' })
  extraPrice!: Amount;
}

@InputType({ description: 'A choice of an option group.' })
export class OptionChoiceInput {
  @Field(() => ID, { nullable: true, description: 'With an id it is the existing choice, changed.' })
  id?: string | null;

  @Field(() => String, { description: '1 to 100 characters, and different from the others of its group.' })
  name!: string;

  @Field(() => Decimal, { nullable: true, description: 'What it adds to the price of each unit. Absent: nothing.' })
  extraPrice?: string | null;

  @Field(() => Boolean, { defaultValue: true, description: 'Whether buyers can choose it.' })
  isAvailable!: boolean;

  @Field(() => Int, {
    nullable: true,
    description: 'The units on hand, taken only for a new choice. Absent: its stock is never tracked.',
  })
  stock?: number | null;
}

@InputType({ description: 'An option group of a product.' })
export class OptionGroupInput {
  @Field(() => ID, { nullable: true, description: 'With an id it is the existing group, changed.' })
  id?: string | null;

  @Field(() => String, { description: '1 to 100 characters, and different from the others of the product.' })
  name!: string;

  @Field(() => Int, { defaultValue: 0, description: 'The fewest choices that a buyer must make.' })
  min!: number;

  @Field(() => Int, { defaultValue: 1, description: 'The most choices that a buyer may make.' })
  max!: number;

  @Field(() => [OptionChoiceInput], { description: 'From 1 to 100, in the order in which buyers see them.' })
  choices!: OptionChoiceInput[];
}
