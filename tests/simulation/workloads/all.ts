import type { WorkloadMaker } from '../workload.js';
import { carts } from './carts/carts.js';
import { wallets } from './wallets.js';

export const WORKLOADS = {
  wallets,
  carts,
} satisfies Record<string, WorkloadMaker>;
