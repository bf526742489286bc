import type { Town } from '../../town.js';
import type { Operation } from '../../workload.js';
import { CURRENCIES } from './figures.js';
import type { Trip } from './trip.js';
import type { Trips } from './trips.js';

const RENAME = 'mutation ($id: ID!, $name: String!) { renameGuest(memberId: $id, name: $name) { id } }';
const MERGE = 'mutation ($id: ID!, $intoId: ID!) { mergeGuest(guestMemberId: $id, intoMemberId: $intoId) { id } }';
const SET_CURRENCY = `mutation ($id: ID!, $currency: String!) {
  setExpenseGroupCurrency(groupId: $id, currency: $currency) { id } }`;

/** What an admin does to a trip's guests and currency: one thing at a time, racing with its entries. */
export function settingOperations(town: Town, trips: Trips): Record<string, Operation> {
  const { dice } = town;
  const onTrip = (work: (trip: Trip) => Promise<void>) =>
    trips.onAny((trip) => town.alone([trip.id], () => work(trip)));
  const onGuest = (work: (id: string, trip: Trip) => Promise<void>) =>
    trips.onOneOf(
      ({ guests }) => [...guests.keys()],
      (id, trip) => town.alone([trip.id], () => work(id, trip)),
    );

  return {
    addGuest: { weight: 2, run: onTrip((trip) => trips.addGuest(trip)) },
    renameGuest: {
      weight: 2,
      run: onGuest(async (id, { admin, guests }) => {
        const name = town.uniqueName('Guest');
        await admin.once(RENAME, { id, name });
        guests.set(id, name);
      }),
    },
    mergeGuest: {
      weight: 2,
      run: onGuest(async (id, trip) => {
        const intoId = dice.pick(trip.memberIds.filter((other) => other !== id))!;
        await trip.admin.once(MERGE, { id, intoId }, async () => !(await trip.findMember(trip.guests.get(id)!)));
        trip.merge(id, intoId);
        if (trip.liveExpenses.some(({ bill }) => bill.weights.some(([memberId]) => memberId === id))) {
          town.saw('a merged guest who had expenses');
        }
      }),
    },
    setExpenseGroupCurrency: {
      weight: 2,
      run: onTrip(async (trip) => {
        const currency = dice.pick(CURRENCIES)!;
        await trip.admin.once(SET_CURRENCY, { id: trip.id, currency });
        trip.currency = currency;
      }),
    },
  };
}
