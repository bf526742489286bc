import { isId, newId } from '../../../common/ids.js';
import { optionalText } from '../../../common/input.js';
import { orderedById, type PageArgs, pageRequest } from '../../../common/pages/page-request.js';
import { Page } from '../../../common/pages/page.type.js';
import { found, invalidInput } from '../../../common/refusal.js';
import type { Database } from '../../../platform/database/database.js';
import { newestFirst } from '../../../platform/database/id-pages.js';
import type { Session } from '../../../platform/database/transaction.js';
import type { Viewer } from '../../../users/viewer.js';
import { type Access, unsupported } from '../../access.js';
import { placesOf } from '../../changing/group-change.js';
import type { GroupChanges } from '../../changing/group-changes.js';
import type { GroupStore } from '../../changing/group-store.js';
import { changesBetween } from '../../events/event-details.js';
import { GroupEvents } from '../../group-enums.js';
import { admit, assertMayEnter, assertTakesMembers } from '../../membership/admission.js';
import type { GroupRow } from '../../rows.js';
import type { JoinCodeService } from '../join-code.service.js';
import type { JoinRequestRow } from './join-request.type.js';

/** Approval needs a code to ask with, and managers who decide who is in. */
function assertCanNeedApproval({ policy: { features }, group }: Access): void {
  if (features.includes('joining by code') && features.includes('managing members')) return;
  throw unsupported(group, 'requests to join');
}

function assertPending({ status }: JoinRequestRow): void {
  if (status !== 'PENDING') throw invalidInput('requestId', `This request was ${status.toLowerCase()} already`);
}

async function requestById({ prisma }: Session, id: string): Promise<JoinRequestRow | null> {
  return isId(id) ? prisma.joinRequest.findUnique({ where: { id } }) : null;
}

/** Requests change only while their group is locked. They are not in its log, which all members read. */
export class JoinRequestService {
  constructor(
    private readonly database: Database,
    private readonly changes: GroupChanges,
    private readonly codes: JoinCodeService,
    private readonly store: Pick<GroupStore, 'outbox'>,
  ) {}

  setApproval(viewer: Viewer, groupId: string, needsApproval: boolean): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, {}, (change) => {
      const { group } = change;
      assertCanNeedApproval(change);
      change.assertManages();
      if (needsApproval === group.needsApproval) return group;
      const changes = changesBetween(group, { needsApproval });
      group.needsApproval = needsApproval;
      change.record(GroupEvents.GROUP_UPDATED, null, { changes });
      return group;
    });
  }

  ask(viewer: Viewer, code: string, written?: string | null): Promise<JoinRequestRow> {
    const message = optionalText(written, 'message');
    return this.codes.atGroupOf(viewer, code, async (change) => {
      const { tx, group, now } = change;
      assertCanNeedApproval(change);
      assertMayEnter(change.member);
      change.assertOpen();
      if (!group.needsApproval) throw invalidInput('code', 'This group needs no approval. Join it with its code');
      const where = { groupId: group.id, userId: viewer.id, status: 'PENDING' } as const;
      const data = { ...where, id: newId(), groupName: group.name, message, createdAt: now };
      return (await tx.prisma.joinRequest.findFirst({ where })) ?? tx.prisma.joinRequest.create({ data });
    });
  }

  async cancel(viewer: Viewer, requestId: string): Promise<JoinRequestRow> {
    const seen = await requestById(this.database, requestId);
    const { groupId } = found(seen?.userId === viewer.id ? seen : null, 'Request');
    return this.database.transaction(async (tx) => {
      await this.changes.beginUnchecked(tx, viewer, groupId);
      const request = found(await requestById(tx, requestId), 'Request');
      if (request.status === 'CANCELLED') return request;
      assertPending(request);
      return tx.prisma.joinRequest.update({ where: { id: requestId }, data: { status: 'CANCELLED' } });
    });
  }

  async decide(viewer: Viewer, requestId: string, approve: boolean): Promise<JoinRequestRow> {
    const { groupId } = found(await requestById(this.database, requestId), 'Request');
    return this.changes.run(viewer, groupId, { toManage: true }, async (change) => {
      const { tx, now } = change;
      const request = found(await requestById(tx, requestId), 'Request');
      const status = approve ? 'APPROVED' : 'REJECTED';
      if (request.status === status) return request;

      const [place = null] = await placesOf(tx, groupId, [request.userId]);
      if (approve) assertMayEnter(place);
      assertPending(request);
      // First, because the database cancels the pending request of whoever gets a place.
      const decided = await tx.prisma.joinRequest.update({
        where: { id: requestId },
        data: { status, decidedAt: now },
      });
      if (approve) {
        await assertTakesMembers(change);
        admit(change, place, { userId: request.userId });
        await this.store.outbox?.tellOfApproval(tx, request, now);
      }
      return decided;
    });
  }

  async pageOfUser(viewer: Viewer, args: PageArgs): Promise<Page<JoinRequestRow>> {
    const request = pageRequest<JoinRequestRow>(args, orderedById('my-join-requests'));
    const { joinRequest } = this.database.prisma;
    const where = { userId: viewer.id };
    const rows = await joinRequest.findMany(newestFirst(request, where));
    return new Page(request, rows, () => joinRequest.count({ where }));
  }
}
