export const CREATE_SHOP = 'mutation ($input: CreateShopInput!) { createShop(input: $input) { id } }';
export const CREATE_PRODUCT = 'mutation ($input: CreateProductInput!) { createProduct(input: $input) { id } }';
export const SET_OPTIONS = `mutation ($id: ID!, $groups: [OptionGroupInput!]!) {
  setProductOptions(productId: $id, groups: $groups) { optionGroups { choices { id } } } }`;
export const RESTOCK = `mutation ($productId: ID!, $choiceId: ID, $by: Int!, $key: String) {
  adjustStock(productId: $productId, choiceId: $choiceId, by: $by, idempotencyKey: $key) { id } }`;
export const SET_TERMS =
  'mutation ($id: ID!, $terms: SaleTermsInput) { setSaleTerms(shopId: $id, terms: $terms) { id } }';
export const CREATE_TAB = 'mutation { createExpenseGroup(input: { name: "Lunches", currency: "USD" }) { id } }';
export const ADD_MEMBERS =
  'mutation ($id: ID!, $members: [NewMemberInput!]!) { addMembers(groupId: $id, members: $members) { id } }';

export const CREATE_ADDRESS = 'mutation ($input: AddressInput!) { createAddress(input: $input) { id } }';
export const DEACTIVATE_ADDRESS = 'mutation ($id: ID!) { deactivateAddress(addressId: $id) { id } }';
export const MY_ADDRESSES = '{ myAddresses { id line1 } }';

export const OPEN = 'mutation ($input: CreateOrderGroupInput!) { createOrderGroup(input: $input) { id code version } }';
export const FIND_CART =
  'query ($name: String!) { myGroups(kind: ORDER, search: $name) { nodes { id code version } } }';
export const JOIN = 'mutation ($code: String!) { joinGroup(code: $code) { id } }';
export const READ_MEMBERS = 'query ($id: ID!) { group(id: $id) { members(first: 20) { nodes { user { id } } } } }';
export const ADD_ITEM = `mutation ($input: AddOrderItemInput!, $key: String) {
  addOrderItem(input: $input, idempotencyKey: $key) { id } }`;
export const UPDATE_ITEM = 'mutation ($input: UpdateOrderItemInput!) { updateOrderItem(input: $input) { id } }';
export const REMOVE_ITEM = 'mutation ($id: ID!) { removeOrderItem(itemId: $id) { id } }';
export const READ_ITEM = 'query ($id: ID!) { node(id: $id) { ... on OrderItem { quantity isActive } } }';
export const SET_LOCKED =
  'mutation ($id: ID!, $isLocked: Boolean!) { setOrderGroupLocked(groupId: $id, isLocked: $isLocked) { id } }';

export const PLACE = `mutation ($input: PlaceGroupOrderInput!, $key: String) {
  placeGroupOrder(input: $input, idempotencyKey: $key) { id lines { note } } }`;
export const SCHEDULE = `mutation ($input: PlaceGroupOrderInput!, $maxTotal: Decimal) {
  scheduleGroupOrder(input: $input, maxTotal: $maxTotal) { id } }`;
export const UNSCHEDULE = 'mutation ($id: ID!) { unscheduleGroupOrder(groupId: $id) { id } }';
export const READ_SCHEDULE = `query ($id: ID!) { group(id: $id) {
  ... on OrderGroup { isScheduled placingFailure order { id lines { note } } } } }`;
export const READ_ORDER_TERMS = 'query ($id: ID!) { order(id: $id) { settlesAt commission { amount } } }';

export const STEPS = {
  fulfill: 'mutation ($id: ID!) { fulfillOrder(orderId: $id) { id } }',
  confirm: 'mutation ($id: ID!) { confirmReceipt(orderId: $id) { id } }',
  dispute: 'mutation ($id: ID!) { disputeOrder(orderId: $id, reason: "It came cold") { id } }',
  resolve: 'mutation ($id: ID!, $amount: Decimal!) { resolveDispute(orderId: $id, refund: $amount) { id } }',
  refund: `mutation ($id: ID!, $amount: Decimal!, $key: String!) {
    refundOrder(orderId: $id, amount: $amount, idempotencyKey: $key) { id } }`,
  cancel: 'mutation ($id: ID!) { cancelOrder(orderId: $id) { id } }',
};
export const LAST_EVENTS = `query ($id: ID!) { group(id: $id) {
  events(first: 8, newestFirst: true) { nodes { version type amount { amount } } } } }`;

export const CARTS_IN_A_READ = 6;
const slots = Array.from({ length: CARTS_IN_A_READ }, (_, index) => `cart${index}`);
export const READ_CARTS = `query (${slots.map((slot) => `$${slot}: ID!`).join(', ')}) {
    ${slots.map((slot) => `${slot}: group(id: $${slot}) { ...Cart }`).join(' ')} }
  fragment Cart on OrderGroup {
    version status isLocked isScheduled placingFailure
    items(first: 50) { nodes { note quantity lineTotal { amount } } }
    members(first: 20) { nodes { user { id } ... on OrderMember { share { amount } } } }
    order {
      status settlement settlesAt address { id } total { amount } refunded { amount } commission { amount }
      lines { note quantity lineTotal { amount } } } }`;
export const READ_SHOP = `query ($id: ID!, $sellerId: ID!) {
  products(shopId: $id, first: 5) { nodes { id stock { onHand } optionGroups { choices { id stock { onHand } } } } }
  wallet(currency: "USD", userId: $sellerId) { incoming { amount } } }`;
export const READ_TAB = `query ($id: ID!) { group(id: $id) { ... on ExpenseGroup {
  expenses(first: 1) { totalCount }
  members(first: 20) { nodes { user { id } ... on ExpenseMember { balance { amount } } } } } } }`;
