import { isStaff, type Viewer } from '../users/viewer.js';

/** Everyone's wallets and payouts, and who ordered each entry. */
export function readsAllWallets(viewer: Viewer): boolean {
  return isStaff(viewer) || viewer.roles.includes('PAYMENTS');
}
