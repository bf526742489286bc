import { type Context, type GroupRecord, type Plugin, Refusal, sql } from 'muster-graphql';

const POLL = 'POLL';
const CLOSING = 'close-polls';

interface Poll {
  choices: string[];
  closesAt: Date;
}

const typeDefs = /* GraphQL */ `
  "People who decide one question by a deadline."
  type PollGroup implements Group {
    closesAt: DateTime!
    tally: [PollChoice!]!
  }

  type PollChoice {
    choice: String!
    votes: Int!
  }

  extend type Mutation {
    createPollGroup(name: String!, choices: [String!]!, closesAt: DateTime!): PollGroup!
    "Casts the caller's vote, or changes it."
    vote(groupId: ID!, choice: String!): PollGroup!
  }
`;

const createTables = `
  CREATE TABLE polls ("groupId" uuid PRIMARY KEY REFERENCES groups, choices text[] NOT NULL,
    "closesAt" timestamptz NOT NULL, "isOpen" boolean NOT NULL DEFAULT true);
  CREATE INDEX open_polls ON polls ("closesAt") WHERE "isOpen";
  CREATE TABLE poll_votes ("groupId" uuid REFERENCES polls, "memberId" uuid REFERENCES members,
    choice text NOT NULL, PRIMARY KEY ("groupId", "memberId"));`;

async function createPollGroup(_root: unknown, args: Poll & { name: string }, { viewer, muster }: Context) {
  const { name, choices, closesAt } = args;
  const group = await muster.createGroup(viewer, POLL, { name }, async (change) => {
    if (choices.length < 2 || choices.length > 20 || new Set(choices).size < choices.length) {
      throw new Refusal('INVALID_INPUT', 'A poll has 2 to 20 different choices', { field: 'choices' });
    }
    if (closesAt <= change.now) throw new Refusal('INVALID_INPUT', 'closesAt has passed', { field: 'closesAt' });
    await change.rows(sql`INSERT INTO polls VALUES (${change.group.id}::uuid, ${choices}::text[], ${closesAt})`);
  });
  muster.wakeAt(CLOSING, closesAt);
  return group;
}

function vote(_root: unknown, { groupId, choice }: { groupId: string; choice: string }, { viewer, muster }: Context) {
  return muster.changeGroup(viewer, groupId, { kind: POLL }, async (change) => {
    const member = change.activeMember();
    const [poll] = await change.rows<Poll>(sql`SELECT * FROM polls WHERE "groupId" = ${groupId}::uuid`);
    // The deadline counts even if the task has not run yet.
    if (!poll || poll.closesAt <= change.now) throw new Refusal('GROUP_EXPIRED', 'This poll has closed');
    if (!poll.choices.includes(choice)) throw new Refusal('INVALID_INPUT', 'No such choice', { field: 'choice' });
    await change.rows(sql`
      INSERT INTO poll_votes VALUES (${groupId}::uuid, ${member.id}::uuid, ${choice})
      ON CONFLICT ("groupId", "memberId") DO UPDATE SET choice = excluded.choice`);
    // Others see only the tally, so the feed tells the choice to the voter alone.
    change.record('VOTE_CAST', member.id, { title: choice, visibleTo: 'ACTOR' });
    return change.group;
  });
}

export const polls: Plugin = {
  name: 'polls',
  kinds: [
    {
      kind: POLL,
      description: 'People who decide one question by a deadline.',
      events: { VOTE_CAST: 'A member voted, or changed their vote.' },
      features: ['joining by code', 'managing members', 'invitations'],
      code: { prefix: 'P-', length: 8, isOnFromStart: true },
    },
  ],
  migrations: [{ name: '0001_polls', sql: createTables }],
  typeDefs,
  resolvers: {
    Mutation: { createPollGroup, vote },
    PollGroup: {
      async closesAt({ id }: GroupRecord, _args: unknown, { muster }: Context) {
        const [poll] = await muster.rows<Poll>(sql`SELECT "closesAt" FROM polls WHERE "groupId" = ${id}::uuid`);
        return poll?.closesAt;
      },
      tally: ({ id }: GroupRecord, _args: unknown, { muster }: Context) =>
        muster.rows(sql`
          SELECT offered.choice, (
            SELECT count(*)::int FROM poll_votes WHERE "groupId" = polls."groupId" AND choice = offered.choice
          ) AS votes FROM polls, unnest(choices) WITH ORDINALITY offered (choice, place)
          WHERE "groupId" = ${id}::uuid ORDER BY place`),
    },
  },
  tasks: [
    {
      name: CLOSING,
      async findDue(now, limit, muster) {
        const due = await muster.rows<{ groupId: string }>(sql`
          SELECT "groupId" FROM polls WHERE "isOpen" AND "closesAt" <= ${now} LIMIT ${limit}`);
        return due.map(({ groupId }) => groupId);
      },
      async act(groupIds, muster) {
        for (const groupId of groupIds) {
          await muster.changeGroupAsSystem(groupId, async (change) => {
            await change.rows(sql`UPDATE polls SET "isOpen" = false WHERE "groupId" = ${groupId}::uuid`);
            // Another server may have been first, or an admin may have deleted it.
            if (change.group.status === 'OPEN') change.setStatus('COMPLETED');
          });
        }
      },
    },
  ],
  // A vote is in its voter's export. It outlives their erasure, so that no tally changes afterwards.
  personalData: { records: [{ table: 'poll_votes', columns: ['memberId'], erase: 'keep' }] },
  auditChecks: [
    {
      rule: 'Every vote is for a choice of its poll',
      offenders: sql`SELECT "memberId" AS id FROM poll_votes JOIN polls USING ("groupId") WHERE choice <> ALL(choices)`,
    },
  ],
};
