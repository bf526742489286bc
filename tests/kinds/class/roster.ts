import { ClassImportRosterDocument, ClassRollDocument } from '../../generated/operations.js';
import type { Club } from '../../groups/membership/club.js';

export async function importRoster({ admin, groupId }: Club, contents: string | Buffer, dryRun = false) {
  const file = typeof contents === 'string' ? { text: contents } : { base64: contents.toString('base64') };
  return (await admin.run(ClassImportRosterDocument, { input: { groupId, file, dryRun } })).importRoster;
}

/** Everyone after the creator, as `by` sees them. */
export async function rollOf({ admin, groupId }: Club, by = admin) {
  const { nodes } = (await by.run(ClassRollDocument, { id: groupId })).group!.members;
  return nodes.slice(1).map((member) => ({
    name: member.user.name,
    email: 'email' in member ? member.email : undefined,
    role: member.role,
    isGuest: member.user.isGuest,
  }));
}
