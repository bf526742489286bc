import { Arg, Mutation, Resolver } from 'type-graphql';
import { ImportReport } from '../../../tables/file.type.js';
import { Caller } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import { ImportExpensesInput } from './import.inputs.js';
import type { ImportService } from './import.service.js';

@Resolver()
export class ExpenseImportResolver {
  constructor(private readonly imports: ImportService) {}

  @Mutation(() => ImportReport, {
    complexity: 25_000,
    description:
      'Adds the rows of a file that the group does not have yet. For any member; for admins if it adds guests.',
  })
  importExpenses(
    @Caller() viewer: Viewer,
    @Arg('input', () => ImportExpensesInput, { description: 'The file, and who is who.' }) input: ImportExpensesInput,
  ): Promise<ImportReport> {
    return this.imports.import(viewer, input);
  }
}
