import { Follower, type PlaceListener } from './follower.js';

/** The people who have a subscription in this process, by their id and by their groups. */
export class Followers implements PlaceListener {
  private readonly byUserId = new Map<string, Follower>();
  private readonly byGroupId = new Map<string, Set<Follower>>();

  get count(): number {
    return this.byUserId.size;
  }

  get all(): Follower[] {
    return [...this.byUserId.values()];
  }

  find(userId: string): Follower | undefined {
    return this.byUserId.get(userId);
  }

  has(follower: Follower): boolean {
    return this.find(follower.userId) === follower;
  }

  inGroup(groupId: string): Iterable<Follower> {
    return this.byGroupId.get(groupId) ?? [];
  }

  findOrAdd(userId: string): Follower {
    const follower = this.find(userId) ?? new Follower(userId, this);
    this.byUserId.set(userId, follower);
    return follower;
  }

  remove(follower: Follower): void {
    this.byUserId.delete(follower.userId);
    for (const groupId of follower.groupIds) this.onLost(groupId, follower);
  }

  onGained(groupId: string, follower: Follower): void {
    this.byGroupId.set(groupId, (this.byGroupId.get(groupId) ?? new Set()).add(follower));
  }

  onLost(groupId: string, follower: Follower): void {
    const followers = this.byGroupId.get(groupId);
    if (followers?.delete(follower) && followers.size === 0) this.byGroupId.delete(groupId);
  }
}
