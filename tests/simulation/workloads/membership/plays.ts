import type { Act } from './acts/act.js';
import * as groups from './acts/groups.js';
import * as joining from './acts/joining.js';
import * as members from './acts/members.js';
import { isActive, isAdmin, isListed, memberCount, type Standing } from './model.js';
import type { Scene } from './scene.js';

export interface Play {
  weight: number;
  /** Without it, either kind. */
  kind?: groups.Kind;
  run(scene: Scene): Promise<unknown>;
}

const GUEST_NAMES = ['Ada Okafor', 'Bruno Silva', 'Chen Jing', 'Dara Novak'];
const CHANGES: Partial<Standing>[] = [{ role: 'ADMIN' }, { role: 'MEMBER' }, { status: 'INACTIVE' }];

/** Acts that need no preparation and log what they do, so that any of them can race with any other. */
export const MOVES = {
  rename: (scene) => groups.rename(scene.group, scene.editor(), `${scene.group.tag} ${scene.dice.below(1000)}`),
  rotateCode: (scene) => groups.setCode(scene.group, scene.manager(), true),
  disableCode: (scene) => groups.setCode(scene.group, scene.manager(), false),
  setApproval: (scene) => groups.setApproval(scene.group, scene.manager(), !scene.group.needsApproval),
  setCap(scene) {
    const cap = Math.max(1, memberCount(scene.group) + scene.dice.between(-1, 4));
    return groups.setCap(scene.group, scene.editor(), scene.dice.oneIn(4) ? null : cap);
  },
  setMetadata(scene) {
    const value = scene.dice.oneIn(4) ? null : scene.dice.below(100);
    return groups.setMetadata(scene.group, scene.editor(), scene.dice.pick(['a', 'b', 'c'])!, value);
  },
  add(scene) {
    const { dice } = scene;
    const userIds = new Set([1, 2].map(() => scene.someone((place) => !isListed(place)).id));
    const standing = () => (dice.oneIn(2) ? {} : dice.pick(CHANGES));
    const newcomers = [...userIds].map((userId) => ({ userId, ...standing() }));
    return members.addMembers(scene.group, scene.manager(), newcomers);
  },
  update(scene) {
    const by = scene.manager();
    const { id } = scene.someone((place, actor) => isListed(place) && actor !== by);
    const isInactive = scene.group.places[id]?.status === 'INACTIVE';
    return members.updateMember(scene.group, by, id, isInactive ? { status: 'ACTIVE' } : scene.dice.pick(CHANGES)!);
  },
  remove: (scene) => members.removeMember(scene.group, scene.manager(), scene.someone(mayGo(scene)).id),
  leave: (scene) => members.leave(scene.group, scene.someone(mayGo(scene))),
} satisfies Record<string, (scene: Scene) => Act>;

function mayGo(scene: Scene): Parameters<Scene['someone']>[0] {
  const hasOtherAdmin = scene.thoseWho(isAdmin).length > 1;
  return (place, { id }) => isListed(place) && id !== scene.group.ownerId && (hasOtherAdmin || !isAdmin(place));
}

function plain(weight: number, move: (scene: Scene) => Act, prepare?: (scene: Scene) => Promise<unknown>): Play {
  return {
    weight,
    async run(scene) {
      await prepare?.(scene);
      await scene.circle.perform(move(scene));
    },
  };
}

const withPlainMember = (scene: Scene) => scene.member((place) => !isAdmin(place));

/** Operations whose acts come one after another. */
export const PLAYS: Record<string, Play> = {
  rename: plain(2, MOVES.rename),
  rotateCode: plain(1, MOVES.rotateCode),
  disableCode: plain(2, MOVES.disableCode),
  setCap: plain(2, MOVES.setCap),
  setMetadata: plain(2, MOVES.setMetadata),
  addMembers: plain(5, MOVES.add, (scene) => scene.makeWayIn()),
  updateMember: plain(4, MOVES.update, withPlainMember),
  removeMember: plain(2, MOVES.remove, withPlainMember),
  leave: plain(2, MOVES.leave, withPlainMember),
  markRead: plain(3, (scene) => {
    const version = Math.max(0, scene.group.log.length + scene.dice.between(-12, 1));
    return groups.markRead(scene.group, scene.someone(isActive), version);
  }),
  setClassActive: {
    ...plain(2, (scene) => groups.setClassActive(scene.group, scene.editor(), scene.group.status !== 'OPEN')),
    kind: 'CLASS',
  },
  handOver: {
    weight: 2,
    kind: 'CLASS',
    async run(scene) {
      const owner = scene.circle.actors.get(scene.group.ownerId!)!;
      const heir = await scene.secondAdmin(owner);
      // An heir must have acted in the class.
      if (!scene.dice.oneIn(6)) await scene.circle.perform(groups.setCode(scene.group, heir, true));
      await scene.circle.perform(groups.handOver(scene.group, scene.dice.oneIn(12) ? heir : owner, heir.id));
    },
  },
  importRoster: {
    weight: 1,
    kind: 'CLASS',
    async run(scene) {
      const { circle, dice } = scene;
      await scene.makeWayIn(0);
      const users = scene.thoseWho((_place, { id }) => !circle.model.people[id]!.joinsByInvitationOnly).slice(0, 3);
      const guestNames = dice.shuffled(GUEST_NAMES).slice(0, dice.between(1, 2));
      await circle.perform(members.importRoster(scene.group, scene.manager(), users, guestNames));
    },
  },
  join: {
    weight: 4,
    async run(scene) {
      await scene.makeWayIn();
      const code = await scene.code(false);
      if (code) await scene.circle.perform(joining.join(scene.group, scene.outsider(), code));
    },
  },
  ask: {
    weight: 2,
    async run(scene) {
      await scene.makeWayIn();
      const code = await scene.code(true);
      if (code) await scene.circle.perform(joining.ask(scene.group, scene.outsider(), code));
    },
  },
  decide: {
    weight: 3,
    async run(scene) {
      const [request, approve] = [await scene.request(), !scene.dice.oneIn(4)];
      if (request) await scene.circle.perform(joining.decide(scene.group, scene.manager(), request.id, approve));
    },
  },
  cancelRequest: {
    weight: 2,
    async run(scene) {
      const request = await scene.request();
      if (request) await scene.circle.perform(joining.cancelRequest(scene.group, request.asker, request.id));
    },
  },
  inviteByMail: {
    weight: 2,
    run(scene) {
      const invitee = scene.dice.oneIn(3) ? null : scene.someone((place) => !isActive(place));
      return scene.invite(invitee, {}, invitee?.claims.email ?? scene.circle.postbox.newAddress());
    },
  },
  inviteAnyone: { weight: 1, run: (scene) => scene.invite(null, { maxUses: scene.dice.between(1, 3) }) },
  accept: {
    weight: 3,
    async run(scene) {
      await scene.makeWayIn();
      const found = await scene.invitation('token');
      if (found) await scene.circle.perform(joining.accept(scene.group, found.taker, found.id));
    },
  },
  answer: {
    weight: 3,
    async run(scene) {
      await scene.makeWayIn();
      const [found, accepts] = [await scene.invitation('addressee'), !scene.dice.oneIn(3)];
      if (found) await scene.circle.perform(joining.answer(scene.group, found.taker, found.id, accepts));
    },
  },
  revoke: {
    weight: 2,
    async run(scene) {
      const found = await scene.invitation('token');
      if (found) await scene.circle.perform(joining.revoke(scene.group, scene.manager(), found.id));
    },
  },
};
