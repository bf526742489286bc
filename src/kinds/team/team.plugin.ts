import type { MemberRecord } from '../../groups/policy/kind.js';
import type { Context, GroupFields } from '../../plugins/host.js';
import type { Plugin } from '../../plugins/plugin.js';

/** A team is all that groups have in common, and needs nothing beyond the public interface. */
export const teamPlugin: Plugin = {
  name: 'team',
  kinds: [
    {
      kind: 'TEAM',
      description: 'People who work together, under admins.',
      features: ['joining by code', 'changing its join code', 'managing members', 'invitations', 'a member cap'],
    },
  ],
  typeDefs: /* GraphQL */ `
    "People who work together. Only its members can read it."
    type TeamGroup implements Group {
      "The most active members that it takes. Null: no cap."
      maxMembers: Int
    }

    "Someone in a team."
    type TeamMember implements Member {
      "The address that this member was invited at. Null except for managers."
      email: String
    }

    extend type Mutation {
      "Makes a team, with the caller as its admin."
      createTeamGroup("The team." input: CreateGroupInput!): TeamGroup!
    }
  `,
  resolvers: {
    TeamMember: {
      email: async ({ groupId, suppliedEmail }: MemberRecord, _args: unknown, { viewer, muster }: Context) =>
        suppliedEmail !== null && (await muster.readsAsManager(viewer, groupId)) ? suppliedEmail : null,
    },
    Mutation: {
      createTeamGroup: (_root: unknown, { input }: { input: GroupFields }, { viewer, muster }: Context) =>
        muster.createGroup(viewer, 'TEAM', input),
    },
  },
};
