import * as api from '../generated/operations.js';
import { Club } from '../groups/membership/club.js';
import { market } from '../kinds/purchase/market.js';
import { tripOfThree } from '../kinds/expense/trip.js';
import { HELD_A_DAY, sale } from '../orders/sale.js';
import type { Person } from '../support/people.js';
import type { World } from '../support/world.js';

/** `within` is the way from the root to the type that has the field, with `%` for the field. */
function list(caller: Person, field: string, args = '', within = '%') {
  const page = `${field.split('.')[1]}(after: $after, ${args}) { pageInfo { endCursor } }`;
  const title = args.replace(/\w+Id: "[^"]*"/, '') === '' ? field : `${field}(${args})`;
  return { field, title, caller, query: `query ($after: String) { ${within.replace('%', page)} }` };
}

/** Every paged list, in each order that has a cursor of its own, with an item in it. */
export async function fillEveryList(world: World) {
  const admin = await world.admin();
  const { shop, productId, open } = await market(world);
  const buyer = await world.person({ roles: ['TEACHER'], school_id: 'north', name: 'Ida', balance: '160000' });
  await open(1, buyer);
  await buyer.run(api.ClassCreateDocument, { input: { name: '7b' } });
  await buyer.run(api.PayoutRequestDocument, { amount: 1, key: 'once' });
  await buyer.run(api.TopUpCreateDocument, {
    input: { amount: 5, currency: 'USD', returnUrl: 'https://shop.example' },
  });
  const head = await world.person({ roles: ['SCHOOL_ADMIN'], school_id: 'north' });

  const sold = await sale(world, HELD_A_DAY);
  await sold.dispute();

  const { trip, ann, bob } = await tripOfThree(world);
  const expense = await ann.add('9');
  await bob.pay(ann, '1');
  await ann.person.run(api.CommentAddDocument, { expenseId: expense.id, text: 'Thanks' });

  const team = (await buyer.run(api.CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;
  const club = new Club(world, team.id, buyer);
  const code = await club.newCode();
  await buyer.run(api.JoiningSetApprovalDocument, { groupId: team.id });
  await head.run(api.JoiningAskDocument, { code });
  await club.invite({ userId: bob.person.id });

  const inGroup = (id: string, type: string) => `group(id: "${id}") { ... on ${type} { % } }`;
  const [inTeam, inTrip] = [inGroup(team.id, 'TeamGroup'), inGroup(trip.id, 'ExpenseGroup')];
  return [
    ...['groups', 'users', 'orders', 'disputedOrders', 'shops', 'products'].map((name) => list(admin, `Query.${name}`)),
    ...['myGroups', 'myActivity', 'myParticipations', 'myTopUps', 'payouts'].map((name) =>
      list(buyer, `Query.${name}`),
    ),
    list(admin, 'Query.users', 'search: "Ida"'),
    list(buyer, 'Query.myGroups', 'order: RECENTLY_ACTIVE'),
    list(buyer, 'Query.availableGroups', `productId: "${productId}"`),
    list(buyer, 'Query.invitations', `groupId: "${team.id}"`),
    list(bob.person, 'Query.myInvitations'),
    list(head, 'Query.myJoinRequests'),
    list(head, 'Query.schoolClasses'),
    list(shop.seller, 'Query.shopGroups', `shopId: "${shop.id}"`),
    list(sold.seller, 'Query.myShops'),
    list(sold.seller, 'Query.shopOrders', `shopId: "${sold.shop.id}"`),
    list(sold.buyer, 'Query.myOrders'),
    list(sold.buyer, 'OrderGroup.items', '', inGroup(sold.groupId, 'OrderGroup')),
    ...['members', 'events', 'joinRequests', 'openInvitations'].map((name) => list(buyer, `Group.${name}`, '', inTeam)),
    list(buyer, 'Group.members', 'search: "Ida"', inTeam),
    list(buyer, 'Group.events', 'newestFirst: true', inTeam),
    list(ann.person, 'ExpenseGroup.expenses', '', inTrip),
    list(ann.person, 'ExpenseGroup.payments', '', inTrip),
    list(ann.person, 'Expense.comments', '', `expense(id: "${expense.id}") { % }`),
    list(buyer, 'Product.availableGroups', '', `product(id: "${productId}") { % }`),
    list(buyer, 'Wallet.entries', '', 'wallet(currency: "USD") { % }'),
  ];
}
