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
      "The most active members that it takes."
      maxMembers: Int
    }

    "Someone in a team."
    type TeamMember implements Member

    extend type Mutation {
      "Makes a team, with the caller as its admin."
      createTeamGroup("The team." input: CreateGroupInput!): TeamGroup!
    }
  `,
  resolvers: {
    Mutation: {
      createTeamGroup: (_root: unknown, { input }: { input: GroupFields }, { viewer, muster }: Context) =>
        muster.createGroup(viewer, 'TEAM', input),
    },
  },
};
