import type { Foundation } from '../../groups/foundation.js';
import { tableLoader } from '../../platform/database/loaders.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { signedIn } from '../../users/viewer.js';
import { CheckoutResolver } from './checkout/checkout.resolver.js';
import { CheckoutService } from './checkout/checkout.service.js';
import { SeatProgressResolver } from './live/seat-progress.resolver.js';
import { purchaseChecks } from './purchase.audit.js';
import { purchaseData } from './purchase.personal.js';
import { purchasePolicy } from './purchase.policy.js';
import { PurchaseResolver } from './purchase.resolver.js';
import { PurchaseGroupFields } from './reading/purchase-group.fields.js';
import { PurchaseMemberFields, SeatTransferFields } from './reading/purchase-member.fields.js';
import { PurchaseReader } from './reading/purchase-reader.js';
import { ExpiryJob } from './seats/expiry.job.js';
import { Sales } from './seats/sales.js';
import { TransferService } from './seats/transfer.service.js';
import { WithdrawalService } from './seats/withdrawal.service.js';
import { ShopGroupsResolver } from './shop-groups.resolver.js';

export function purchasePlugin(foundation: Foundation): BuiltInPlugin {
  const { database, clock, groups } = foundation;
  const sales = new Sales(foundation);
  const policy = purchasePolicy(sales);
  const reader = new PurchaseReader(foundation);
  const checkouts = new CheckoutService(database, clock, reader, sales, policy);
  return {
    name: 'purchase',
    kinds: [policy],
    tasks: [new ExpiryJob(database, clock, sales)],
    personalData: purchaseData,
    auditChecks: purchaseChecks,
    nodes: [
      {
        type: 'CheckoutSession',
        table: 'checkout_sessions',
        find: (viewer, id) => checkouts.find(signedIn(viewer), id),
      },
    ],
    classResolvers: [
      new CheckoutResolver(checkouts, foundation),
      new PurchaseResolver(
        reader,
        new TransferService(foundation, sales, reader),
        new WithdrawalService(foundation, sales, reader),
      ),
      new PurchaseGroupFields(reader, foundation),
      new PurchaseMemberFields(reader, tableLoader(database, 'addresses')),
      new SeatTransferFields(groups),
      new ShopGroupsResolver(foundation),
      new SeatProgressResolver(reader, foundation),
    ],
  };
}
