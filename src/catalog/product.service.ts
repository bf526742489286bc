import { newId } from '../common/ids.js';
import { atLeast, notNull, optionalImageUrl, optionalText, requiredText } from '../common/input.js';
import { parseNonNegativeAmount } from '../common/money/money.js';
import { orderedById, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import { found, invalidInput } from '../common/refusal.js';
import type { Prisma, Product as ProductRow } from '../generated/prisma/client.js';
import type { Clock } from '../platform/clock.js';
import type { Database } from '../platform/database/database.js';
import { type RowLoader, tableLoader } from '../platform/database/loaders.js';
import { matchesSearch, readSearch } from '../platform/database/search.js';
import { sql, sqlIf } from '../platform/database/sql.js';
import { keyedRequest, once } from '../platform/idempotency/idempotency.js';
import type { Viewer } from '../users/viewer.js';
import { assertGroupPriceWithinPrice, readGroupTerms } from './group-terms.js';
import type { OptionGroupInput } from './options/option.type.js';
import { replaceOptions } from './options/replacing.js';
import type { CreateProductInput, ProductsArgs, UpdateProductInput } from './product.type.js';
import { Shelves } from './shelves.js';
import type { ShopService } from './shop.service.js';

export type { ProductRow };

interface Adjustment {
  readonly productId: string;
  readonly by: number;
  readonly choiceId?: string | null;
}

const MAX_DESCRIPTION_LENGTH = 5000;

function readDescription(description: string | null | undefined): string | null {
  return optionalText(description, 'description', MAX_DESCRIPTION_LENGTH);
}

function readChanges(input: UpdateProductInput, currency: string): Partial<ProductRow> {
  const { name, description, price, imageUrl, isAvailable, groupBuying } = input;
  const changes: Partial<ProductRow> = groupBuying === undefined ? {} : readGroupTerms(groupBuying, currency);
  if (name !== undefined) changes.name = requiredText(name, 'name');
  if (description !== undefined) changes.description = readDescription(description);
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

  async page(args: ProductsArgs): Promise<Page<ProductRow>> {
    const request = pageRequest<ProductRow>(args, orderedById('products'));
    const { shopId = null, isAvailable = null } = args;
    const search = readSearch(args.search);
    if (shopId !== null) await this.shops.find(shopId);
    const from = sql`FROM products WHERE ${matchesSearch(search, sql`name`, sql`description`)}
      ${sqlIf(shopId, sql`AND "shopId" = ${shopId}::uuid`)}
      ${sqlIf(isAvailable !== null, sql`AND "isAvailable" = ${isAvailable}::boolean`)}`;
    const products = await this.database.rows<ProductRow>(sql`
      SELECT * ${from} ${sqlIf(request.afterKey, sql`AND id > ${request.afterKey}::uuid`)}
      ORDER BY id LIMIT ${request.take}::int`);
    return new Page(request, products, () => this.database.count(from));
  }

  async create(viewer: Viewer, input: CreateProductInput): Promise<ProductRow> {
    const { id: shopId, currency } = await this.shops.findManaged(viewer, input.shopId);
    const { stock = null } = input;
    const product: ProductRow = {
      id: newId(),
      shopId,
      currency,
      name: requiredText(input.name, 'name'),
      description: readDescription(input.description),
      imageUrl: optionalImageUrl(input.imageUrl, 'imageUrl'),
      priceMinor: parseNonNegativeAmount(input.price, currency, 'price'),
      isAvailable: input.isAvailable,
      stockOnHand: stock === null ? null : atLeast(0, stock, 'stock'),
      stockHeld: 0,
      optionGroups: [],
      choiceStock: {},
      ...readGroupTerms(input.groupBuying, currency),
    };
    assertGroupPriceWithinPrice(product);
    return this.database.prisma.product.create({ data: product as Prisma.ProductCreateInput });
  }

  async update(viewer: Viewer, input: UpdateProductInput): Promise<ProductRow> {
    const { id, currency } = await this.findManaged(viewer, input.productId);
    const data = readChanges(input, currency);
    return this.database.transaction(async (tx) => {
      const shelves = await Shelves.lock(tx, [id]);
      assertGroupPriceWithinPrice({ ...shelves.get(id), ...data });
      return tx.prisma.product.update({ where: { id }, data: data as Prisma.ProductUpdateInput });
    });
  }

  async setOptions(viewer: Viewer, productId: string, groups: readonly OptionGroupInput[]): Promise<ProductRow> {
    const { id } = await this.findManaged(viewer, productId);
    return this.database.transaction(async (tx) => {
      const shelves = await Shelves.lock(tx, [id]);
      return tx.prisma.product.update({ where: { id }, data: replaceOptions(shelves.get(id), groups) });
    });
  }

  async adjustStock(viewer: Viewer, adjustment: Adjustment, key?: string | null): Promise<ProductRow> {
    const { productId, by, choiceId = null } = adjustment;
    const { id, stockOnHand } = await this.findManaged(viewer, productId);
    if (choiceId === null && stockOnHand === null)
      throw invalidInput('productId', 'The stock of this product is not tracked');
    const request = keyedRequest(viewer.id, 'adjustStock', key, adjustment);
    await this.database.transaction((tx) =>
      once(tx, request, this.clock.now(), async () => {
        const shelves = await Shelves.lock(tx, [id]);
        if (choiceId === null) shelves.adjust(id, by);
        else shelves.adjustChoice(id, choiceId, by);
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
