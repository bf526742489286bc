import type { Actor, Actors } from './actors.js';

const ROSTER = `First Name,Last Name,Email Address
Imani,Okafor,imani@example.com
Lucas,Moreau,lucas@example.com
Mei,Tanaka,mei@example.com
`;

const CREATE_TEAM = 'mutation ($input: CreateGroupInput!) { createTeamGroup(input: $input) { id } }';

export function addMembers(admin: Actor, groupId: string, people: Actor[]): Promise<unknown> {
  return admin.run(
    'mutation ($groupId: ID!, $members: [NewMemberInput!]!) { addMembers(groupId: $groupId, members: $members) { id } }',
    { groupId, members: people.map(({ id }) => ({ userId: id })) },
  );
}

/** Chloe and Dev stay outside, to be invited. */
export async function seedTeam({ amara, ben }: Actors): Promise<void> {
  const team = await amara.run(CREATE_TEAM, {
    input: { name: 'Design team', description: 'The people behind the spring launch.', maxMembers: 12 },
  });
  await addMembers(amara, team.id, [ben]);
}

export async function seedClass({ amara, ben, dev }: Actors): Promise<void> {
  const { id: groupId } = await dev.run(
    'mutation ($input: CreateGroupInput!) { createClassGroup(input: $input) { id } }',
    { input: { name: 'Evening Spanish', description: 'Tuesdays at six, with Dev.' } },
  );
  await addMembers(dev, groupId, [amara, ben]);
  await dev.run('mutation ($input: ImportRosterInput!) { importRoster(input: $input) { added } }', {
    input: { groupId, file: { text: ROSTER } },
  });
}

/** Amara has an invitation to answer, and as the admin of a team that needs approval, a request to decide. */
export async function seedWaitingPeople({ amara, ben, chloe, dev }: Actors): Promise<void> {
  const invite = (admin: Actor, input: object): Promise<unknown> =>
    admin.run('mutation ($input: CreateInvitationInput!) { createInvitation(input: $input) { id } }', {
      input: { ...input, expiresInHours: 336 },
    });
  const choir = await chloe.run(CREATE_TEAM, { input: { name: 'Sunday choir', description: 'No audition needed.' } });
  await invite(chloe, { groupId: choir.id, userId: amara.id });

  const { id: groupId } = await amara.run(CREATE_TEAM, {
    input: { name: 'Book club', description: 'One novel a month. New members ask first.' },
  });
  const { code } = await amara.run<{ code: string }>(
    `mutation ($groupId: ID!) {
      rotateJoinCode(groupId: $groupId) { code }
      setJoinApproval(groupId: $groupId, needsApproval: true) { id }
    }`,
    { groupId },
  );
  await invite(amara, { groupId, userId: dev.id });
  await ben.run(
    'mutation ($code: String!, $message: String) { requestToJoin(code: $code, message: $message) { id } }',
    {
      code,
      message: 'I have read half of this month’s book already.',
    },
  );
}
