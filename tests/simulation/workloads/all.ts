import type { WorkloadMaker } from '../workload.js';
import { wallets } from './wallets.js';

export const WORKLOADS = {
  wallets,
} satisfies Record<string, WorkloadMaker>;
