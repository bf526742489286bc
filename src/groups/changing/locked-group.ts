import { Refusal } from '../../common/refusal.js';
import type { Query } from '../../platform/database/query.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { checkedDetails } from '../events/check-details.js';
import { changesBetween } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import type { KindRules } from '../policy/kind-policy.js';
import type { EventDetails, SystemChange } from '../policy/kind.js';
import type { GroupRow } from '../rows.js';
import type { GroupDraft } from './group-draft.js';

const EVENT_OF_STATUS = {
  OPEN: GroupEvents.GROUP_UPDATED,
  INACTIVE: GroupEvents.GROUP_UPDATED,
  COMPLETED: GroupEvents.GROUP_COMPLETED,
  FAILED: GroupEvents.GROUP_FAILED,
};

/** What can be done to a locked group, whoever acts. `actorId` is null for the server. */
export class LockedGroup implements SystemChange {
  readonly group: GroupRow;
  readonly now: Date;

  constructor(
    private readonly tx: Transaction,
    private readonly draft: GroupDraft,
    private readonly policy: KindRules,
    private readonly actorId: string | null,
  ) {
    this.group = draft.group;
    this.now = draft.now;
  }

  rows<Row>(query: Query): Promise<Row[]> {
    return this.tx.rows(query);
  }

  record(type: string, subjectId: string | null = null, details?: EventDetails): void {
    const { kind, events = {} } = this.policy;
    // An event that the schema does not know would fail every later read of the group's log.
    if (!Object.hasOwn(GroupEvents, type) && !Object.hasOwn(events, type)) {
      throw new Error(`The kind ${kind} has no event ${type}`);
    }
    this.draft.record(type, this.actorId, subjectId, details && checkedDetails(type, details));
  }

  setStatus(status: keyof typeof EVENT_OF_STATUS): void {
    if (this.policy.isSealed)
      throw new Error(`A plugin cannot set the status of a group of the kind ${this.policy.kind}`);
    this.assertNotDeleted();
    if (status === this.group.status) return;
    const changes = changesBetween(this.group, { status });
    this.group.status = status;
    this.record(EVENT_OF_STATUS[status], null, { changes });
  }

  assertNotDeleted(): void {
    if (this.group.status === 'DELETED') throw new Refusal('GROUP_NOT_OPEN', 'This group has been deleted');
  }
}
