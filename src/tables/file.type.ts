import 'reflect-metadata';
import { Field, InputType, Int, ObjectType } from 'type-graphql';

@InputType({ description: 'A file of up to 5 MB. Give exactly one of `text` and `base64`.' })
export class FileInput {
  @Field(() => String, { nullable: true, description: 'The contents, for a file that is already text.' })
  text?: string | null;

  @Field(() => String, { nullable: true, description: 'The bytes as they were saved, in any encoding.' })
  base64?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      'For text in `base64`: a name such as windows-1250, shift_jis or macintosh. Absent: detected, or refused when unsure.',
  })
  encoding?: string | null;
}

@ObjectType({
  description: 'One reason why a file was not imported, or a note on one of its rows.',
  simpleResolvers: true,
})
export class ImportProblem {
  @Field(() => Int, { nullable: true, description: 'The row as a spreadsheet numbers it. Null for the whole file.' })
  row!: number | null;

  @Field(() => String, { description: 'The cause, for people.' })
  message!: string;
}

@ObjectType({ description: 'What an import did. A file with any problem changes nothing.', simpleResolvers: true })
export class ImportReport {
  @Field(() => Boolean, { description: 'False after a dry run, and when there are problems.' })
  applied!: boolean;

  @Field(() => Int, { description: 'The rows that were added or, when nothing was applied, would be.' })
  added!: number;

  @Field(() => Int, { description: 'The rows that the group already had.' })
  unchanged!: number;

  @Field(() => [ImportProblem], { description: 'What must be mended before the file can be imported.' })
  problems!: ImportProblem[];

  @Field(() => [String], {
    description:
      'The first 100 names that become new members or guests, as they were read. A dry run shows them to check.',
  })
  newPeople!: string[];

  @Field(() => [ImportProblem], {
    description: 'Rows that were skipped or rounded, and why. They do not stop the import.',
  })
  notes!: ImportProblem[];
}
