import type { Foundation } from '../../groups/foundation.js';
import type { CostSharing } from '../../orders/cost-sharing.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { ExpenseGroupFields, ExpenseMemberFields } from './api/expense-group.fields.js';
import { ExpenseGroupResolver } from './api/expense-group.resolver.js';
import { ExpenseFields, ExpensePartFields } from './api/expense.fields.js';
import { ExpenseResolver } from './api/expense.resolver.js';
import { ExpenseImportResolver } from './api/import.resolver.js';
import { PaymentFields, SuggestedPaymentFields } from './api/payment.fields.js';
import { PaymentResolver } from './api/payment.resolver.js';
import { BalanceReader } from './balance-reader.js';
import { ExpenseGroupService } from './expense-group.service.js';
import { ExpenseReader } from './expense-reader.js';
import { expenseChecks } from './expense.audit.js';
import { expensePolicy } from './expense.policy.js';
import { ExpenseService } from './expense.service.js';
import { CsvExport } from './files/csv-export.js';
import { ImportService } from './files/import.service.js';
import { OrderCosts } from './order-costs.js';
import { PaymentService } from './payment.service.js';
import { SeriesKeeper } from './series/series-keeper.js';
import { seriesTask } from './series/series.job.js';

export function expensePlugin(foundation: Foundation): BuiltInPlugin & { readonly costSharing: CostSharing } {
  const { database, clock, deadlines, changes, groups, members, users, joinLinks } = foundation;
  const reader = new ExpenseReader(database);
  const balances = new BalanceReader(database);
  const keeper = new SeriesKeeper(deadlines);

  return {
    name: 'expense',
    kinds: [expensePolicy(keeper)],
    tasks: [seriesTask(foundation, keeper)],
    classResolvers: [
      new ExpenseGroupResolver(new ExpenseGroupService(changes), balances),
      new ExpenseGroupFields(reader, balances, new CsvExport(database, clock), joinLinks),
      new ExpenseMemberFields(balances),
      new ExpenseResolver(new ExpenseService(changes, reader, keeper), reader, groups),
      new ExpenseFields(reader, groups, users),
      new ExpensePartFields(members),
      new PaymentResolver(new PaymentService(changes, reader)),
      new PaymentFields(groups, members, users),
      new SuggestedPaymentFields(members),
      new ExpenseImportResolver(new ImportService(foundation, balances)),
    ],
    auditChecks: expenseChecks,
    costSharing: new OrderCosts(changes),
  };
}
