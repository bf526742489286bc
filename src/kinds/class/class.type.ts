import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Group, Member } from '../../groups/group.type.js';
import { FileInput } from '../../tables/file.type.js';

export const CLASS = 'CLASS';

@ObjectType({
  implements: Group,
  description: 'A class. Its active members and the admins of its school can read it.',
  simpleResolvers: true,
})
export class ClassGroup {
  @Field(() => Int, { nullable: true, description: 'The most active members that it takes. Null: no cap.' })
  maxMembers!: number | null;

  @Field(() => String, { nullable: true, description: 'The school of its creator.' })
  schoolId!: string | null;
}

@ObjectType({ implements: Member, description: 'Someone in a class.', simpleResolvers: true })
export class ClassMember {}

@InputType({ description: 'A list of people to add to a class.' })
export class ImportRosterInput {
  @Field(() => ID, { description: 'The class.' })
  groupId!: string;

  @Field(() => FileInput, { description: 'One table, as CSV, TSV or XLSX.' })
  file!: FileInput;

  @Field(() => Boolean, { defaultValue: false, description: 'Reports what would happen, and changes nothing.' })
  dryRun!: boolean;
}
