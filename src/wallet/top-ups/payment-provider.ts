import type { Viewer } from '../../users/viewer.js';

interface Sum {
  /** In the minor units of ISO 4217: 1050n is 10.50 USD, and 1,050 JPY. */
  readonly amountMinor: bigint;
  /** ISO 4217, in capitals. */
  readonly currency: string;
}

interface TopUpToCollect extends Sum {
  readonly id: string;
  readonly viewer: Viewer;
  /** Where to send the person afterwards, paid or not. */
  readonly returnUrl: string;
  /** Aborted when Muster stops waiting. */
  readonly signal: AbortSignal;
}

/** Collects the money of top-ups. Its plugin says what came of each with `muster.reportPayment`. */
export interface PaymentProvider {
  /** Throws a `Refusal` for what it could never collect, before anything is stored. */
  check?(wish: Sum & { readonly viewer: Viewer }): void;
  /**
   * Asks the provider to collect a top-up that is stored already. A retry calls it again for the same `id`, which must
   * not collect twice. A `Refusal` fails the top-up; any other error is `UNAVAILABLE`, and leaves it pending.
   */
  start(topUp: TopUpToCollect): Promise<{ readonly paymentUrl?: string | null }>;
}

export interface PaidReport extends Sum {
  readonly type: 'PAID';
  readonly topUpId: string;
  /** The provider's id of the payment. */
  readonly paymentId: string;
}

export interface FailedReport {
  readonly type: 'FAILED';
  readonly topUpId: string;
}

/** A refund or a chargeback. Once one is undone, as by a won dispute, it stays so. */
export interface ReversalReport extends Sum {
  readonly type: 'REVERSED' | 'REVERSAL_UNDONE';
  readonly paymentId: string;
  /** The provider's id of the refund or the dispute. */
  readonly reversalId: string;
}

/** What a provider has said. Reports may come any number of times, and in any order. */
export type PaymentReport = PaidReport | FailedReport | ReversalReport;
