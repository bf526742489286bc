import { Refusal } from '../../../common/refusal.js';
import type { Access } from '../../../groups/access.js';

export function assertMayChange(access: Access, what: string, createdById: string, payerIds: readonly string[]): void {
  const { viewer, member, manages } = access;
  if (manages || viewer.id === createdById || (member && payerIds.includes(member.id))) return;
  throw new Refusal('ACCESS_DENIED', `Only its author, a payer or an admin can change this ${what}`);
}
