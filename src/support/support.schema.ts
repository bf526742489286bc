import { MAX_PAGE_SIZE } from '../common/pages/page-request.js';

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
    "Those that have ever held money. Null except for the user and staff."
    wallets: [Wallet!]
  }

  extend type Query {
    "One user, by exactly one of the two. Null, without a refusal, if there is none. For staff."
    user("The id in Muster." id: ID, "The \`sub\` claim." externalId: String): User

    "Users, without guests and those who were erased: newest first, or in the order of what matched. For staff."
    users(
      "The start of a username, a first, last or whole name, or an address. Case and accents are ignored."
      search: String
      ${PAGE_ARGS}
    ): UserConnection!

    "All groups, deleted ones too, newest first. For staff."
    groups(
      "Only those of this kind."
      kind: GroupKind
      "Only those with this status."
      status: GroupStatus
      "Only those where this user has a place, or had one."
      userId: ID
      "Part of the name. Case and accents are ignored."
      search: String
      ${PAGE_ARGS}
    ): GroupConnection!

    "All orders, newest first. For staff."
    orders(
      "Only those of this buyer, or of a cart that they hosted."
      userId: ID
      "Only those of this shop."
      shopId: ID
      "Only those with this status."
      status: OrderStatus
      "Only those with this settlement."
      settlement: Settlement
      ${PAGE_ARGS}
    ): OrderConnection!
  }

  extend type Mutation {
    "Suspends a user, who can then read but change nothing, and whose products go off sale. For system admins."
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
