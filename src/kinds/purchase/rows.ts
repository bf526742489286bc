export type {
  CheckoutSession as CheckoutRow,
  PurchaseGroup as TermsRow,
  PurchaseMember as SeatsRow,
  SeatTransfer as TransferRow,
  UnfilledChoice as Choice,
} from '../../generated/prisma/client.js';
