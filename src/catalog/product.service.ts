import { newId } from '../common/ids.js';
import { atLeast, notNull, optionalImageUrl, requiredText } from '../common/input.js';
import { parseNonNegativeAmount } from '../common/money/money.js';
import { orderedById, type PageArgs, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import { found, invalidInput } from '../common/refusal.js';
import type { Product as ProductRow } from '../generated/prisma/client.js';
import type { Clock } from '../platform/clock.js';
import type { Database } from '../platform/database/database.js';
import { oldestFirst } from '../platform/database/id-pages.js';
import { type RowLoader, tableLoader } from '../platform/database/loaders.js';
import { keyedRequest, once } from '../platform/idempotency/idempotency.js';
import type { Viewer } from '../users/viewer.js';
import { assertGroupPriceWithinPrice, readGroupTerms } from './group-terms.js';
import type { CreateProductInput, UpdateProductInput } from './product.type.js';
import { Shelves } from './shelves.js';
import type { ShopService } from './shop.service.js';

export type { ProductRow };

function readChanges(input: UpdateProductInput, currency: string): Partial<ProductRow> {
  const { name, price, imageUrl, isAvailable, groupBuying } = input;
  const changes: Partial<ProductRow> = groupBuying === undefined ? {} : readGroupTerms(groupBuying, currency);
  if (name !== undefined) changes.name = requiredText(name, 'name');
  if (price !== undefined) changes.priceMinor = parseNonNegativeAmount(notNull(price, 'price'), currency, 'price');
  if (imageUrl !== undefined) changes.imageUrl = optionalImageUrl(imageUrl, 'imageUrl');
  if (isAvailable !== undefined) changes.isAvailable = notNull(isAvailable, 'isAvailable');
  return changes;
}

export class ProductService {
  readonly byId: RowLoader<ProductRow>;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly shops: ShopService,
  ) {
    this.byId = tableLoader(database, 'products');
  }

  async find(productId: string): Promise<ProductRow> {
    return found(await this.byId.find(productId), 'Product');
  }

  async page(shopId: string | null, args: PageArgs): Promise<Page<ProductRow>> {
    const request = pageRequest<ProductRow>(args, orderedById('products'));
    const where = shopId === null ? {} : { shopId: (await this.shops.find(shopId)).id };
    const { product } = this.database.prisma;
    return new Page(request, await product.findMany(oldestFirst(request, where)), () => product.count({ where }));
  }

  async create(viewer: Viewer, input: CreateProductInput): Promise<ProductRow> {
    const { id: shopId, currency } = await this.shops.findManaged(viewer, input.shopId);
    const { stock = null } = input;
    const product: ProductRow = {
      id: newId(),
      shopId,
      currency,
      name: requiredText(input.name, 'name'),
      imageUrl: optionalImageUrl(input.imageUrl, 'imageUrl'),
      priceMinor: parseNonNegativeAmount(input.price, currency, 'price'),
      isAvailable: input.isAvailable,
      stockOnHand: stock === null ? null : atLeast(0, stock, 'stock'),
      stockHeld: 0,
      ...readGroupTerms(input.groupBuying, currency),
    };
    assertGroupPriceWithinPrice(product);
    return this.database.prisma.product.create({ data: product });
  }

  async update(viewer: Viewer, input: UpdateProductInput): Promise<ProductRow> {
    const { id, currency } = await this.findManaged(viewer, input.productId);
    const data = readChanges(input, currency);
    return this.database.transaction(async (tx) => {
      const shelves = await Shelves.lock(tx, [id]);
      assertGroupPriceWithinPrice({ ...shelves.get(id), ...data });
      return tx.prisma.product.update({ where: { id }, data });
    });
  }

  async adjustStock(viewer: Viewer, productId: string, by: number, key?: string | null): Promise<ProductRow> {
    const { id, stockOnHand } = await this.findManaged(viewer, productId);
    if (stockOnHand === null) throw invalidInput('productId', 'The stock of this product is not tracked');
    const request = keyedRequest(viewer.id, 'adjustStock', key, { productId, by });
    await this.database.transaction((tx) =>
      once(tx, request, this.clock.now(), async () => {
        const shelves = await Shelves.lock(tx, [id]);
        shelves.adjust(id, by);
        await tx.write(shelves.statement());
        return id;
      }),
    );
    return this.byId.get(id);
  }

  private async findManaged(viewer: Viewer, productId: string): Promise<ProductRow> {
    const product = await this.find(productId);
    await this.shops.findManaged(viewer, product.shopId);
    return product;
  }
}
