import { FRESH_KEY } from './load.mjs';
import { idOf, tokenOf } from './seed.mjs';

const READ_GROUP = `query ($id: ID!) {
  group(id: $id) {
    id name code status
    ... on PurchaseGroup {
      progress { version totalSeats seatsOccupied seatsRemaining totalParticipants progressPercentage expiresAt }
      members(first: 10) { nodes { id role joinedAt user { id username name avatarUrl } ... on PurchaseMember { quantity } } }
    }
  }
}`;

const BUY_SEATS = `mutation ($input: CheckoutInput!, $key: String) {
  buySeats(input: $input, idempotencyKey: $key) { id status quantity }
}`;

export function readGroup(user, group) {
  return { token: tokenOf(user), query: READ_GROUP, variables: { id: idOf('group', group) } };
}

export function buySeat(user, group, product, key = FRESH_KEY) {
  const input = { productId: idOf('product', product), groupId: idOf('group', group), quantity: 1 };
  return { token: tokenOf(user), query: BUY_SEATS, variables: { input, key } };
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}
