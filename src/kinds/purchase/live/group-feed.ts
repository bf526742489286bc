import type { LatestValues } from '../../../common/latest-values.js';
import type { GroupWatcher } from '../../../groups/events/group-watcher.js';
import { coalesced } from '../../../platform/coalesced.js';
import type { SeatProgress } from '../reading/purchase-group.type.js';
import { Audience } from './audience.js';

/** The live counter of one group, read once for all its subscribers in this process. */
export class GroupFeed {
  private readonly audience: Audience;

  constructor(
    private latest: SeatProgress,
    watcher: GroupWatcher,
    read: () => Promise<SeatProgress>,
    onEnd: () => void,
  ) {
    let announcedVersion = Infinity;
    const refresh = coalesced(async () => {
      if (announcedVersion <= this.latest.version) return;
      // While the database is away, subscribers keep what they have. The watcher's next recheck tries again.
      this.advanceTo(await read().catch(() => this.latest));
    });
    const stopWatching = watcher.watch(latest.id, (version) => {
      announcedVersion = announcedVersion === Infinity ? version : Math.max(announcedVersion, version);
      void refresh();
    });
    this.audience = new Audience(() => {
      stopWatching();
      onEnd();
    });
    // The group may have changed between the first read and the watch.
    void refresh();
  }

  /** `current` was read after the subscriber asked, so they never start behind their own purchase. */
  join(current: SeatProgress): LatestValues<SeatProgress> {
    const subscriber = this.audience.join(current.version > this.latest.version ? [] : [this.latest]);
    this.advanceTo(current);
    if (this.latest.status !== 'OPEN') subscriber.end();
    return subscriber;
  }

  private advanceTo(progress: SeatProgress): void {
    if (progress.version <= this.latest.version) return;
    this.latest = progress;
    this.audience.tell(progress);
    if (progress.status !== 'OPEN') this.audience.dismiss();
  }
}
