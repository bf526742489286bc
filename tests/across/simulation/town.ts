import { expect } from 'vitest';
import * as api from '../../generated/operations.js';
import type { Person } from '../../support/people.js';
import type { World } from '../../support/world.js';
import type { Dice } from './dice.js';
import { cents, decimal, Model, type Offer, STOCK, termsOf } from './model.js';

/** A product with sizes, whose groups have tiers and a minimum, and let their buyers withdraw. */
async function tieredOffer(shop: Awaited<ReturnType<World['shop']>>): Promise<Offer> {
  const tiers: Offer['tiers'] = [
    [4, 555],
    [7, 401],
  ];
  const offer = { priceCents: 601, size: 8, limit: 5, hours: 2, minimum: 4, tiers, allowsWithdrawal: true, stop: null };
  const { id: productId } = await shop.product({ price: '20', stock: STOCK, groupBuying: termsOf(offer) });
  const extras = [0, 125];
  const choices = extras.map((extra) => ({ name: `Size ${extra}`, extraPrice: decimal(extra), stock: STOCK }));
  const { setProductOptions } = await shop.seller.run(api.DealSetOptionsDocument, {
    productId,
    groups: [{ name: 'Size', min: 1, choices }],
  });
  const sizes = setProductOptions.optionGroups[0]!.choices.map(({ id }, index) => ({ id, extraCents: extras[index]! }));
  return { productId, ...offer, sizes };
}

/** The people, shop and standing groups that the simulation starts with, on two servers. */
export async function buildTown(world: World, dice: Dice) {
  const servers = [world, await world.sibling()];
  const shop = await world.shop({ deliveryFee: '1.99', maxDiscount: '1' });
  const people = await world.people(16, { roles: ['TEACHER'] });
  const model = new Model(shop.seller.id);
  for (const person of people) {
    await world.credit(person, '150');
    model.wallets.add(person.id, 15_000);
  }

  const offers: Offer[] = [];
  for (const [priceCents, size, limit, hours] of [
    [799, 6, 4, 2],
    [333, 25, 6, 3],
    [1250, 12, 3, 2],
  ] as const) {
    const offer = { priceCents, size, limit, hours, stop: null };
    const { id } = await shop.product({ price: '20', stock: STOCK, groupBuying: termsOf(offer) });
    offers.push({ productId: id, ...offer });
  }
  offers.push(await tieredOffer(shop));
  const dishes = [];
  for (const price of ['4.99', '0.35', '7.01'])
    dishes.push({ id: (await shop.product({ price, stock: STOCK })).id, priceCents: cents(price) });

  const [founder, ...others] = people as [Person, ...Person[]];
  const tripId = (await founder.run(api.ExpenseGroupCreateDocument, { input: { name: 'Trip', currency: 'USD' } }))
    .createExpenseGroup.id;
  await founder.run(api.AddMembersDocument, { groupId: tripId, members: others.map(({ id }) => ({ userId: id })) });
  const tripMembers = (await founder.run(api.GroupMembersDocument, { id: tripId })).group!.members.nodes;

  const input = { name: 'Club', maxMembers: 9 };
  const clubIds = [
    (await founder.run(api.CreateTeamGroupDocument, { input })).createTeamGroup.id,
    (await founder.run(api.AcrossCreateClassDocument, { input })).createClassGroup.id,
  ];
  const clubs = [];
  for (const id of clubIds) {
    clubs.push({ id, code: (await founder.run(api.AcrossRotateCodeDocument, { groupId: id })).rotateJoinCode.code! });
    model.memberCounts.add(id, 1);
  }

  return {
    world,
    servers,
    dice,
    model,
    shop,
    admin: await world.admin(),
    people,
    founder,
    offers,
    dishes,
    clubs,
    trip: { id: tripId, memberIdOf: new Map(tripMembers.map(({ id, user }) => [user.id, id])) },
    /** The person, on either server. */
    as: (person: Person) => dice.pick(servers)!.visitor(person),
    anyone: () => dice.pick(people)!,
  };
}

export type Town = Awaited<ReturnType<typeof buildTown>>;

/** Every wallet, debt, seat count, member count, block and shelf is what the model says. */
export async function expectTownToMatchModel(
  { model, people, shop, founder, trip, clubs, offers, dishes }: Town,
  fromGroup: number,
) {
  for (const person of [...people, shop.seller]) {
    expect(cents(await person.balance()), `the wallet of ${person.id}`).toBe(model.wallets.of(person.id));
  }
  const { group } = await founder.run(api.AcrossBalancesDocument, { id: trip.id });
  for (const member of group!.members.nodes) {
    expect('balance' in member && cents(member.balance.amount), `the balance of ${member.id}`).toBe(
      model.debts.of(member.id),
    );
  }
  for (const { id } of clubs) {
    expect((await founder.run(api.GroupDocument, { id })).group!.memberCount).toBe(model.memberCounts.of(id));
  }
  for (const { id, state, seats } of model.seatGroups.slice(fromGroup)) {
    const { group: actual } = await founder.run(api.AcrossProgressDocument, { id });
    expect(actual, `the group ${id}`).toEqual({ progress: { status: state, seatsOccupied: seats.total } });
  }
  for (const offer of offers) {
    const groups = model.openGroups.filter((group) => group.offer === offer);
    const { availableGroups, ...blocks } = await founder.run(`{
      availableGroups(productId: "${offer.productId}", first: 100) { nodes { id } }
      ${groups.map(({ id }, index) => `g${index}: group(id: "${id}") { ... on PurchaseGroup { blockedBy } }`).join(' ')}
    }`);
    expect(Object.values(blocks)).toEqual(groups.map((group) => ({ blockedBy: model.blockOf(group) })));
    expect(new Set(availableGroups.nodes)).toEqual(
      new Set(groups.filter((group) => !model.blockOf(group)).map(({ id }) => ({ id }))),
    );
  }
  for (const id of [...offers.map(({ productId }) => productId), ...dishes.map((dish) => dish.id)]) {
    expect((await founder.run(api.ProductDocument, { id })).product!.stock).toMatchObject({
      onHand: STOCK - model.sold.of(id),
      held: model.heldUnits(id),
    });
  }
}
