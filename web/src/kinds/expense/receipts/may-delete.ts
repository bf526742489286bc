import type { PageLedger } from '../page-ledger.js';

/** Its author may, and admins. Someone who reads the group from outside manages it. */
export function mayDelete({ myMember, members }: PageLedger, authorId: string): boolean {
  if (myMember?.role !== 'MEMBER') return true;
  return members.nodes.some(({ id, user }) => id === myMember.id && user.id === authorId);
}
