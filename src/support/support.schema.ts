import { MAX_PAGE_SIZE } from '../common/pages/page-request.js';

const FOR_STAFF = 'For the support role and system admins.';
const PAGE_ARGS = `
  "The size of the page, at most ${MAX_PAGE_SIZE}." first: Int! = 20
  "The \`endCursor\` of the page before." after: String`;

export const SUPPORT_TYPE_DEFS = /* GraphQL */ `
  "One User with its cursor."
  type UserEdge {
    "Pass it as \`after\` for the items that follow."
    cursor: String!
    "The item."
    node: User!
  }

  "One page of User items."
  type UserConnection {
    "The items of this page."
    nodes: [User!]!
    "The same items, each with its cursor."
    edges: [UserEdge!]!
    "Where this page lies in the list."
    pageInfo: PageInfo!
    "The number of items in the whole list."
    totalCount: Int!
  }

  extend type User {
    "Those that have ever held money. Null except for the user, the support role and system admins."
    wallets: [Wallet!]
  }

  extend type Query {
    "One user, by exactly one of the two. Null if there is none. ${FOR_STAFF}"
    user("The id in Muster." id: ID, "The \`sub\` claim." externalId: String): User

    "Users, without guests and those who were erased: newest first, or in the order of what matched. ${FOR_STAFF}"
    users(
      "The start of a username, a first, last or whole name, or an address. Case and accents are ignored."
      search: String
      ${PAGE_ARGS}
    ): UserConnection!

    "All groups, deleted ones too, newest first. ${FOR_STAFF}"
    groups(
      "Only this kind."
      kind: GroupKind
      "Only this status."
      status: GroupStatus
      "Only those where this user has a place, or had one."
      userId: ID
      "Part of the name. Case and accents are ignored."
      search: String
      ${PAGE_ARGS}
    ): GroupConnection!

    "All orders, newest first. ${FOR_STAFF}"
    orders(
      "Only those of this buyer, or of a cart that they hosted."
      userId: ID
      "Only those of this shop."
      shopId: ID
      "Only this status."
      status: OrderStatus
      "Only this settlement, such as DISPUTED."
      settlement: Settlement
      ${PAGE_ARGS}
    ): OrderConnection!
  }

  extend type Mutation {
    "For system admins. A suspended user can read but change nothing, and their products are off sale."
    setUserSuspended(
      "Anyone but the caller."
      userId: ID!
      "False ends the suspension, and puts their products on sale again."
      isSuspended: Boolean!
      "Kept as \`suspensionReason\`, which the user can read."
      reason: String
    ): User!
  }
`;
