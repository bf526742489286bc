import type { Act } from './acts/act.js';
import { deleteGroup, setCap } from './acts/groups.js';
import { accept, ask, cancelRequest, decide, join, revoke } from './acts/joining.js';
import { addMembers, leave, removeMember, updateMember } from './acts/members.js';
import { isAdmin, memberCount } from './model.js';
import { MOVES, type Play } from './plays.js';
import type { Scene } from './scene.js';

function anyMove(scene: Scene) {
  return scene.dice.pick(Object.values(MOVES))!(scene);
}

/** Two or three outsiders try the code, or ask with it. */
function entrants(scene: Scene): Act[] {
  const { group } = scene;
  const enter = group.needsApproval ? ask : join;
  return group.code
    ? scene
        .outsiders()
        .slice(0, scene.dice.between(2, 3))
        .map((by) => enter(group, by, group.code!))
    : [];
}

/** The group is replaced when its circle next needs one. */
export async function deleteUnderFire(scene: Scene) {
  const deletion = deleteGroup(scene.group, scene.manager());
  await scene.circle.race([deletion, anyMove(scene), ...entrants(scene).slice(0, 1)]);
}

/** Operations whose acts are sent at once. */
export const RACES: Record<string, Play> = {
  lastPlace: {
    weight: 3,
    async run(scene) {
      const { circle, dice } = scene;
      await scene.makeWayIn(2);
      await scene.code(false);
      await circle.perform(setCap(scene.group, scene.editor(), memberCount(scene.group) + 1));
      const adding = addMembers(scene.group, scene.manager(), [{ userId: scene.outsider().id }]);
      const outcomes = await circle.race([...entrants(scene), dice.oneIn(3) ? anyMove(scene) : adding]);
      if (outcomes.some(({ refusal }) => refusal === 'GROUP_FULL')) scene.town.saw('a lost race for the last place');
    },
  },
  lastUse: {
    weight: 2,
    async run(scene) {
      await scene.makeWayIn(2);
      const id = await scene.invite(null, { maxUses: scene.dice.oneIn(4) ? 2 : 1 });
      if (!id || !scene.group.invitations[id]!.token) return;
      const acts = scene
        .outsiders()
        .slice(0, 3)
        .map((by) => accept(scene.group, by, id));
      if (scene.dice.oneIn(3)) acts.push(revoke(scene.group, scene.manager(), id));
      const outcomes = await scene.circle.race(acts);
      if (outcomes.some(({ refusal }) => refusal === 'INVALID_INVITATION'))
        scene.town.saw('a lost race for an invitation');
    },
  },
  lastAdmin: {
    weight: 2,
    kind: 'TEAM',
    async run(scene) {
      const first = scene.thoseWho(isAdmin)[0]!;
      const pair = [first, await scene.secondAdmin(first)];
      const { group, dice } = scene;
      await scene.circle.race(
        pair.map((by, index) => {
          const { id } = pair[1 - index]!;
          return dice.pick([
            leave(group, by),
            removeMember(group, by, id),
            updateMember(group, by, id, { role: 'MEMBER' }),
          ])!;
        }),
      );
    },
  },
  decideOrCancel: {
    weight: 1,
    async run(scene) {
      const request = await scene.request();
      if (!request) return;
      const decisions = scene
        .thoseWho(isAdmin)
        .slice(0, 2)
        .map((by) => decide(scene.group, by, request.id, !scene.dice.oneIn(3)));
      await scene.circle.race([...decisions, cancelRequest(scene.group, request.asker, request.id)]);
    },
  },
  anyMoves: {
    weight: 3,
    async run(scene) {
      await scene.secondAdmin(scene.thoseWho(isAdmin)[0]!);
      await scene.circle.race([anyMove(scene), anyMove(scene), anyMove(scene), ...entrants(scene).slice(0, 1)]);
    },
  },
  deleteGroup: { weight: 2, run: deleteUnderFire },
};
