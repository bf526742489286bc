import type { Operation, WorkloadMaker } from '../../workload.js';
import { createGroup, type Kind } from './acts/groups.js';
import { Circle } from './circle.js';
import { LIVES } from './lives.js';
import { Postbox } from './mail.js';
import { without } from './model.js';
import { type Play, PLAYS } from './plays.js';
import { deleteUnderFire, RACES } from './races.js';
import { Scene } from './scene.js';

const CIRCLES = 5;
const ARE_TEACHERS = [true, true, true, true, true, false];
/** A longer life would only make the model slower to copy. */
const MOST_EVENTS = 110;
const MOST_FOLLOWED = 6;

/** Teams, classes, people and mail. Its people are its own, since it suspends and erases them and tries wrong codes. */
export const membership: WorkloadMaker = async (town) => {
  const { dice } = town;
  const postbox = new Postbox(town);
  const circles = Array.from({ length: CIRCLES }, () => new Circle(town, postbox));
  await Promise.all(circles.flatMap((circle) => ARE_TEACHERS.map((isTeacher) => circle.welcome(isTeacher))));
  let followed = 0;
  let isWindingDown = false;

  /** The circle's group of this kind. One that was deleted is compared a last time, and replaced. */
  async function sceneIn(circle: Circle, kind: Kind): Promise<Scene> {
    const group = Object.values(circle.model.groups).find(({ ownerId }) => (ownerId ? 'CLASS' : 'TEAM') === kind);
    if (!group) {
      const [founder, cap] = [dice.pick([...circle.actors.values()])!, dice.oneIn(3) ? dice.between(2, 6) : null];
      const made = await circle.perform(createGroup(founder, kind, town.uniqueName(kind), cap));
      if (made) town.keepPrivate('group', made.id);
      if (made && dice.oneIn(4) && followed++ < MOST_FOLLOWED) town.subscribers.followEvents(town.admin, made.id);
    } else if (group.status === 'DELETED') {
      await circle.expectGroup(group.id);
      circle.model.groups = without(circle.model.groups, group.id);
    } else if (group.log.length > MOST_EVENTS) await deleteUnderFire(new Scene(circle, group.id));
    else return new Scene(circle, group.id);
    return sceneIn(circle, kind);
  }

  function operation({ weight, kind, run }: Play): Operation {
    return {
      weight,
      run() {
        const circle = dice.shuffled(circles).sort((a, b) => a.waiting - b.waiting)[0]!;
        return circle.inTurn(async () => run(await sceneIn(circle, kind ?? dice.pick<Kind>(['TEAM', 'CLASS'])!)));
      },
    };
  }

  const plays = Object.entries({ ...PLAYS, ...RACES, ...LIVES });
  return {
    operations: Object.fromEntries(plays.map(([name, play]) => [name, operation(play)])),
    mustSee: [
      'a lost race for the last place',
      'a lost race for an invitation',
      'the mail of an invitation',
      'the mail of an approval',
      'SUSPENDED in a team or class',
    ],
    afterRound: () => postbox.expectNoneLost(),
    afterJump() {
      for (const circle of circles) {
        for (const { invitations } of Object.values(circle.model.groups)) {
          for (const invitation of Object.values(invitations)) invitation.jumpsLeft -= 1;
        }
        postbox.follow(circle);
      }
    },
    windDown: () => (isWindingDown = true),

    async check() {
      for (const circle of circles) {
        await Promise.all([
          circle.expectGroups(),
          ...[...circle.actors.values()].map((one) => circle.expectPerson(one)),
        ]);
      }
      // Only the last jumps are sure to be free of faults.
      await (isWindingDown ? postbox.expectAllToCome() : postbox.expectNoneLost(Infinity));
    },
  };
};
