import type { Cart } from '../../generated/prisma/client.js';

export type { CartItem as ItemRow } from '../../generated/prisma/client.js';

/** A cart, with the terms that its shop has now. */
export interface CartRow extends Cart {
  readonly shopFeeMinor: bigint;
  readonly maxDiscountMinor: bigint;
  readonly minimumOrderMinor: bigint;
  readonly acceptsCash: boolean;
  readonly sellerId: string;
}
