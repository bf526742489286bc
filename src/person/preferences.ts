import type { Session } from '../platform/database/transaction.js';
import type { Viewer } from '../users/viewer.js';

export interface Preferences {
  readonly joinsByInvitationOnly: boolean;
  readonly wantsMail: boolean;
}

export type PreferenceChanges = { [Name in keyof Preferences]?: boolean | null };

const AT_FIRST: Preferences = { joinsByInvitationOnly: false, wantsMail: true };

export async function readPreferences({ prisma }: Session, { id: userId }: Viewer): Promise<Preferences> {
  return (await prisma.userPreferences.findUnique({ where: { userId } })) ?? AT_FIRST;
}

export function updatePreferences(
  { prisma }: Session,
  { id: userId }: Viewer,
  { joinsByInvitationOnly, wantsMail }: PreferenceChanges,
): Promise<Preferences> {
  // With the key among the changes there is always one, so Prisma sends a single statement, which cannot lose a race.
  const given = {
    userId,
    joinsByInvitationOnly: joinsByInvitationOnly ?? undefined,
    wantsMail: wantsMail ?? undefined,
  };
  return prisma.userPreferences.upsert({ where: { userId }, create: given, update: given });
}
