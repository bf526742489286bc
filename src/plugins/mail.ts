// What a plugin knows of the mail that Muster sends. All of it is part of the package's public interface.

/** 5.90 USD is `{ amountMinor: 590n, currency: 'USD' }`. */
interface MailAmount {
  readonly amountMinor: bigint;
  readonly currency: string;
}

interface Addressed {
  readonly to: string;
  readonly groupId: string;
  readonly groupName: string;
}

interface ToUser extends Addressed {
  readonly userId: string;
}

interface InvitationMail extends Addressed {
  readonly topic: 'INVITATION';
  readonly inviterName: string;
  readonly token: string;
  /** Null without JOIN_URL. */
  readonly url: string | null;
  readonly expiresAt: Date;
}

interface ApprovalMail extends ToUser {
  readonly topic: 'REQUEST_APPROVED';
}

interface PurchaseMail extends ToUser {
  readonly topic: 'PURCHASE_SUCCEEDED' | 'PURCHASE_REFUNDED';
  readonly productName: string;
  /** The total of the buyer's order, or what they got back. */
  readonly amount: MailAmount;
}

interface OrderMail extends ToUser {
  readonly topic: 'ORDER_FULFILLED' | 'ORDER_CANCELLED' | 'ORDER_REFUNDED';
  readonly orderId: string;
  readonly shopName: string;
  readonly isPaidInCash: boolean;
  /** The total of the order, or for ORDER_REFUNDED the part that was given back. */
  readonly amount: MailAmount;
}

/** What one mail is to tell. Names are as users wrote them. More topics may come. */
export type Mail = InvitationMail | ApprovalMail | PurchaseMail | OrderMail;

export interface MailWording {
  readonly subject: string;
  /** Paragraphs, with an empty line between them. */
  readonly text: string;
  /** Sent as it is, so escape what users wrote. Absent: it is made from the text. */
  readonly html?: string;
}
