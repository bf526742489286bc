import { parseCurrency } from '../../../common/money/currency.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import { readNewGroup } from '../../../groups/changing/group-details.js';
import { changesBetween } from '../../../groups/events/event-details.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import type { GroupRow } from '../../../groups/rows.js';
import { insertRows } from '../../../platform/database/sql.js';
import type { Viewer } from '../../../users/viewer.js';
import { EXPENSE } from '../expense-enums.js';
import type { CreateExpenseGroupInput } from './expense-group.type.js';

export class ExpenseGroupService {
  constructor(private readonly changes: GroupChanges) {}

  create(viewer: Viewer, input: CreateExpenseGroupInput): Promise<GroupRow> {
    const fields = readNewGroup(input);
    const currency = parseCurrency(input.currency);
    return this.changes.create(viewer, EXPENSE, fields, (change) =>
      change.save(insertRows('expense_groups', [{ id: change.group.id, currency }])),
    );
  }

  setCurrency(viewer: Viewer, groupId: string, code: string): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, { kind: EXPENSE, toManage: true }, async (change) => {
      const currency = parseCurrency(code);
      const { expenseGroup } = change.tx.prisma;
      const where = { id: groupId };
      const changes = changesBetween(await expenseGroup.findUniqueOrThrow({ where }), { currency });
      if (changes.length === 0) return change.group;
      await expenseGroup.update({ where, data: { currency } });
      change.record(GroupEvents.GROUP_UPDATED, null, { changes });
      return change.group;
    });
  }
}
