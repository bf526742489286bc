import type { WorkloadMaker } from '../workload.js';
import { carts } from './carts/carts.js';
import { membership } from './membership/membership.js';
import { expenses } from './expenses/expenses.js';
import { wallets } from './wallets.js';

export const WORKLOADS = {
  membership,
  wallets,
  carts,
  expenses,
} satisfies Record<string, WorkloadMaker>;
