import { ANY_USER, ANYONE, eachKind, groupId, members, only, row, rowsByKind, unsupported } from '../row.js';
import type { Stage, StagedGroup } from '../stage.js';

const ITS_BUYER = only(['member'], 'NOT_FOUND');
const SEAT_HOLDERS = { ...only([], 'MEMBER_NOT_FOUND'), ...members('OK') };

const ONLY_PURCHASES = {
  ...eachKind(() => ({ ...only([], 'GROUP_NOT_FOUND'), anonymous: 'GROUP_NOT_FOUND' })),
  PURCHASE: ANYONE,
};

const oneSeat = (group: StagedGroup, { productId }: Stage) =>
  `input: { ${groupId(group)}, productId: "${productId}", quantity: 1 }`;

export const purchaseRows = [
  row('availableGroups', ANYONE, ({ productId }) => `productId: "${productId}"`),
  row('productSeatProgress', ANYONE, ({ productId }) => `productId: "${productId}"`),
  // It needs no token, so to an anonymous caller a private group does not exist.
  ...rowsByKind(
    'seatProgress',
    { ...eachKind((kind) => ({ ...unsupported(kind), anonymous: 'GROUP_NOT_FOUND' })), PURCHASE: ANYONE },
    groupId,
  ),
  ...rowsByKind('purchaseGroup', ONLY_PURCHASES, ({ id }) => `id: "${id}"`),
  ...rowsByKind('purchaseGroup', ONLY_PURCHASES, ({ code }) => `code: "${code}"`),
  row('myParticipations', ANY_USER),

  row('checkoutSession', ITS_BUYER, ({ checkoutId }) => `id: "${checkoutId}"`),
  row('payCheckoutSession', ITS_BUYER, ({ checkoutId }) => `checkoutSessionId: "${checkoutId}"`),
  row('cancelCheckoutSession', ITS_BUYER, ({ checkoutId }) => `checkoutSessionId: "${checkoutId}"`),
  ...rowsByKind('createCheckoutSession', { PURCHASE: ANY_USER }, oneSeat),
  ...rowsByKind('buySeats', { PURCHASE: ANY_USER }, oneSeat),
  ...rowsByKind(
    'transferSeats',
    { PURCHASE: SEAT_HOLDERS },
    ({ id }, { otherPurchaseId }) =>
      `input: { sourceGroupId: "${id}", targetGroupId: "${otherPurchaseId}", quantity: 1 }`,
  ),
  ...rowsByKind(
    'withdrawSeats',
    { PURCHASE: { ...SEAT_HOLDERS, ...members('ACCESS_DENIED') } },
    (group) => `${groupId(group)}, quantity: 1`,
  ),
  row('withdrawSeats', SEAT_HOLDERS, ({ blockedPurchase }) => `${groupId(blockedPurchase)}, quantity: 1`),
  ...rowsByKind('setUnfilledChoice', { PURCHASE: SEAT_HOLDERS }, (group) => `${groupId(group)}, choice: MOVE`),
];
