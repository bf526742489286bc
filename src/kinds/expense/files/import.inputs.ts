import { Field, ID, InputType } from 'type-graphql';
import { FileInput } from '../../../tables/file.type.js';

@InputType({ description: 'Says which member a name in a file stands for.' })
class PersonMatchInput {
  @Field(() => String, { description: 'The name as the file has it, in any case.' })
  name!: string;

  @Field(() => ID, { description: 'The member.' })
  memberId!: string;
}

@InputType({ description: 'A history to bring into an expense group.' })
export class ImportExpensesInput {
  @Field(() => ID, { description: 'The expense group.' })
  groupId!: string;

  @Field(() => FileInput, {
    description: 'An export of Splitwise, Spliit (JSON), Settle Up, Tricount, Cospend or IHateMoney.',
  })
  file!: FileInput;

  @Field(() => [PersonMatchInput], {
    nullable: true,
    description: 'Other names match a member of that name, or become guests.',
  })
  people?: PersonMatchInput[] | null;

  @Field(() => Boolean, { defaultValue: false, description: 'Reports what would happen, and changes nothing.' })
  dryRun!: boolean;
}
