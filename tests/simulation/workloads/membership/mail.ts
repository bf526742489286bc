import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import type { CaughtMail } from '../../../support/smtp.js';
import { eventually } from '../../site/patience.js';
import type { Town } from '../../town.js';
import type { Circle } from './circle.js';
import { type Group, isOpen, type Model } from './model.js';

/** A mail that has not come by then is looked for in the queue. */
const USUAL_DELAY_MS = 500;
const QUEUED = 'SELECT "groupId" FROM mail_queue WHERE "groupId" = ANY($1)';

interface Letter {
  circle: Circle;
  groupId: string;
  to: string;
  /** What its text must hold. */
  phrases: string[];
  /** Whether a server that got to it now would send it. */
  isDue(model: Model): boolean;
  /** It has been due ever since its change. */
  mustCome: boolean;
  /** It has been due at some time. */
  mayCome: boolean;
  lookForAtMs: number;
}

/** The mail to one town's addresses. Each must answer to a change that was done, and none that is due may be lost. */
export class Postbox {
  private readonly domain = `@${randomUUID()}.example.com`;
  private readonly awaited = new Set<Letter>();
  /** By Message-ID. */
  private readonly arrived = new Map<string, Letter>();

  constructor(private readonly town: Town) {}

  newAddress() {
    return randomUUID().slice(0, 8) + this.domain;
  }

  awaitInvitation(circle: Circle, group: Group, id: string, to: string) {
    const { token } = group.invitations[id]!;
    this.await(circle, group, to, ['has invited you', ...(token ? [token] : [])], ({ groups }) => {
      const now = groups[group.id];
      return now !== undefined && isOpen(now.invitations[id]!, now);
    });
  }

  /** Takes note of the approvals since `before`, and of what is no longer due. */
  follow(circle: Circle, before = circle.model) {
    for (const group of Object.values(circle.model.groups)) {
      for (const [id, { userId, status }] of Object.entries(before.groups[group.id]?.requests ?? {})) {
        // An erasure takes the request with it, even one that was approved a moment before.
        if (status !== 'PENDING' || (group.requests[id]?.status ?? 'APPROVED') !== 'APPROVED') continue;
        const isDue = ({ people }: Model) => people[userId]!.wantsMail && !people[userId]!.isErased;
        const letter = this.await(circle, group, circle.actors.get(userId)!.claims.email!, ['was approved'], isDue);
        letter.mayCome ||= isDue(before) && group.places[userId] !== undefined;
      }
    }
    for (const letter of this.awaited) {
      if (letter.circle !== circle) continue;
      if (letter.isDue(circle.model)) letter.mayCome = true;
      else letter.mustCome = false;
    }
  }

  /** A mail that is late must still be in the queue, where a killed server's claim can keep it until the next jump. */
  async expectNoneLost(byMs = Date.now()) {
    this.collect();
    const late = [...this.awaited].filter(({ mustCome, lookForAtMs }) => mustCome && lookForAtMs <= byMs);
    if (late.length === 0) return;
    const queued = await this.town.site.sql(QUEUED, [late.map(({ groupId }) => groupId)]);
    this.collect();
    for (const letter of late.filter((letter) => this.awaited.has(letter))) {
      const { groupId, to } = letter;
      expect(queued, `the queue, which should hold the mail to ${to} about ${groupId}`).toContainEqual({ groupId });
      letter.lookForAtMs = Infinity;
    }
  }

  expectAllToCome() {
    return eventually(() => {
      const missing = [...this.awaited].filter((letter) => letter.mustCome && !this.unread().some(fits(letter)));
      expect(missing.map(({ to, groupId }) => `the mail to ${to} about ${groupId}`)).toEqual([]);
    }).then(() => this.expectNoneLost(Infinity));
  }

  private await(circle: Circle, group: Group, to: string, phrases: string[], isDue: Letter['isDue']) {
    const [mustCome, lookForAtMs] = [isDue(circle.model), Date.now() + USUAL_DELAY_MS];
    const about = { circle, groupId: group.id, to, phrases: [group.tag, ...phrases] };
    const letter = { ...about, isDue, mustCome, mayCome: mustCome, lookForAtMs };
    this.awaited.add(letter);
    return letter;
  }

  private unread() {
    return this.town.site.smtp.mails.filter(({ to }) => to[0]!.endsWith(this.domain));
  }

  /** Only while no operation is under way, since a mail can overtake the answer to its change. */
  private collect() {
    const { mails } = this.town.site.smtp;
    for (const mail of this.unread()) {
      mails.splice(mails.lastIndexOf(mail), 1);
      const letter = this.arrived.get(mail.messageId) ?? this.letterFor(mail);
      if (!letter || !fits(letter)(mail))
        throw new Error(`This mail was not due, or came before: ${JSON.stringify(mail)}`);
      this.awaited.delete(letter);
      this.arrived.set(mail.messageId, letter);
      this.town.saw(mail.text.includes('was approved') ? 'the mail of an approval' : 'the mail of an invitation');
    }
  }

  /** One whose token is known goes first, and then one that must come. */
  private letterFor(mail: CaughtMail) {
    const rank = ({ phrases, mustCome }: Letter) => 2 * phrases.length + Number(mustCome);
    const fitting = [...this.awaited].filter((letter) => letter.mayCome && fits(letter)(mail));
    return fitting.sort((a, b) => rank(b) - rank(a))[0];
  }
}

function fits({ to, phrases }: Letter) {
  return (mail: CaughtMail) => mail.to.join() === to && phrases.every((phrase) => mail.text.includes(phrase));
}
