import type { Data } from '../../clients/actor.js';
import type { Town } from '../../town.js';
import { CURRENCIES, dayOf } from './figures.js';
import { MEMBERS, Trip } from './trip.js';

const CREATE = 'mutation ($input: CreateExpenseGroupInput!) { createExpenseGroup(input: $input) { id } }';
const MY_GROUPS = '{ myGroups(kind: EXPENSE, first: 50) { nodes { id name } } }';
const ADD_MEMBERS = `mutation ($groupId: ID!, $members: [NewMemberInput!]!) {
  addMembers(groupId: $groupId, members: $members) { ${MEMBERS} } }`;
const ADD_GUEST = 'mutation ($input: AddGuestInput!) { addGuest(input: $input) { id } }';

const OPEN_TRIPS = 3;
/** Well below a page, so that one read shows a whole trip. */
const MOST_ENTRIES = 50;

/** The expense groups of a town. Only the newest few are worked on. */
export class Trips {
  readonly all: Trip[] = [];
  /** Since the last check. */
  readonly changed = new Set<Trip>();

  constructor(private readonly town: Town) {}

  get today() {
    return dayOf(this.town.site.nowMs);
  }

  async start() {
    const { town } = this;
    const { dice } = town;
    const people = dice.shuffled(town.people).slice(0, dice.between(3, 5));
    const [admin, name, currency] = [people[0]!, town.uniqueName('Trip'), dice.pick(CURRENCIES)!];
    const { id } = await admin.once(CREATE, { input: { name, currency } }, async () =>
      (await admin.read(MY_GROUPS)).myGroups.nodes.find((group: Data) => group.name === name),
    );
    const trip = new Trip(id, admin, [], currency);
    const others = people.slice(1).map((person) => ({ userId: person.id }));
    const { members } = await admin.once(ADD_MEMBERS, { groupId: id, members: others }, async () => {
      const nodes = await trip.readMembers();
      return nodes.length > 1 && { members: { nodes } };
    });
    for (const actor of people) {
      trip.travellers.push({ actor, memberId: members.nodes.find(({ user }: Data) => user.id === actor.id).id });
    }
    await this.addGuest(trip);
    town.keepPrivate('group', id);
    if (dice.oneIn(4)) town.subscribers.followEvents(people[1]!, id);
    this.all.push(trip);
    this.changed.add(trip);
  }

  async addGuest(trip: Trip) {
    const name = this.town.uniqueName('Guest');
    const { id } = await trip.admin.once(ADD_GUEST, { input: { groupId: trip.id, name } }, () => trip.findMember(name));
    trip.guests.set(id, name);
  }

  /** An operation on one of the open trips. */
  onAny(work: (trip: Trip) => Promise<unknown>) {
    return this.onOneOf((trip) => [trip], work);
  }

  /** An operation on one of the things that the open trips have. */
  onOneOf<Thing>(thingsOf: (trip: Trip) => Thing[], work: (thing: Thing, trip: Trip) => Promise<unknown>) {
    return async () => {
      const open = this.all
        .slice(-OPEN_TRIPS)
        .filter(({ expenses, payments }) => expenses.length + payments.length < MOST_ENTRIES);
      if (open.length === 0) return this.start();
      const choice = this.town.dice.pick(open.flatMap((trip) => thingsOf(trip).map((thing) => ({ thing, trip }))));
      if (!choice) return;
      this.changed.add(choice.trip);
      await work(choice.thing, choice.trip);
    };
  }
}
