import type { JoinRequest } from '../../generated/prisma/client.js';
import type { Statement } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { GroupEventRow, GroupRow, InvitationRow } from '../rows.js';

/** Queues messages to people in the transaction of the change that they tell of. */
export interface Outbox {
  /** Every save passes through here, so it must be quick. What it returns is written together with the events. */
  tellOfEvents(tx: Transaction, group: GroupRow, events: readonly GroupEventRow[]): Statement;
  tellOfApproval(tx: Transaction, request: JoinRequest, now: Date): Promise<void>;
  /** Only now is the token known. Returns the invitation as it is afterwards. */
  tellOfInvitation(tx: Transaction, invitation: InvitationRow, token: string): Promise<InvitationRow>;
}
