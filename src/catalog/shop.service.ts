import { newId } from '../common/ids.js';
import { optionalImageUrl, requiredText } from '../common/input.js';
import { parseCurrency } from '../common/money/currency.js';
import { parseNonNegativeAmount } from '../common/money/money.js';
import { orderedById, type PageArgs, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import { found, Refusal } from '../common/refusal.js';
import type { Shop as ShopRow } from '../generated/prisma/client.js';
import type { Database } from '../platform/database/database.js';
import { oldestFirst } from '../platform/database/id-pages.js';
import { type RowLoader, tableLoader } from '../platform/database/loaders.js';
import { assertRole, isStaff, type Viewer } from '../users/viewer.js';
import { readSaleTerms, type SaleTerms } from './sale-terms.js';
import type { CreateShopInput, SaleTermsInput, ShopDetailsInput, UpdateShopInput } from './shop.type.js';

export type { ShopRow };

export function managesShop(viewer: Viewer, shop: ShopRow): boolean {
  return shop.ownerId === viewer.id || isStaff(viewer);
}

function readDetails(input: ShopDetailsInput, currency: string): Partial<ShopRow> {
  const { logoUrl, deliveryFee, maxDiscount, minimumOrder, acceptsCash } = input;
  const details: Partial<ShopRow> = {};
  if (logoUrl !== undefined) details.logoUrl = optionalImageUrl(logoUrl, 'logoUrl');
  if (deliveryFee !== undefined)
    details.deliveryFeeMinor = parseNonNegativeAmount(deliveryFee ?? '0', currency, 'deliveryFee');
  if (maxDiscount !== undefined)
    details.maxDiscountMinor = parseNonNegativeAmount(maxDiscount ?? '0', currency, 'maxDiscount');
  if (minimumOrder !== undefined)
    details.minimumOrderMinor = parseNonNegativeAmount(minimumOrder ?? '0', currency, 'minimumOrder');
  if (acceptsCash !== undefined) details.acceptsCash = acceptsCash ?? true;
  return details;
}

export class ShopService {
  readonly byId: RowLoader<ShopRow>;

  constructor(
    private readonly database: Database,
    /** For shops without terms of their own. */
    readonly defaultTerms: SaleTerms,
  ) {
    this.byId = tableLoader(database, 'shops');
  }

  async find(shopId: string): Promise<ShopRow> {
    return found(await this.byId.find(shopId), 'Shop');
  }

  /** A shop's owner and currency never change, so this holds without a lock. */
  async findManaged(viewer: Viewer, shopId: string): Promise<ShopRow> {
    const shop = await this.find(shopId);
    if (!managesShop(viewer, shop)) throw new Refusal('ACCESS_DENIED', 'Only the owner of the shop can do this');
    return shop;
  }

  async page(args: PageArgs, where: { ownerId?: string } = {}): Promise<Page<ShopRow>> {
    const request = pageRequest<ShopRow>(args, orderedById('shops'));
    const { shop } = this.database.prisma;
    return new Page(request, await shop.findMany(oldestFirst(request, where)), () => shop.count({ where }));
  }

  create(viewer: Viewer, input: CreateShopInput): Promise<ShopRow> {
    assertRole(viewer, 'SELLER');
    const currency = parseCurrency(input.currency);
    const name = requiredText(input.name, 'name');
    const shop = { id: newId(), ownerId: viewer.id, name, currency, deliveryFeeMinor: 0n, maxDiscountMinor: 0n };
    return this.database.prisma.shop.create({ data: { ...shop, ...readDetails(input, currency) } });
  }

  async update(viewer: Viewer, input: UpdateShopInput): Promise<ShopRow> {
    const { id, currency } = await this.findManaged(viewer, input.shopId);
    const data = readDetails(input, currency);
    if (input.name !== undefined) data.name = requiredText(input.name, 'name');
    return this.database.prisma.shop.update({ where: { id }, data });
  }

  async setSaleTerms(viewer: Viewer, shopId: string, terms: SaleTermsInput | null): Promise<ShopRow> {
    assertRole(viewer, 'SYSTEM_ADMIN');
    const { id } = await this.find(shopId);
    const data = terms
      ? readSaleTerms(terms.commissionPercent, terms.holdHours)
      : { commissionPpm: null, holdHours: null };
    return this.database.prisma.shop.update({ where: { id }, data });
  }
}
