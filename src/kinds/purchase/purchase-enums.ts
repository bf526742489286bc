import { describedEnum, namesOf } from '../../common/described-enum.js';

export const PURCHASE = 'PURCHASE';

export const SEAT_EVENTS = {
  SEATS_PURCHASED: 'A member paid for seats.',
  SEATS_TRANSFERRED_IN: 'A member brought seats from another group.',
  SEATS_TRANSFERRED_OUT: 'A member took seats to another group.',
  SEATS_WITHDRAWN: 'A member gave seats back, and was refunded for them.',
};
export const SeatEvents = namesOf(SEAT_EVENTS);

export const PurchaseBlock = describedEnum(
  'PurchaseBlock',
  'What keeps an open group from succeeding. More values may come.',
  {
    OFF_SALE: 'The seller has taken the product off sale, or is suspended.',
    GROUP_BUYING_OFF: 'The seller has turned group buying off for the product.',
    SHORT_OF_STOCK: 'The product, or the choices that it requires, cannot supply the seats that the group still needs.',
  },
);

export type Block = keyof typeof PurchaseBlock;

export const UnfilledChoice = describedEnum(
  'UnfilledChoice',
  'What becomes of the seats of a member when the deadline passes with the group unfilled.',
  {
    REFUND: 'Give the money back.',
    MOVE: 'Move them to another open group of the same product and price; refund only if none has room.',
  },
);
