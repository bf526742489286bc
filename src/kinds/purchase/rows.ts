export type {
  CheckoutSession as CheckoutRow,
  PurchaseGroup as TermsRow,
  PurchaseMember as SeatsRow,
  SeatTransfer as TransferRow,
  SeatWithdrawal as WithdrawalRow,
  UnfilledChoice as Choice,
} from '../../generated/prisma/client.js';
