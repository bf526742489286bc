import type { ExchangeRates } from '../../common/money/rates.js';
import type { Foundation } from '../../groups/foundation.js';
import type { CostSharing } from '../../orders/cost-sharing.js';
import type { ObjectStore } from '../../platform/object-store.js';
import type { Settings } from '../../platform/settings.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { AttachmentLinks } from './attachments/attachment-links.js';
import { AttachmentFields, AttachmentResolver } from './attachments/attachment.resolver.js';
import { attachmentRoute } from './attachments/attachment.route.js';
import { AttachmentService } from './attachments/attachment.service.js';
import { attachmentChecks } from './attachments/attachments.audit.js';
import { BalanceReader } from './balances/balance-reader.js';
import { BesideExpenses } from './book/beside-expenses.js';
import { ExpenseReader } from './book/expense-reader.js';
import { CommentFields, CommentResolver } from './comments/comment.resolver.js';
import { CommentService } from './comments/comment.service.js';
import { conversionChecks } from './conversion/conversion.audit.js';
import { DebtReader } from './debts/debt-reader.js';
import { DebtResolver, PersonBalanceFields } from './debts/debt.resolver.js';
import { ExpenseSummaries } from './debts/expense-summary.js';
import { expenseChecks } from './expense.audit.js';
import { expenseNodes } from './expense.nodes.js';
import { expenseData } from './expense.personal.js';
import { expensePolicy } from './expense.policy.js';
import { ExpenseFields, ExpenseItemFields, ExpensePartFields } from './expenses/expense.fields.js';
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
import { paymentChecks } from './payments/payments.audit.js';
import { SeriesKeeper } from './series/series-keeper.js';
import { seriesTask } from './series/series.job.js';
import { SpendingReader } from './spending/spending-reader.js';
import { GroupSpendingFields, SpendingFields } from './spending/spending.fields.js';
import { lineItemChecks } from './splits/line-items.audit.js';

export function expensePlugin(
  foundation: Foundation,
  settings: Settings,
  objects: ObjectStore | null,
  rates: ExchangeRates,
): BuiltInPlugin & { readonly costSharing: CostSharing } {
  const { database, clock, deadlines, changes, groups, members, users, joinLinks } = foundation;
  const reader = new ExpenseReader(database);
  const balances = new BalanceReader(database);
  const keeper = new SeriesKeeper(deadlines);
  const debts = new DebtReader(database);
  const beside = new BesideExpenses(changes, groups, reader);
  const attachments = new AttachmentService(database, beside, objects);
  const links = new AttachmentLinks(settings, clock);

  return {
    name: 'expense',
    kinds: [expensePolicy(keeper)],
    tasks: [seriesTask(foundation, keeper)],
    routes: [attachmentRoute(attachments, links)],
    classResolvers: [
      new ExpenseGroupResolver(new ExpenseGroupService(changes), balances),
      new ExpenseGroupFields(reader, balances, new CsvExport(database, clock), joinLinks, groups),
      new ExpenseMemberFields(balances),
      new ExpenseResolver(new ExpenseService(changes, reader, keeper, rates), reader, groups),
      new ExpenseFields(reader, groups, users),
      new ExpensePartFields(members),
      new ExpenseItemFields(members),
      new PaymentResolver(new PaymentService(changes, reader, settings.WALLET_TRANSFERS ?? settings.isDemo)),
      new PaymentFields(groups, members, users),
      new SuggestedPaymentFields(members),
      new DebtResolver(debts, new ExpenseSummaries(database, debts, members)),
      new PersonBalanceFields(users),
      new GroupSpendingFields(new SpendingReader(database)),
      new SpendingFields(members),
      new AttachmentResolver(attachments),
      new AttachmentFields(links, users),
      new CommentResolver(new CommentService(database, beside)),
      new CommentFields(users),
      new ExpenseImportResolver(new ImportService(foundation, balances)),
    ],
    nodes: expenseNodes(foundation, reader),
    personalData: expenseData,
    auditChecks: [...expenseChecks, ...conversionChecks, ...lineItemChecks, ...paymentChecks, ...attachmentChecks],
    costSharing: new OrderCosts(changes),
  };
}
