import type { WorkloadMaker } from '../workload.js';
import { carts } from './carts/carts.js';
import { membership } from './membership/membership.js';
import { expenses } from './expenses/expenses.js';
import { purchases } from './purchases/purchases.js';
import { wallets } from './wallets.js';

export const WORKLOADS = {
  membership,
  wallets,
  carts,
  expenses,
  purchases,
} satisfies Record<string, WorkloadMaker>;
