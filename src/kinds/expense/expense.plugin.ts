import type { Foundation } from '../../groups/foundation.js';
import type { CostSharing } from '../../orders/cost-sharing.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { BalanceReader } from './balances/balance-reader.js';
import { ExpenseReader } from './book/expense-reader.js';
import { expenseChecks } from './expense.audit.js';
import { expenseNodes } from './expense.nodes.js';
import { expensePolicy } from './expense.policy.js';
import { ExpenseFields, ExpensePartFields } from './expenses/expense.fields.js';
import { ExpenseResolver } from './expenses/expense.resolver.js';
import { ExpenseService } from './expenses/expense.service.js';
import { OrderCosts } from './expenses/order-costs.js';
import { CsvExport } from './files/csv-export.js';
import { ExpenseImportResolver } from './files/import.resolver.js';
import { ImportService } from './files/import.service.js';
import { ExpenseGroupFields, ExpenseMemberFields } from './group/expense-group.fields.js';
import { ExpenseGroupResolver } from './group/expense-group.resolver.js';
import { ExpenseGroupService } from './group/expense-group.service.js';
import { PaymentFields, SuggestedPaymentFields } from './payments/payment.fields.js';
import { PaymentResolver } from './payments/payment.resolver.js';
import { PaymentService } from './payments/payment.service.js';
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
    nodes: expenseNodes(foundation, reader),
    auditChecks: expenseChecks,
    costSharing: new OrderCosts(changes),
  };
}
