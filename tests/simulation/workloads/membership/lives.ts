import { expect } from 'vitest';
import type { Actor } from '../../clients/actor.js';
import type { Reply } from '../../clients/wire.js';
import type { Act } from './acts/act.js';
import { decide, join } from './acts/joining.js';
import { addMembers, leave } from './acts/members.js';
import { credit, erase, isNeededIn, prefer, PREFER, setLastName, setSuspended } from './acts/people.js';
import { isAdmin } from './model.js';
import { MOVES, type Play } from './plays.js';
import type { Scene } from './scene.js';

/** It asks to change nothing, so it does no harm if it arrives late. */
const PROBE = { query: PREFER };

/** A server that is away, or whose database is, says nothing. */
async function expectRefused(tries: Promise<Reply>[], code: string, { id }: Actor) {
  for (const reply of await Promise.all(tries)) {
    if (reply === 'broken') continue;
    expect([code, 'UNAVAILABLE'], `a mutation of ${id}`).toContain(reply.errors?.[0]?.extensions?.code);
  }
}

function liveServers({ town }: Scene) {
  return town.site.servers.filter(({ origin }) => origin);
}

/** Something that would leave a trace of an erased person, or take away the reason to refuse the erasure. */
function rivalOfErasure(scene: Scene, person: Actor): Act | undefined {
  const { group, dice, town } = scene;
  const admin = scene.thoseWho((place, actor) => isAdmin(place) && actor !== person)[0];
  const outsider = scene.outsiders().find((actor) => actor !== person);
  const [requestId] =
    Object.entries(group.requests).find(([, { userId, status }]) => userId === person.id && status === 'PENDING') ?? [];
  if (admin && requestId) return decide(group, admin, requestId, true);
  return dice.pick([
    credit(town.admin, person.id, dice.between(1, 500)),
    admin && (group.places[person.id] ? leave(group, admin) : addMembers(group, admin, [{ userId: person.id }])),
    outsider && group.code ? join(group, outsider, group.code) : undefined,
  ]);
}

/** Operations on people. */
export const LIVES: Record<string, Play> = {
  prefer: {
    weight: 2,
    run(scene) {
      const wanted = scene.dice.oneIn(2)
        ? { wantsMail: scene.dice.oneIn(2) }
        : { joinsByInvitationOnly: scene.dice.oneIn(3) };
      return scene.circle.perform(prefer(scene.someone(), wanted));
    },
  },
  setLastName: {
    weight: 1,
    run: (scene) => scene.circle.perform(setLastName(scene.town.admin, scene.someone(), scene.town.uniqueName('Name'))),
  },
  suspend: {
    weight: 2,
    async run(scene) {
      const { circle, town, dice } = scene;
      const move = dice.pick(Object.values(MOVES))!(scene);
      const person = move.by;
      const probeSockets = () => liveServers(scene).map((server) => person.wire.overSocket(server, PROBE));
      // So that their sockets are open already.
      await Promise.all(probeSockets());
      await circle.race([setSuspended(town.admin, person.id, true), ...(dice.oneIn(2) ? [move] : [])]);
      const posts = liveServers(scene).map((server) => person.wire.post(server, PROBE, false));
      await expectRefused([...posts, ...probeSockets()], 'SUSPENDED', person);
      await circle.perform(move);
      if (dice.oneIn(4)) await circle.expectPerson(person);
      await circle.perform(setSuspended(town.admin, person.id, false));
    },
  },
  erase: {
    weight: 1,
    async run(scene) {
      const { circle, town, dice } = scene;
      const isFree = (id: string) => !Object.values(circle.model.groups).some((group) => isNeededIn(group, id));
      const person = dice.oneIn(4) ? scene.manager() : scene.someone((_place, { id }) => isFree(id));
      const rival = rivalOfErasure(scene, person);
      await circle.race([erase(town.admin, person.id), ...(rival ? [rival] : [])]);
      const { walletCents, isTeacher } = circle.model.people[person.id]!;
      if (walletCents > 0) {
        await circle.perform(credit(town.admin, person.id, -walletCents));
        await circle.perform(erase(town.admin, person.id));
      }
      await Promise.all([circle.expectPerson(person), circle.expectGroups()]);
      if (!circle.model.people[person.id]!.isErased) return;

      const posts = liveServers(scene).map((server) => person.wire.post(server, PROBE, false));
      await expectRefused(posts, 'UNAUTHENTICATED', person);
      circle.actors.delete(person.id);
      await circle.welcome(isTeacher);
    },
  },
};
