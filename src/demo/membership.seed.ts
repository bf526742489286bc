import type { Actor, Actors } from './actors.js';

const ROSTER = `First Name,Last Name,Email Address
Imani,Okafor,imani@example.com
Lucas,Moreau,lucas@example.com
Mei,Tanaka,mei@example.com
`;

export function addMembers(admin: Actor, groupId: string, people: Actor[]): Promise<unknown> {
  return admin.run(
    'mutation ($groupId: ID!, $members: [NewMemberInput!]!) { addMembers(groupId: $groupId, members: $members) { id } }',
    { groupId, members: people.map(({ id }) => ({ userId: id })) },
  );
}

/** Chloe and Dev stay outside, to be invited. */
export async function seedTeam({ amara, ben }: Actors): Promise<void> {
  const team = await amara.run('mutation ($input: CreateGroupInput!) { createTeamGroup(input: $input) { id } }', {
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
