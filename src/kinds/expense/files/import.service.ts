import { assertAllowed } from '../../../groups/changing/group-changes.js';
import type { Foundation } from '../../../groups/foundation.js';
import type { ImportReport } from '../../../tables/file.type.js';
import { MAX_NEW_PEOPLE } from '../../../tables/import-notes.js';
import type { Viewer } from '../../../users/viewer.js';
import type { BalanceReader } from '../balances/balance-reader.js';
import { ExpenseBook } from '../book/expense-book.js';
import { EXPENSE } from '../expense-enums.js';
import { FileImport } from './file-import.js';
import type { ImportExpensesInput } from './import.inputs.js';
import { namedMembers } from './matching/named-members.js';
import { matchPeople } from './matching/people-matching.js';
import { readExpenseFile } from './read-expense-file.js';

export class ImportService {
  constructor(
    private readonly foundation: Pick<Foundation, 'database' | 'groups' | 'changes'>,
    private readonly balances: BalanceReader,
  ) {}

  async import(viewer: Viewer, input: ImportExpensesInput): Promise<ImportReport> {
    const { database, groups, changes } = this.foundation;
    const { groupId, dryRun } = input;
    // The file is read before the group is locked, but only for someone who may use it.
    assertAllowed(await groups.accessById(viewer, groupId), { kind: EXPENSE });
    const file = await readExpenseFile(input.file, await this.balances.currencyOf(groupId));

    return database.transaction(async (tx) => {
      const change = await changes.begin(tx, viewer, groupId, { kind: EXPENSE });
      const earlier = await tx.prisma.expenseImportedName.findMany({ where: { groupId } });
      const remembered = new Map(earlier.map(({ name, memberId }) => [name, memberId]));
      const matching = matchPeople(file.people, await namedMembers(tx, groupId), input.people ?? [], remembered);
      const problems = [...file.problems, ...matching.problems];
      const notes = file.notes.list();
      if (problems.length > 0) return { applied: false, added: 0, unchanged: 0, problems, newPeople: [], notes };

      const run = new FileImport(change, await ExpenseBook.open(change), file, matching);
      await run.admitGuests();
      const added = await run.addEntries();
      if (!dryRun) await run.save();
      const unchanged = file.entries.length + file.emptyRowCount - added;
      const newPeople = matching.strangers.slice(0, MAX_NEW_PEOPLE);
      return { applied: !dryRun, added, unchanged, problems, newPeople, notes };
    });
  }
}
