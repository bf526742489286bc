import { MAX_PAGE_SIZE } from '../common/pages/page-request.js';

export const PERSON_SCHEMA = /* GraphQL */ `
  extend interface Group {
    "Events by others since the caller joined or last marked it read, counted up to 100. Zero for someone with no place here."
    unreadCount: Int!
  }

  "One page of events from several groups. It has no \`totalCount\`, which would cost a count of every event."
  type ActivityConnection {
    "The items of this page."
    nodes: [GroupEvent!]!
    "The same items, each with its cursor."
    edges: [GroupEventEdge!]!
    "Where this page lies in the list."
    pageInfo: PageInfo!
  }

  "Something of the caller's has changed. At most one of \`groupId\`, \`wallet\`, \`order\` and \`shop\` is set."
  type MyUpdate {
    "A group that has changed or was marked read, or where the caller has gained or lost a place."
    groupId: ID
    "That group, or null if the caller has just lost access to it."
    group: Group
    "A wallet of the caller, whose balance, shortfall or payouts have changed."
    wallet: Wallet
    "An order of the caller, which was made or has changed."
    order: Order
    "A shop of the caller, whose orders have changed."
    shop: Shop
    "As \`myUnreadGroupCount\`."
    unreadGroupCount: Int!
    "The \`totalCount\` of \`myInvitations\`. An update that names nothing else says that this list has changed."
    invitationCount: Int!
  }

  "What a user has chosen for themselves."
  type Preferences {
    """
    Whether nobody can put them in a group without their accepting, but for a class of their own school.
    False at first.
    """
    joinsByInvitationOnly: Boolean!
    "Whether their verified address gets mail about their purchases, orders and requests to join. True at first."
    wantsMail: Boolean!
  }

  extend type Query {
    "The events of all the caller's groups, newest first."
    myActivity(
      "The size of the page, at most ${MAX_PAGE_SIZE}."
      first: Int! = 20
      "The \`endCursor\` of the page before."
      after: String
      "Only those of this kind."
      kind: GroupKind
    ): ActivityConnection!
    "How many of the caller's groups have unread events. Deleted groups do not count."
    myUnreadGroupCount: Int!
    "What the caller has chosen for themselves."
    myPreferences: Preferences!
  }

  extend type Mutation {
    """
    Marks the events of a group as read by the caller. The mark never moves back, and logs no event.
    For those who may read the group.
    """
    markGroupRead(
      "The id of the group."
      groupId: ID!
      "The last version that the caller has seen. Absent: all up to now."
      version: Int
    ): Group!
    "Changes the preferences that are given."
    updateMyPreferences(
      "Absent or null: as it is."
      joinsByInvitationOnly: Boolean
      "Absent or null: as it is."
      wantsMail: Boolean
    ): Preferences!
  }

  extend type Subscription {
    "One subscription for a whole app. The first value has only the counts, and says that it is listening."
    myUpdates: MyUpdate!
  }
`;
