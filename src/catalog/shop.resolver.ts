import { Arg, Args, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { type Amount, money } from '../common/money/money.js';
import { Money } from '../common/money/money.type.js';
import { PageArgs } from '../common/pages/page-request.js';
import type { Page } from '../common/pages/page.type.js';
import { Caller } from '../users/request-context.js';
import type { UserRow, UserService } from '../users/user.service.js';
import { User } from '../users/user.type.js';
import type { Viewer } from '../users/viewer.js';
import { formatPercent, saleTermsOf } from './sale-terms.js';
import type { ShopRow, ShopService } from './shop.service.js';
import { CreateShopInput, SaleTermsInput, Shop, ShopConnection, ShownSaleTerms, UpdateShopInput } from './shop.type.js';

@Resolver(() => Shop)
export class ShopResolver {
  constructor(
    private readonly shopService: ShopService,
    private readonly users: UserService,
  ) {}

  @Query(() => ShopConnection, { description: 'Every shop, oldest first. Needs no token.' })
  shops(@Args(() => PageArgs) args: PageArgs): Promise<Page<ShopRow>> {
    return this.shopService.page(args);
  }

  @Query(() => ShopConnection, { description: 'The shops that the caller owns, oldest first.' })
  myShops(@Caller() viewer: Viewer, @Args(() => PageArgs) args: PageArgs): Promise<Page<ShopRow>> {
    return this.shopService.page(args, { ownerId: viewer.id });
  }

  @Query(() => Shop, { nullable: true, description: 'One shop. Needs no token.' })
  shop(@Arg('id', () => ID, { description: 'The id of the shop.' }) id: string): Promise<ShopRow> {
    return this.shopService.find(id);
  }

  @Mutation(() => Shop, { description: 'Opens a shop. For the seller role.' })
  createShop(
    @Caller() viewer: Viewer,
    @Arg('input', () => CreateShopInput, { description: 'The shop.' }) input: CreateShopInput,
  ): Promise<ShopRow> {
    return this.shopService.create(viewer, input);
  }

  @Mutation(() => Shop, { description: 'Changes a shop. For the seller.' })
  updateShop(
    @Caller() viewer: Viewer,
    @Arg('input', () => UpdateShopInput, { description: 'The changes.' }) input: UpdateShopInput,
  ): Promise<ShopRow> {
    return this.shopService.update(viewer, input);
  }

  @Mutation(() => Shop, {
    description: 'Sets the commission and the hold for the later orders of a shop. For system admins.',
  })
  setSaleTerms(
    @Caller() viewer: Viewer,
    @Arg('shopId', () => ID, { description: 'The id of the shop.' }) shopId: string,
    @Arg('terms', () => SaleTermsInput, { nullable: true, description: 'Absent or null: the settings of the server.' })
    terms?: SaleTermsInput | null,
  ): Promise<ShopRow> {
    return this.shopService.setSaleTerms(viewer, shopId, terms ?? null);
  }

  @FieldResolver(() => ShownSaleTerms, { description: "Its own terms, or else the server's." })
  saleTerms(@Root() shop: ShopRow): ShownSaleTerms {
    const { commissionPpm, holdHours } = saleTermsOf(shop, this.shopService.defaultTerms);
    return { commissionPercent: formatPercent(commissionPpm), holdHours };
  }

  @FieldResolver(() => Money, { description: 'The least subtotal of a cart.' })
  minimumOrder(@Root() shop: ShopRow): Amount {
    return money(shop.minimumOrderMinor, shop.currency);
  }

  @FieldResolver(() => User, { description: 'Whose wallet receives the money of its sales.' })
  owner(@Root() shop: ShopRow): Promise<UserRow> {
    return this.users.byId.get(shop.ownerId);
  }

  @FieldResolver(() => Money, { description: 'The least that a delivery costs.' })
  deliveryFee(@Root() shop: ShopRow): Amount {
    return money(shop.deliveryFeeMinor, shop.currency);
  }

  @FieldResolver(() => Money, { description: 'The most that a buyer may take off one order.' })
  maxDiscount(@Root() shop: ShopRow): Amount {
    return money(shop.maxDiscountMinor, shop.currency);
  }
}
