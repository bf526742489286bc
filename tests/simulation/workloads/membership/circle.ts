import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { ApiError } from '../../../support/client.js';
import type { Actor, Data } from '../../clients/actor.js';
import type { Town } from '../../town.js';
import type { Act } from './acts/act.js';
import { UPSERT } from './acts/people.js';
import { explanations, type Outcome, predict } from './explain.js';
import { Guesses, isWrongGuess } from './guesses.js';
import type { Postbox } from './mail.js';
import type { Model } from './model.js';
import { predictedView, readGroup, readUser, shownView } from './view.js';

const PREFERENCES = '{ myPreferences { joinsByInvitationOnly wantsMail } }';

/**
 * A few people, and a team and a class that only they use. Operations take turns in it, so the model predicts the outcome
 * of each act. Acts that are sent together race, and must have the outcomes of some order.
 */
export class Circle {
  /** Replaced by each act, so whoever holds a part of it holds the past. */
  model: Model = { people: {}, groups: {} };
  /** Those who are not erased. */
  readonly actors = new Map<string, Actor>();
  waiting = 0;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private readonly guesses = new Guesses();

  constructor(
    readonly town: Town,
    readonly postbox: Postbox,
  ) {}

  inTurn(work: () => Promise<unknown>) {
    this.waiting += 1;
    return (this.lastTurn = this.lastTurn.then(work).finally(() => (this.waiting -= 1)));
  }

  /** They are made known before their first request. */
  async welcome(isTeacher: boolean) {
    const [sub, lastName] = [randomUUID(), 'Newcomer'];
    const { id } = await this.town.admin.once(UPSERT, { input: { externalId: sub, lastName } });
    const email = this.postbox.newAddress();
    const actor = await this.town.newcomer({ sub, email, roles: isTeacher ? ['TEACHER'] : [] });
    expect(actor.id, 'the user who signs in after an upsert').toBe(id);
    this.actors.set(id, actor);
    const atFirst = { isSuspended: false, isErased: false, joinsByInvitationOnly: false, wantsMail: true };
    this.model.people[id] = { isTeacher, lastName, walletCents: 0, ...atFirst };
  }

  /** Returns its reply, or undefined if it was refused. */
  async perform(act: Act): Promise<Data> {
    const [outcome] = await this.race([act]);
    if (!outcome || outcome.refusal) return undefined;
    if (!outcome.wasLookedUp) act.verify?.(outcome.reply, this.model);
    return outcome.reply;
  }

  /** Only the first act of each person is sent, so that the log tells whose was done. */
  async race(acts: Act[]) {
    const chosen = acts
      .filter(({ by }, index) => by === this.town.admin || acts.findIndex((act) => act.by === by) === index)
      .filter((act) => !(this.isNearLimit(act) && isWrongGuess(predict(this.model, act))));
    const outcomes = (await Promise.all(chosen.map((act) => this.send(act)))).filter(
      ({ act, refusal }) => !(refusal === 'RATE_LIMITED' && this.isNearLimit(act)),
    );
    const before = this.model;
    this.model = await this.explain(outcomes);
    for (const { act, refusal } of outcomes) {
      if (act.isGuess && isWrongGuess(refusal)) this.guesses.addWrong(act.by);
      if (refusal) this.town.saw(`${refusal} in a team or class`);
    }
    for (const [id, { walletCents }] of Object.entries(this.model.people)) {
      const movedCents = walletCents - before.people[id]!.walletCents;
      if (movedCents !== 0) this.town.crossed(id, movedCents);
    }
    this.postbox.follow(this, before);
    return outcomes;
  }

  async expectGroup(id: string) {
    const shown = shownView(await readGroup(this.town.admin, id));
    expect(shown, `the group ${id}`).toEqual(predictedView(this.model.groups[id]!));
  }

  async expectPerson(actor: Actor) {
    const { isErased, isSuspended, lastName, joinsByInvitationOnly, wantsMail } = this.model.people[actor.id]!;
    const email = isErased ? null : actor.claims.email;
    const user = await readUser(this.town.admin, actor.id);
    expect(user, `the user ${actor.id}`).toEqual({ isErased, isSuspended, lastName, email });
    if (isErased) return;
    const { myPreferences } = await actor.read(PREFERENCES);
    expect(myPreferences, `the preferences of ${actor.id}`).toEqual({ joinsByInvitationOnly, wantsMail });
  }

  expectGroups() {
    return Promise.all(Object.keys(this.model.groups).map((id) => this.expectGroup(id)));
  }

  private isNearLimit({ isGuess, by }: Act) {
    return isGuess && this.guesses.isNearLimit(by);
  }

  private async send(act: Act): Promise<Outcome> {
    const { by, query, variables } = act;
    let found: unknown;
    try {
      const reply = query.includes('$key')
        ? await by.keyed(query, variables)
        : await by.once(query, variables, async () => (found = await this.look(act)));
      return { act, reply: (await act.complete?.(reply, this.town.admin)) ?? reply ?? {}, wasLookedUp: Boolean(found) };
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      return { act, reply: {}, refusal: error.code };
    }
  }

  private async look({ by, logs, look }: Act) {
    if (!logs) return look?.(this.town.admin);
    const group = await readGroup(this.town.admin, logs.groupId);
    const known = this.model.groups[logs.groupId]!.log.length;
    const isTheirs = ({ version, type, actor }: Data) => version > known && type === logs.type && actor?.id === by.id;
    return group.events.nodes.some(isTheirs) && group;
  }

  /** Where several orders explain the outcomes and end differently, the groups must be as one of them leaves them. */
  private async explain(outcomes: Outcome[]) {
    const [first, ...others] = explanations(this.model, outcomes);
    if (!first) throw new Error(`The rules do not explain ${this.describe(outcomes)}`);
    let left = [first, ...others];
    for (const id of Object.keys(first.groups)) {
      if (left.every(({ groups }) => groups === first.groups || isDeepStrictEqual(groups[id], first.groups[id])))
        continue;
      const shown = shownView(await readGroup(this.town.admin, id));
      const fitting = left.filter(({ groups }) => isDeepStrictEqual(shown, predictedView(groups[id]!)));
      if (fitting.length === 0) {
        expect(shown, `the group ${id} after ${this.describe(outcomes)}`).toEqual(predictedView(left[0]!.groups[id]!));
      } else left = fitting;
    }
    return left[0]!;
  }

  private describe(outcomes: Outcome[]) {
    const lines = outcomes.map(({ act, refusal = 'done' }) => {
      const alone = predict(this.model, act);
      const request = `${act.by.id} sent ${act.query} with ${JSON.stringify(act.variables)}`;
      return `${request}: ${refusal}, and alone it would be ${typeof alone === 'string' ? alone : 'done'}`;
    });
    return `these outcomes in the groups ${Object.keys(this.model.groups).join(', ')}:\n${lines.join('\n')}`;
  }
}
