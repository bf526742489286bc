import {
  AdjustStockDocument,
  BuySeatsDocument,
  type CheckoutInput,
  type GroupBuyingTermsInput,
  ProductDocument,
  PurchaseGroupDocument,
  TransferSeatsDocument,
  UpdateProductDocument,
  type UpdateProductInput,
  WithdrawSeatsDocument,
} from '../../generated/operations.js';
import type { Client } from '../../support/client.js';
import type { People } from '../../support/people.js';

export const HOUR = 3_600_000;

type Offer = Partial<GroupBuyingTermsInput> & { stock?: number | null };

/** A product at 150,000.00, or 80,000.00 in groups of ten, with short ways to buy it. Buyers start with 1,000,000.00. */
export async function market(world: People, { stock = 100, ...given }: Offer = {}) {
  const shop = await world.shop();
  const terms = { groupPrice: '80000', groupSize: 10, timeLimitHours: 24, ...given };
  const { id: productId } = await shop.product({ price: '150000', stock, groupBuying: terms });

  const buy = async (
    buyer: Client,
    groupId: string | null,
    quantity: number,
    more: Partial<CheckoutInput> & { key?: string } = {},
  ) => {
    const { key: idempotencyKey, ...input } = more;
    return (await buyer.run(BuySeatsDocument, { input: { productId, groupId, quantity, ...input }, idempotencyKey }))
      .buySeats;
  };
  const buyer = (balance = '1000000') => world.person({ balance });
  const change = (changes: Partial<UpdateProductInput>) =>
    shop.seller.run(UpdateProductDocument, { input: { productId, ...changes } });

  return {
    shop,
    seller: shop.seller,
    productId,
    buy,
    buyer,
    /** Opens a group and returns its id. Without a `creator`, a new buyer does. */
    open: async (quantity: number, creator?: Client, more: Partial<CheckoutInput> = {}) =>
      (await buy(creator ?? (await buyer()), null, quantity, more)).group!.id,
    stock: async () => (await shop.seller.run(ProductDocument, { id: productId })).product!.stock,
    adjustStock: (by: number) => shop.seller.run(AdjustStockDocument, { productId, by }),
    change,
    changeTerms: (changes: Partial<GroupBuyingTermsInput>) => change({ groupBuying: { ...terms, ...changes } }),
  };
}

export async function transfer(
  buyer: Client,
  sourceGroupId: string,
  targetGroupId: string,
  quantity: number,
  idempotencyKey?: string,
) {
  return (await buyer.run(TransferSeatsDocument, { input: { sourceGroupId, targetGroupId, quantity }, idempotencyKey }))
    .transferSeats;
}

export async function withdraw(buyer: Client, groupId: string, quantity: number, idempotencyKey?: string) {
  return (await buyer.run(WithdrawSeatsDocument, { groupId, quantity, idempotencyKey })).withdrawSeats;
}

export async function readGroup(viewer: Client, id: string) {
  const { group } = await viewer.run(PurchaseGroupDocument, { id });
  return group as Extract<typeof group, { progress: unknown }>;
}
