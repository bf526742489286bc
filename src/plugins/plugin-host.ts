import { readNewGroup } from '../groups/changing/group-details.js';
import type { Foundation } from '../groups/foundation.js';
import type { Log } from '../platform/log.js';
import { acting } from '../users/standing.js';
import { signedIn } from '../users/viewer.js';
import type { Host } from './host.js';

export function pluginHost(
  { database, clock, deadlines, groups, changes }: Foundation,
  log: Log,
  fromAbove: Pick<Host, 'execute' | 'reportPayment'>,
): Host {
  return {
    ...fromAbove,
    log,
    now: () => clock.now(),
    rows: (query) => database.rows(query),
    wakeAt: (taskName, dueAt) => deadlines.wakeAt(taskName, dueAt),
    readGroup: async (viewer, groupId) => groups.find(signedIn(viewer), groupId),
    readsAsManager: async (viewer, groupId) => viewer !== null && (await groups.accessById(viewer, groupId)).manages,
    createGroup: async (viewer, kind, fields, work) =>
      changes.create(acting(signedIn(viewer)), kind, readNewGroup(fields), async (change) => {
        if (change.policy.isSealed) throw new Error(`A group of the kind ${kind} is made only by its own mutation`);
        // The plugin's rows refer to the group, so that is written first.
        await change.save();
        await work?.(change);
      }),
    changeGroup: async (viewer, groupId, { kind, toManage }, work) =>
      changes.run(acting(signedIn(viewer)), groupId, { kind, toManage }, work),
    changeGroupAsSystem: (groupId, work) => changes.runAsSystem(groupId, work),
  };
}
