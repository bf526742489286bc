import { expect } from 'vitest';
import { BuySeatsDocument } from '../generated/operations.js';
import { soloTrip, tripOfThree } from '../kinds/expense/trip.js';
import { testWith } from '../support/world.js';
import { ManualPage } from './manual.js';
import { PageOperations } from './page-operations.js';

const test = testWith({ JOIN_URL: 'https://app.example/join/{code}' });

test('the operations of the membership page run in order', async ({ world }) => {
  const page = new PageOperations('docs/membership.md');
  const [creator, ann, bob, joiner, invitee] = await Promise.all([
    world.person({ name: 'Tess', roles: ['TEACHER'] }),
    world.person({ name: 'Ann' }),
    world.person({ name: 'Bob' }),
    world.person(),
    world.person({ email: 'cara@example.com' }),
  ]);

  const team = await page.run(creator, 'CreateTeam');
  const groupId = team.id;
  expect(team).toMatchObject({ myMember: { role: 'ADMIN' } });
  expect(await page.run(creator, 'AddTwo', { groupId, ann: ann.id, bob: bob.id })).toEqual({
    members: {
      totalCount: 3,
      nodes: [
        { user: { name: 'Tess' }, role: 'ADMIN', status: 'ACTIVE' },
        { user: { name: 'Ann' }, role: 'MEMBER', status: 'ACTIVE' },
        { user: { name: 'Bob' }, role: 'ADMIN', status: 'ACTIVE' },
      ],
    },
  });

  expect(await page.run(ann, 'FindAdmins', { groupId, search: 'BO' })).toEqual({
    members: { totalCount: 1, nodes: [{ user: { name: 'Bob' } }] },
  });

  const asker = await world.person({ name: 'Dan' });
  expect(await page.run(asker, 'KeepMeOut')).toEqual({ joinsByInvitationOnly: true });

  const { code } = await page.run<{ code: string }>(creator, 'MakeCode', { groupId });
  expect(await page.run(joiner, 'Preview', { code })).toEqual({ kind: 'TEAM', name: 'Night shift', memberCount: 3 });
  expect(await page.run(joiner, 'Join', { code })).toEqual({ id: groupId, name: 'Night shift' });

  await creator.run(`mutation { setJoinApproval(groupId: "${groupId}", needsApproval: true) { id } }`);
  expect(await page.run(asker, 'Ask', { code })).toMatchObject({ status: 'PENDING' });
  expect(await page.run(creator, 'WhoWaits', { groupId })).toMatchObject({
    joinRequests: { nodes: [{ message: 'I sit next to Ann', user: { name: 'Dan' } }] },
  });

  const { token, url } = await page.run<{ token: string; url: string }>(creator, 'Invite', { groupId });
  expect(url).toBe(`https://app.example/join/${token}`);
  expect(await page.run(invitee, 'Accept', { token })).toEqual({ id: groupId });
  await creator.run(`mutation { createInvitation(input: { groupId: "${groupId}", userId: "${asker.id}" }) { id } }`);
  expect(await page.run(asker, 'Inbox')).toMatchObject({
    nodes: [{ inviter: { name: 'Tess' }, preview: { name: 'Night shift' } }],
  });

  const { id: classId } = await page.run(creator, 'CreateClass');
  const files = new PageOperations('docs/files.md');
  expect(await files.run(creator, 'CheckRoster', { classId })).toEqual({
    applied: false,
    added: 1,
    unchanged: 0,
    newPeople: ['Ann Lee'],
    notes: [],
    problems: [],
  });
  expect(await files.run(creator, 'NameTheEncoding', { classId })).toEqual({ newPeople: ['Michał Żak'] });

  const { trip } = await soloTrip(world, 'EUR', creator);
  const history = new ManualPage('docs/files.md').blocks('csv')[0]!.replace('Ann', 'Ann L.');
  const base64 = Buffer.from(history).toString('base64');
  expect(await files.run(creator, 'MoveIn', { groupId: trip.id, base64, me: trip.admin.memberId })).toEqual({
    added: 2,
    newPeople: ['Bob'],
    problems: [],
  });
  expect([...page.namesLeft, ...files.namesLeft]).toEqual([]);
});

test('the operations of the group buying page run in order', async ({ world }) => {
  const page = new PageOperations('docs/group-buying.md');
  const groupBuying = { groupPrice: '80', groupSize: 10, timeLimitHours: 24 };
  const { id: productId } = await (await world.shop()).product({ price: '100', groupBuying });
  const [opener, joiner] = [await world.person({ balance: '160' }), await world.person({ balance: '320' })];

  const opened = await page.run<{ group: { id: string; code: string } }>(opener, 'OpenGroup', {
    productId,
    key: 'first',
  });
  const groupId = opened.group.id;
  expect(opened).toMatchObject({ total: { amount: '160.00', currency: 'USD' } });
  expect(await page.run(world.anonymous(), 'GroupsToJoin', { productId })).toEqual({
    nodes: [{ id: groupId, groupPrice: { formatted: '$80.00' }, progress: { seatsRemaining: 8 } }],
  });

  expect(await page.run(world.anonymous(), 'DealPage', { code: opened.group.code })).toEqual({
    status: 'OPEN',
    product: { name: 'Headphones', description: null },
    progress: { groupId, seatsRemaining: 8 },
  });

  const { id: sessionId } = await page.run(joiner, 'Quote', { productId, groupId });
  expect(await page.run(joiner, 'Pay', { sessionId })).toEqual({
    status: 'PAYMENT_COMPLETED',
    member: { quantity: 3 },
    wallet: { id: `${joiner.id}:USD`, balance: { amount: '80.00' } },
  });

  const other = (await joiner.run(BuySeatsDocument, { input: { productId, quantity: 1 } })).buySeats.group!;
  expect(await page.run(joiner, 'Transfer', { from: groupId, to: other.id, key: 'second' })).toEqual({
    quantity: 3,
    totalPaid: { amount: '80.00' },
    heldAmount: { amount: '240.00' },
  });
  expect(await page.run(opener, 'KeepTrying', { groupId })).toEqual({ ifUnfilled: 'MOVE' });

  const counter = world.anonymous().subscribe(page.take('Counter'), { groupId });
  expect(await counter.received(1)).toMatchObject([{ seatProgress: { seatsOccupied: 3, totalSeats: 10 } }]);
  expect(page.namesLeft).toEqual(new PageOperations('docs/group-buying.md', 'Deal terms').namesLeft);
});

test('the deal terms of the group buying page make a price that falls', async ({ world }) => {
  const page = new PageOperations('docs/group-buying.md', 'Deal terms');
  const [shop, buyer] = [await world.shop(), await world.person({ balance: '1080' })];
  const { id: productId } = await shop.product();

  await page.run(shop.seller, 'OfferTiers', { productId });
  const { group } = (await buyer.run(BuySeatsDocument, { input: { productId, quantity: 12 } })).buySeats;

  expect(await world.anonymous().subscribe(page.take('FallingPrice'), { groupId: group!.id }).received(1)).toEqual([
    { seatProgress: { currentPrice: { formatted: '$80.00' }, nextTier: { fromSeats: 20 }, isMinimumReached: true } },
  ]);
  expect(page.namesLeft).toEqual([]);
});

test('a product of the shops page is found, and its cart on the food orders page is previewed', async ({ world }) => {
  const [shops, carts] = [new PageOperations('docs/shops-and-wallets.md'), new PageOperations('docs/food-orders.md')];
  const [seller, host] = [await world.person({ roles: ['SELLER'] }), await world.person()];

  const { id: shopId } = await shops.run(seller, 'OpenShop');
  await shops.run(seller, 'ListProduct', { shopId });
  expect(await shops.run(world.anonymous(), 'FindOnSale', { search: 'OVER-EAR' })).toEqual({
    nodes: [{ name: 'Headphones', description: 'Over-ear, with 30 hours on one charge.' }],
  });

  const { code } = await carts.run<{ code: string }>(host, 'OpenCart', { shopId });
  expect(await carts.run(await world.person(), 'CartTerms', { code })).toEqual({
    cart: {
      shop: { name: 'Harbour Grill' },
      billing: 'EACH_PAYS',
      deliveryFee: { formatted: '$2.00' },
      spendingLimit: { formatted: '$15.00' },
      closesAt: null,
    },
  });
});

test('the expenses page divides and converts as it says', async ({ world }) => {
  const on = (heading?: string) => new PageOperations('docs/expenses.md', heading);
  const { trip, ann, bob } = await tripOfThree(world);
  const [page, ids] = [on(), { groupId: trip.id, ann: ann.memberId, bob: bob.memberId }];

  expect(await page.run(ann.person, 'StartTrip')).toMatchObject({ code: expect.stringMatching(/^\w{6}$/) });
  expect(await page.run(ann.person, 'AddDinner', ids)).toEqual({
    owedBy: [{ amount: { formatted: '$30.00' } }, { amount: { formatted: '$60.00' } }],
  });
  expect(await page.run(bob.person, 'Standing', { id: trip.id })).toEqual({
    myMember: { balances: [{ formatted: '-$30.00' }] },
    settleUp: [{ from: { id: ids.bob }, to: { id: ids.ann }, amount: { formatted: '$30.00' } }],
  });
  expect(await on('Dividing and editing').run(ann.person, 'AddLunch', ids)).toEqual({
    owedBy: [{ amount: { amount: '22.00' } }, { amount: { amount: '11.00' } }],
  });
  expect(await on('Another currency').run(ann.person, 'AddTaxi', ids)).toEqual({
    amount: { formatted: '$32.54' },
    conversion: { rate: '1.0845' },
  });
});

test('a group of the basics page is found and painted, and the activity page shows that', async ({ world }) => {
  const [basics, activity] = [new PageOperations('docs/api.md'), new PageOperations('docs/activity.md')];
  const person = await world.person();
  const { id } = (await soloTrip(world, 'USD', person)).trip;

  expect(await basics.run(person, 'MyGroups')).toMatchObject({ nodes: [{ id, kind: 'EXPENSE' }] });
  expect(await basics.run(person, 'Anything', { id })).toEqual({ name: expect.any(String), description: null });
  const feed = await activity.run<{ version: number }>(person, 'Feed', { groupId: id });
  expect(feed).toMatchObject({ events: { nodes: [{ type: 'GROUP_CREATED' }] } });
  expect(await basics.run(person, 'Paint', { id, color: 'teal' })).toEqual({ metadata: { color: 'teal' } });

  const following = person.subscribe(activity.take('Follow'), { groupId: id, version: feed.version });
  expect(await following.received(1)).toMatchObject([{ groupEvents: { version: 2, type: 'GROUP_UPDATED' } }]);
  expect(basics.namesLeft).toEqual([]);
});
