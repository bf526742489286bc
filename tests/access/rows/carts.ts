import { ANY_USER, groupId, members, only, row, rowsByKind } from '../row.js';

const ITS_OWNER = only(['member'], 'NOT_FOUND');

export const cartRows = [
  row('createOrderGroup', ANY_USER, ({ shopId }) => `input: { shopId: "${shopId}" }`),
  ...rowsByKind(
    'addOrderItem',
    { ORDER: { ...only([]), ...members('OK') } },
    (group, { productId }) => `input: { ${groupId(group)}, productId: "${productId}", quantity: 1 }`,
  ),
  row('updateOrderItem', ITS_OWNER, ({ itemId }) => `input: { itemId: "${itemId}", quantity: 2 }`),
  row('removeOrderItem', ITS_OWNER, ({ itemId }) => `itemId: "${itemId}"`),
  ...rowsByKind(
    'setOrderGroupLocked',
    { ORDER: ['creator', 'systemAdmin'] },
    (group) => `${groupId(group)}, isLocked: true`,
  ),
  // A system admin manages any group, but never spends from the wallet of another.
  ...rowsByKind(
    'placeGroupOrder',
    { ORDER: ['creator'] },
    (group) => `input: { ${groupId(group)}, type: PICKUP, paymentMethod: WALLET }`,
  ),
  ...rowsByKind(
    'scheduleGroupOrder',
    { ORDER: ['creator'] },
    (group) => `input: { ${groupId(group)}, type: PICKUP, paymentMethod: WALLET }, maxTotal: 1000`,
  ),
  ...rowsByKind('unscheduleGroupOrder', { ORDER: ['creator', 'systemAdmin'] }, groupId),
];
