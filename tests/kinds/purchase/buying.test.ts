import { expect } from 'vitest';
import {
  CreateTeamGroupDocument,
  DeactivateAddressDocument,
  GroupLogDocument,
  MyOrdersDocument,
  UpdateProductDocument,
  WalletEntriesDocument,
} from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { HOUR, market, readGroup, transfer } from './market.js';

test('three buyers fill a group with 2, 3 and 5 seats, and each gets an order', async ({ world }) => {
  const { buy, buyer, open, seller, stock } = await market(world);
  const [ann, ben, cy] = [await buyer(), await buyer(), await buyer()];
  const address = await ben.address();

  const groupId = await open(2, ann);
  await buy(ben, groupId, 3, { addressId: address.id });
  expect(await stock()).toEqual({ onHand: 100, held: 5, available: 95 });
  expect(await seller.balance()).toBe('0.00');
  const last = await buy(cy, groupId, 5);

  expect(last).toMatchObject({
    status: 'PAYMENT_COMPLETED',
    total: { amount: '400000.00' },
    group: { status: 'COMPLETED' },
  });
  expect(await Promise.all([ann, ben, cy, seller].map((person) => person.balance()))).toEqual([
    '840000.00',
    '760000.00',
    '600000.00',
    '800000.00',
  ]);
  expect(await stock()).toEqual({ onHand: 90, held: 0, available: 90 });
  expect((await ben.run(MyOrdersDocument)).myOrders.nodes).toMatchObject([
    {
      groupId,
      type: 'DELIVERY',
      status: 'PAID',
      address: { id: address.id },
      total: { amount: '240000.00' },
      lines: [{ quantity: 3 }],
    },
  ]);
  expect((await readGroup(ann, groupId)).myMember).toMatchObject({
    heldAmount: { amount: '0.00' },
    order: { type: 'PICKUP', total: { amount: '160000.00' } },
  });
  expect((await ann.run(GroupLogDocument, { id: groupId })).group!.events!.nodes.map(({ type }) => type)).toEqual([
    'GROUP_CREATED',
    'SEATS_PURCHASED',
    'SEATS_PURCHASED',
    'SEATS_PURCHASED',
    'GROUP_COMPLETED',
  ]);
});

test('a new group shows its terms, its saving and its counter', async ({ world }) => {
  const { buy, buyer, open } = await market(world, { maxPerCustomer: 5 });
  const ann = await buyer();
  const groupId = await open(2, ann);
  await buy(await buyer(), groupId, 1);

  const group = await readGroup(ann, groupId);

  expect(group.code).toMatch(/^GP-[2-9A-HJ-NP-Z]{6}$/);
  expect(Date.parse(group.expiresAt) - Date.parse(group.createdAt)).toBe(24 * HOUR);
  expect(group).toMatchObject({
    name: `${group.code}-Headphones`,
    regularPrice: { amount: '150000.00' },
    savingsAmount: { amount: '70000.00' },
    savingsPercentage: 46.67,
    maxPerCustomer: 5,
    isExpired: false,
    completedAt: null,
    progress: { seatsOccupied: 3, seatsRemaining: 7, totalParticipants: 2, progressPercentage: 30, isFull: false },
    members: {
      nodes: [
        { role: 'ADMIN', contributionPercentage: 66.67 },
        { role: 'MEMBER', contributionPercentage: 33.33 },
      ],
    },
  });
});

test('buying 2 and then 3 seats is one place with two purchases, which only its owner sees', async ({ world }) => {
  const { buy, buyer } = await market(world);
  const ann = await buyer();
  const first = await buy(ann, null, 2);
  const second = await buy(ann, first.group!.id, 3);

  const { myMember, progress } = await readGroup(ann, first.group!.id);

  expect(progress.totalParticipants).toBe(1);
  expect(myMember).toMatchObject({
    quantity: 5,
    purchaseCount: 2,
    totalPaid: { amount: '400000.00' },
    heldAmount: { amount: '400000.00' },
    checkoutSessionId: first.id,
    purchaseHistory: [
      { checkoutSessionId: first.id, quantity: 2, amountPaid: { amount: '160000.00' } },
      { checkoutSessionId: second.id, quantity: 3, transactionId: second.transactionId },
    ],
  });
  expect((await ann.run(WalletEntriesDocument, { currency: 'USD' })).wallet.entries.nodes[0]).toEqual({
    type: 'PAYMENT',
    transactionId: second.transactionId,
    groupId: first.group!.id,
    amount: { amount: '-240000.00' },
  });
  for (const other of [await world.person(), await world.admin()]) {
    expect((await readGroup(other, first.group!.id)).members.nodes).toMatchObject([
      {
        quantity: 5,
        checkoutSessionId: null,
        purchaseHistory: null,
        transferHistory: null,
        ifUnfilled: null,
        order: null,
      },
    ]);
  }
});

test('a group bought whole by its first buyer completes at once', async ({ world }) => {
  const { buy, buyer, seller } = await market(world, { stock: null });

  expect((await buy(await buyer(), null, 10)).group!.status).toBe('COMPLETED');
  expect(await seller.balance()).toBe('800000.00');
});

test('a seller can buy the last seats of their own product', async ({ world }) => {
  const { buy, open, seller } = await market(world);
  await world.credit(seller, '80000');

  await buy(seller, await open(9), 1);

  expect(await seller.balance()).toBe('800000.00');
});

test('joiners pay the price of the group, not the current one of the product', async ({ world }) => {
  const { buy, buyer, open, changeTerms } = await market(world);
  const groupId = await open(1);
  await changeTerms({ groupPrice: '90000', groupSize: 2 });

  expect(await buy(await buyer(), groupId, 3)).toMatchObject({
    total: { amount: '240000.00' },
    group: { status: 'OPEN' },
  });
});

test('the default name is cut to 100 characters', async ({ world }) => {
  const { buy, buyer, seller, productId } = await market(world);
  await seller.run(UpdateProductDocument, { input: { productId, name: '🎧'.repeat(100) } });

  const { group } = await buy(await buyer(), null, 1);

  expect(group!.name).toBe(`${group!.code}-${'🎧'.repeat(90)}`);
});

test('each rule of seats refuses with its code and figures, and charges nothing', async ({ world }) => {
  const { buy, buyer, open } = await market(world, { groupSize: 5, maxPerCustomer: 4 });
  const [groupId, fullId] = [await open(4), await open(4)];
  await buy(await buyer(), fullId, 1);
  const ann = await buyer();

  expect(await refusal(buy(ann, groupId, 2))).toEqual({
    code: 'NOT_ENOUGH_SEATS',
    message: 'Not enough seats available. Requested: 2, Available: 1',
    seatsRemaining: 1,
  });
  expect(await refusal(buy(ann, fullId, 1))).toMatchObject({
    code: 'GROUP_FULL',
    message: 'Group is full. Seats occupied: 5/5',
  });
  for (const id of [null, groupId]) {
    expect(await refusal(buy(ann, id, 8))).toEqual({
      code: 'INVALID_INPUT',
      message: 'Quantity (8) exceeds group max size (5)',
      field: 'quantity',
    });
  }
  expect(await refusal(buy(ann, null, 5))).toMatchObject({ code: 'SEAT_LIMIT_EXCEEDED', maxPerCustomer: 4 });
  expect(await refusal(buy(ann, groupId, 1, { paymentMethod: 'CASH' }))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'paymentMethod',
  });
  expect(await refusal(buy(world.anonymous(), groupId, 1))).toEqual({
    code: 'UNAUTHENTICATED',
    message: 'User not authenticated',
  });
  expect(await ann.balance()).toBe('1000000.00');
});

test('the limit for each customer counts purchases and transfers together', async ({ world }) => {
  const { buy, buyer, open } = await market(world, { maxPerCustomer: 5 });
  const ann = await buyer();
  const [first, second] = [await open(3, ann), await open(3, ann)];

  expect(await refusal(buy(ann, first, 3))).toMatchObject({ code: 'SEAT_LIMIT_EXCEEDED', seatsHeld: 3 });
  expect(await outcome(transfer(ann, second, first, 3))).toBe('SEAT_LIMIT_EXCEEDED');
  await transfer(ann, second, first, 2);
  expect(await outcome(buy(ann, first, 1))).toBe('SEAT_LIMIT_EXCEEDED');
});

test('too little money or stock is refused, and opens no group', async ({ world }) => {
  const { buy, buyer, stock, productId, changeTerms } = await market(world, { stock: 3, groupSize: 3 });

  expect(await refusal(buy(await buyer('159999.99'), null, 2))).toMatchObject({
    code: 'INSUFFICIENT_FUNDS',
    shortfall: '0.01',
  });
  expect(await outcome(buy(await world.person(), null, 1))).toBe('INSUFFICIENT_FUNDS');
  await changeTerms({ groupSize: 4 });
  expect(await refusal(buy(await buyer(), null, 4))).toMatchObject({ code: 'OUT_OF_STOCK', available: 3 });
  expect(await stock()).toEqual({ onHand: 3, held: 0, available: 3 });
  expect(await world.sql('SELECT FROM purchase_groups WHERE "productId" = $1', [productId])).toEqual([]);
});

test('the orders of a group bear the name that the product had when the group opened', async ({ world }) => {
  const { buy, buyer, open, change } = await market(world);
  const ann = await buyer('2000000');
  const groupId = await open(1, ann);
  await change({ name: 'Earbuds' });

  await buy(ann, groupId, 9);
  await open(10, ann);

  expect((await ann.run('{ myOrders { nodes { lines { productName } } } }')).myOrders).toEqual({
    nodes: [{ lines: [{ productName: 'Earbuds' }] }, { lines: [{ productName: 'Headphones' }] }],
  });
});

test('a product that is off sale, or has group buying off, sells no seats', async ({ world }) => {
  const { buy, buyer, open, seller, productId } = await market(world);
  const [groupId, ann] = [await open(1), await buyer()];

  await seller.run(UpdateProductDocument, { input: { productId, isAvailable: false } });
  expect(await outcome(buy(ann, groupId, 1))).toBe('PRODUCT_UNAVAILABLE');
  await seller.run(UpdateProductDocument, { input: { productId, isAvailable: true, groupBuying: null } });
  expect(await refusal(buy(ann, null, 1))).toEqual({
    code: 'PRODUCT_UNAVAILABLE',
    message: 'Group buying is not enabled for this product',
  });
});

test('malformed and misplaced input gets its code, and changes nothing', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const [groupId, otherGroupId, ann] = [await open(1), await (await market(world)).open(1), await buyer()];
  const teamId = (await ann.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup.id;
  const [strangersAddress, oldAddress] = [await (await world.person()).address(), await ann.address()];
  await ann.run(DeactivateAddressDocument, { addressId: oldAddress.id });

  const attempts = [
    [buy(ann, groupId, 0), 'INVALID_INPUT'],
    [buy(ann, groupId, -1), 'INVALID_INPUT'],
    [buy(ann, groupId, 1.5), 'INVALID_INPUT'],
    [buy(ann, groupId, 2 ** 31), 'INVALID_INPUT'],
    [buy(ann, groupId, 2 ** 31 - 1), 'INVALID_INPUT'],
    [buy(ann, groupId, 1, { key: '' }), 'INVALID_INPUT'],
    [buy(ann, groupId, 1, { key: 'a\0b' }), 'INVALID_INPUT'],
    [buy(ann, groupId, 1, { productId: "'; DROP TABLE groups" }), 'NOT_FOUND'],
    [buy(ann, groupId, 1, { addressId: '\0' }), 'NOT_FOUND'],
    [buy(ann, groupId, 1, { addressId: strangersAddress.id }), 'NOT_FOUND'],
    [buy(ann, groupId, 1, { addressId: oldAddress.id }), 'NOT_FOUND'],
    [buy(ann, '', 1), 'GROUP_NOT_FOUND'],
    [buy(ann, '00000000-0000-0000-0000-000000000000', 1), 'GROUP_NOT_FOUND'],
    [buy(ann, otherGroupId, 1), 'INCOMPATIBLE_GROUPS'],
    [buy(ann, teamId, 1), 'UNSUPPORTED_FOR_KIND'],
  ] as const;

  expect(await Promise.all(attempts.map(([attempt]) => outcome(attempt)))).toEqual(attempts.map(([, code]) => code));
  expect(await ann.balance()).toBe('1000000.00');
});

test('an idempotency key replays for the same input, conflicts for other input, and stores no refusal', async ({
  world,
}) => {
  const { buy, buyer, open } = await market(world);
  const [groupId, ann, ben] = [await open(8), await buyer('1'), await buyer()];

  expect(await outcome(buy(ann, groupId, 1, { key: 'k' }))).toBe('INSUFFICIENT_FUNDS');
  await world.credit(ann, '160000');
  const first = await buy(ann, groupId, 1, { key: 'k' });
  expect((await buy(ben, groupId, 1, { key: 'k' })).id).not.toBe(first.id);
  await world.pass(7 * 24 * HOUR);

  expect((await buy(ann, groupId, 1, { key: 'k' })).id).toBe(first.id);
  expect(await outcome(buy(ann, groupId, 2, { key: 'k' }))).toBe('IDEMPOTENCY_CONFLICT');
  expect(await ann.balance()).toBe('80001.00');
});
