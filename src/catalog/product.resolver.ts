import { Arg, Args, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import { type Amount, money } from '../common/money/money.js';
import { Money } from '../common/money/money.type.js';
import type { Page } from '../common/pages/page.type.js';
import { IdempotencyKey } from '../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../users/request-context.js';
import type { Viewer } from '../users/viewer.js';
import { showGroupTerms } from './group-terms.js';
import { GroupBuyingTerms } from './group-terms.type.js';
import { OptionGroup, OptionGroupInput } from './options/option.type.js';
import { choiceStockOf, optionGroupsOf } from './options/product-options.js';
import type { ProductRow, ProductService } from './product.service.js';
import { CreateProductInput, Product, ProductConnection, ProductsArgs, UpdateProductInput } from './product.type.js';
import type { ShopRow, ShopService } from './shop.service.js';
import { Shop } from './shop.type.js';
import { showStock, Stock } from './stock.type.js';

@Resolver(() => Product)
export class ProductResolver {
  constructor(
    private readonly productService: ProductService,
    private readonly shops: ShopService,
  ) {}

  @Query(() => ProductConnection, { description: 'Products, oldest first. Needs no token.' })
  products(@Args(() => ProductsArgs) args: ProductsArgs): Promise<Page<ProductRow>> {
    return this.productService.page(args);
  }

  @Query(() => Product, { nullable: true, description: 'One product. Needs no token.' })
  product(@Arg('id', () => ID, { description: 'The id of the product.' }) id: string): Promise<ProductRow> {
    return this.productService.find(id);
  }

  @Mutation(() => Product, { description: 'Lists a product. For the seller.' })
  createProduct(
    @Caller() viewer: Viewer,
    @Arg('input', () => CreateProductInput, { description: 'The product.' }) input: CreateProductInput,
  ): Promise<ProductRow> {
    return this.productService.create(viewer, input);
  }

  @Mutation(() => Product, { description: 'Changes a product. For the seller.' })
  updateProduct(
    @Caller() viewer: Viewer,
    @Arg('input', () => UpdateProductInput, { description: 'The changes.' }) input: UpdateProductInput,
  ): Promise<ProductRow> {
    return this.productService.update(viewer, input);
  }

  @Mutation(() => Product, {
    description:
      'Replaces the options of a product. What was chosen before keeps its names and prices. For the seller.',
  })
  setProductOptions(
    @Caller() viewer: Viewer,
    @Arg('productId', () => ID, { description: 'The product to change.' }) productId: string,
    @Arg('groups', () => [OptionGroupInput], { description: 'Up to 20. What is left out is removed.' })
    groups: OptionGroupInput[],
  ): Promise<ProductRow> {
    return this.productService.setOptions(viewer, productId, groups);
  }

  @Mutation(() => Product, {
    description:
      'Adds to the units on hand, or takes from them, never below those held. For the seller. ' +
      'Refusals: `OUT_OF_STOCK`.',
  })
  adjustStock(
    @Caller() viewer: Viewer,
    @Arg('productId', () => ID, { description: 'The product. Without `choiceId`, its own stock must be tracked.' })
    productId: string,
    @Arg('by', () => Int, { description: 'Negative to take units away.' }) by: number,
    @IdempotencyKey() key?: string | null,
    @Arg('choiceId', () => ID, {
      nullable: true,
      description: 'Changes the stock of this choice, not that of the product.',
    })
    choiceId?: string | null,
  ): Promise<ProductRow> {
    return this.productService.adjustStock(viewer, { productId, by, choiceId }, key);
  }

  @FieldResolver(() => Shop, { description: 'The shop that sells it.' })
  shop(@Root() product: ProductRow): Promise<ShopRow> {
    return this.shops.byId.get(product.shopId);
  }

  @FieldResolver(() => Money, { description: 'The regular price of one unit, tax included.' })
  price(@Root() product: ProductRow): Amount {
    return money(product.priceMinor, product.currency);
  }

  @FieldResolver(() => Stock, { nullable: true, description: 'Null when stock is not tracked.' })
  stock(@Root() { stockOnHand: onHand, stockHeld: held }: ProductRow): Stock | null {
    return onHand === null ? null : showStock(onHand, held);
  }

  @FieldResolver(() => [OptionGroup], { description: 'What a buyer is asked, in order. Up to 20.' })
  optionGroups(@Root() product: ProductRow): OptionGroup[] {
    const stocks = choiceStockOf(product);
    return optionGroupsOf(product).map((group) => ({
      ...group,
      choices: group.choices.map(({ extraMinor, ...choice }) => {
        const stock = stocks[choice.id];
        const extraPrice = money(BigInt(extraMinor), product.currency);
        return { ...choice, extraPrice, stock: stock ? showStock(stock.onHand, stock.held) : null };
      }),
    }));
  }

  @FieldResolver(() => GroupBuyingTerms, { nullable: true, description: 'Null when group buying is off.' })
  groupBuying(@Root() product: ProductRow): GroupBuyingTerms | null {
    return showGroupTerms(product);
  }
}
