// What stock-apollo.mjs does in each transaction. It writes Muster's tables, so the audit covers it.
import { v7 as newId } from 'uuid';

/** Locks the group, raises its version, and logs an event. */
async function touch(tx, where, type, actorId, data = {}) {
  const group = await tx.group.update({
    where: { ...where, status: 'OPEN' },
    data: { version: { increment: 1 }, ...data },
  });
  const { id: groupId, version } = group;
  await tx.groupEvent.createMany({ data: { groupId, version, id: newId(), type, actorId, occurredAt: new Date() } });
  return group;
}

/** It sells only to buyers who are members already. */
export async function buySeats(tx, userId, { productId, groupId, quantity }) {
  await touch(tx, { id: groupId }, 'SEATS_PURCHASED', null);
  const terms = await tx.purchaseGroup.update({
    where: { groupId, productId, expiresAt: { gt: new Date() } },
    data: { seatsOccupied: { increment: quantity } },
  });
  const { currency, groupPriceMinor: unitPriceMinor } = terms;
  const [amountMinor, transactionId, now] = [unitPriceMinor * BigInt(quantity), newId(), new Date()];
  const legs = [
    { ownerId: userId, amountMinor: -amountMinor },
    { ownerId: groupId, amountMinor },
  ];
  // The tables' checks refuse overselling and overdrafts.
  await tx.product.updateMany({ where: { id: productId }, data: { stockHeld: { increment: quantity } } });
  for (const leg of legs) {
    await tx.account.updateMany({
      where: { ownerId: leg.ownerId, currency },
      data: { balanceMinor: { increment: leg.amountMinor } },
    });
  }
  await tx.ledgerEntry.createMany({
    data: legs.map((leg) => ({ ...leg, transactionId, currency, type: 'PAYMENT', groupId, createdAt: now })),
  });
  const { id: memberId } = await tx.member.findUniqueOrThrow({ where: { userId_groupId: { userId, groupId } } });
  await tx.purchaseMember.updateMany({ where: { memberId }, data: { quantity: { increment: quantity } } });
  const payment = { status: 'PAYMENT_COMPLETED', currency, unitPriceMinor, transactionId, paidAt: now, expiresAt: now };
  return tx.checkoutSession.create({
    data: { id: newId(), userId, productId, groupId, memberId, quantity, options: [], ...payment },
  });
}

export async function addOrderItem(tx, userId, { groupId, productId, quantity }) {
  await touch(tx, { id: groupId }, 'ITEM_ADDED', userId);
  await tx.member.findUniqueOrThrow({ where: { userId_groupId: { userId, groupId }, status: 'ACTIVE' } });
  const { shopId, currency } = await tx.cart.findUniqueOrThrow({ where: { groupId, isLocked: false } });
  const product = await tx.product.findUniqueOrThrow({ where: { id: productId, shopId, isAvailable: true } });
  const line = { productId, productName: product.name, currency, unitPriceMinor: product.priceMinor, quantity };
  return tx.cartItem.create({
    data: { id: newId(), groupId, userId, ...line, createdAt: new Date(), updatedAt: new Date() },
  });
}

/** It takes only dollars that divide evenly among all members. */
export async function addExpense(tx, userId, { groupId, description, amount }) {
  await touch(tx, { id: groupId }, 'EXPENSE_ADDED', userId);
  const members = await tx.member.findMany({ where: { groupId, status: 'ACTIVE' } });
  const payer = members.find((member) => member.userId === userId);
  const [currency, amountMinor, now] = ['USD', BigInt(amount.replace('.', '')), new Date()];
  const share = amountMinor / BigInt(members.length);
  await tx.expenseBalance.updateMany({ where: { groupId, currency }, data: { balanceMinor: { decrement: share } } });
  await tx.expenseBalance.updateMany({
    where: { memberId: payer.id, currency },
    data: { balanceMinor: { increment: amountMinor } },
  });
  await tx.expenseTotal.updateMany({
    where: { groupId, currency },
    data: { spentMinor: { increment: amountMinor }, expenseCount: { increment: 1 } },
  });
  const parts = {
    splitMode: 'EQUAL',
    paidBy: [{ memberId: payer.id, amountMinor: String(amountMinor) }],
    owedBy: members.map(({ id }) => ({ memberId: id, amountMinor: String(share) })),
  };
  const origin = { createdById: userId, date: now, createdAt: now, updatedAt: now };
  return tx.expense.create({
    data: { id: newId(), groupId, description, searchText: description, currency, amountMinor, ...parts, ...origin },
  });
}

export async function joinGroup(tx, userId, code) {
  const counts = { memberCount: { increment: 1 }, lastPosition: { increment: 1 } };
  const group = await touch(tx, { code }, 'MEMBER_JOINED', userId, counts);
  const place = { role: 'MEMBER', status: 'ACTIVE', position: group.lastPosition, isGuest: false };
  await tx.member.createMany({
    data: { id: newId(), groupId: group.id, kind: group.kind, userId, ...place, joinedAt: new Date() },
  });
  return group;
}
