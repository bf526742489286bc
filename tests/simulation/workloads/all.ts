import type { WorkloadMaker } from '../workload.js';
import { carts } from './carts/carts.js';
import { membership } from './membership/membership.js';
import { wallets } from './wallets.js';

export const WORKLOADS = {
  membership,
  wallets,
  carts,
} satisfies Record<string, WorkloadMaker>;
