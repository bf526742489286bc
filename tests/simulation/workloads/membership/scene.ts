import type { Actor } from '../../clients/actor.js';
import { setApproval, setCap, setClassActive, setCode } from './acts/groups.js';
import { ask, invite, type Terms } from './acts/joining.js';
import { addMembers, leave, updateMember } from './acts/members.js';
import type { Circle } from './circle.js';
import { isActive, isAdmin, isFull, isListed, isOpen, mayEdit, type Place } from './model.js';

/** Longer than a season. */
const LASTING = { jumpsLeft: Infinity, hours: 72 };

/** One group during one turn of its circle: whom to choose, and how to bring about what an operation needs. */
export class Scene {
  constructor(
    readonly circle: Circle,
    private readonly groupId: string,
  ) {}

  get town() {
    return this.circle.town;
  }

  get dice() {
    return this.town.dice;
  }

  get group() {
    return this.circle.model.groups[this.groupId]!;
  }

  /** In random order. */
  thoseWho(test: (place: Place | undefined, actor: Actor) => unknown) {
    const actors = [...this.circle.actors.values()];
    return this.dice.shuffled(actors.filter((actor) => test(this.group.places[actor.id], actor)));
  }

  /** Now and then it is someone who does not pass the test, and should be refused. */
  someone(test: Parameters<Scene['thoseWho']>[0] = () => true) {
    return (this.dice.oneIn(16) ? undefined : this.thoseWho(test)[0]) ?? this.thoseWho(() => true)[0]!;
  }

  manager() {
    return this.someone(isAdmin);
  }

  editor() {
    return this.someone((_place, { id }) => mayEdit(this.circle.model, this.group, id));
  }

  /** Those whom the code would let in. */
  outsiders() {
    return this.thoseWho((place) => !place || place.status === 'LEFT');
  }

  outsider() {
    return (this.dice.oneIn(8) ? undefined : this.outsiders()[0]) ?? this.someone((place) => !isActive(place));
  }

  /** Usually, so that refusals stay few. */
  async makeWayIn(outsiderCount = 1) {
    const { circle } = this;
    if (this.dice.oneIn(8)) return;
    const leavers = this.thoseWho((place) => isActive(place) && !isAdmin(place));
    for (const leaver of leavers.slice(0, Math.max(0, outsiderCount - this.outsiders().length))) {
      await circle.perform(leave(this.group, leaver));
    }
    if (this.group.status === 'INACTIVE') await circle.perform(setClassActive(this.group, this.editor(), true));
    if (isFull(this.group)) await circle.perform(setCap(this.group, this.editor(), null));
  }

  /** Sometimes one that has ended. Null if none could be made. */
  async code(needsApproval: boolean) {
    if (!this.group.code) await this.circle.perform(setCode(this.group, this.manager(), true));
    if (this.group.needsApproval !== needsApproval && !this.dice.oneIn(8)) {
      await this.circle.perform(setApproval(this.group, this.manager(), needsApproval));
    }
    return (this.dice.oneIn(12) && this.group.formerCode) || this.group.code;
  }

  /** A user who is listed and passes the test. If there is none, someone is added. */
  async member(test: (place: Place, actor: Actor) => boolean = () => true) {
    const passes = (place: Place | undefined, actor: Actor) => isListed(place) && test(place!, actor);
    if (this.thoseWho(passes).length === 0) {
      await this.makeWayIn(0);
      const userId = this.someone((place) => !isListed(place)).id;
      await this.circle.perform(addMembers(this.group, this.manager(), [{ userId }]));
    }
    return this.someone(passes);
  }

  /** An admin other than `first`, promoted if need be. */
  async secondAdmin(first: Actor) {
    const second = await this.member((place, actor) => isActive(place) && actor !== first);
    if (isAdmin(this.group.places[second.id])) return second;
    await this.circle.perform(updateMember(this.group, first, second.id, { role: 'ADMIN' }));
    return second;
  }

  /** The id of a pending request, made if need be, and who asked. */
  async request() {
    const pending = () => Object.entries(this.group.requests).filter(([, { status }]) => status === 'PENDING');
    if (pending().length === 0) {
      await this.makeWayIn();
      const code = await this.code(true);
      if (code) await this.circle.perform(ask(this.group, this.outsider(), code));
    }
    const [id, request] = this.dice.pick(this.dice.oneIn(12) ? Object.entries(this.group.requests) : pending()) ?? [];
    return id ? { id, asker: this.circle.actors.get(request!.userId)! } : undefined;
  }

  /** Returns the id, unless it was refused. */
  async invite(invitee: Actor | null, more: Partial<Terms> = {}, email?: string): Promise<string | undefined> {
    const jumps = this.dice.pick([1, 2, 3, undefined] as const);
    const { jumpsLeft, hours } = jumps ? { jumpsLeft: jumps, hours: this.town.hoursToDeadline(jumps) } : LASTING;
    const role = this.dice.oneIn(4) ? 'ADMIN' : 'MEMBER';
    const terms: Terms = { addressee: invitee?.id ?? email ?? null, role, maxUses: 1, jumpsLeft, ...more };
    const made = await this.circle.perform(invite(this.group, this.manager(), terms, hours, email));
    if (made && email) this.circle.postbox.awaitInvitation(this.circle, this.group, made.id, email);
    return made?.id;
  }

  /** One that is open, or sometimes one that has ended, and whom it suits. It is made if there is none. */
  async invitation(needs: 'token' | 'addressee') {
    const { group, circle } = this;
    const takesEnded = this.dice.oneIn(8);
    const usable = Object.entries(group.invitations).filter(([, invitation]) => {
      const { addressee } = invitation;
      const suits = addressee === null || (circle.actors.has(addressee) && !isActive(group.places[addressee]));
      return invitation[needs] && suits && isOpen(invitation, group) !== takesEnded;
    });
    const id = this.dice.pick(usable)?.[0] ?? (await this.invite(this.someone((place) => !isActive(place))));
    const invitation = this.group.invitations[id ?? ''];
    if (!id || !invitation?.[needs]) return undefined;
    return { id, taker: (!this.dice.oneIn(16) && circle.actors.get(invitation.addressee ?? '')) || this.outsider() };
  }
}
