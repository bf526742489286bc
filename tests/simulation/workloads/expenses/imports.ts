import { expect } from 'vitest';
import { Tally } from '../../tally.js';
import type { Town } from '../../town.js';
import type { Operation } from '../../workload.js';
import { type Parts, partsOf, someOf } from './bills.js';
import { anyMinor, CURRENCIES, type Currency, daysAfter, type Sum, written } from './figures.js';
import type { Trip } from './trip.js';
import type { Trips } from './trips.js';

const IMPORT = `mutation ($input: ImportExpensesInput!) {
  importExpenses(input: $input) { applied added unchanged problems { message } } }`;
/** Each row has a day of its own, long before any other entry, so that none is taken for an entry that exists. */
const FIRST_DAY = '2015-01-01';

/** People go by the names of their columns. */
interface Row {
  date: string;
  description: string;
  isPayment: boolean;
  sum: Sum;
  payer: string;
  shares: Parts;
}

/** A trip's life in another app, which is exported whole each time. */
interface History {
  /** Member ids by the name of their column, which outlives a guest's renaming or merging. */
  columns: Map<string, string>;
  rows: Row[];
}

function splitwiseCsv(names: string[], rows: Row[]) {
  const totals = new Map<Currency, Tally>();
  const cells = (nets: Tally, currency: Currency) => [
    currency,
    ...names.map((name) => written(nets.of(name), currency)),
  ];
  const lines = rows.map(({ date, description, isPayment, sum: { minor, currency }, payer, shares }) => {
    const [nets, total] = [new Tally(), totals.get(currency) ?? new Tally()];
    nets.add(payer, minor);
    for (const [name, share] of shares) nets.add(name, -share);
    for (const [name, net] of nets.entries()) total.add(name, net);
    totals.set(currency, total);
    return [date, description, isPayment ? 'Payment' : 'General', written(minor, currency), ...cells(nets, currency)];
  });
  const footers = [...totals].map(([currency, total]) => [
    '2016-01-01',
    'Total balance',
    '',
    '',
    ...cells(total, currency),
  ]);
  const header = ['Date', 'Description', 'Category', 'Cost', 'Currency', ...names];
  return [header, [], ...lines, [], ...footers].map((line) => line.join(',')).join('\n');
}

export function importOperation(town: Town, trips: Trips): Operation {
  const { dice } = town;
  const histories = new Map<Trip, History>();

  function drawRow(names: string[], userNames: string[], index: number): Row {
    const isPayment = dice.oneIn(4);
    const [payer, ...others] = dice.shuffled(isPayment ? userNames : names) as [string, ...string[]];
    const sum = { minor: anyMinor(dice), currency: dice.pick(CURRENCIES)! };
    const shares = partsOf(dice, sum.minor, isPayment ? [others[0]!] : [payer, ...someOf(dice, others, 3)]);
    return { date: daysAfter(FIRST_DAY, index), description: town.uniqueName('Row'), isPayment, sum, payer, shares };
  }

  function book(trip: Trip, { columns }: History, { date, description, isPayment, sum, payer, shares }: Row) {
    const [author, from] = [trip.admin, columns.get(payer)!];
    const weights: Parts = shares.map(([name, share]) => [columns.get(name)!, share]);
    if (isPayment) {
      trip.payments.push({ author, from, to: weights[0]![0], sum, date, isFromWallet: false, isDeleted: false });
    } else {
      const payers: Parts = [[from, sum.minor]];
      trip.add({ author, description, date, bill: { booked: sum, original: null, payers, weights, isExact: true } });
    }
  }

  async function importMore(trip: Trip) {
    const people = trip.userMemberIds.map((memberId, index) => ({ name: `Person ${index}`, memberId }));
    const history = histories.get(trip) ?? { columns: new Map(people.map((p) => [p.name, p.memberId])), rows: [] };
    histories.set(trip, history);
    const { columns, rows } = history;
    for (const [id, name] of trip.guests) if (![...columns.values()].includes(id)) columns.set(name, id);
    const strangers = dice.oneIn(3) ? [town.uniqueName('Stranger')] : [];
    const [names, userNames] = [[...columns.keys(), ...strangers], people.map(({ name }) => name)];
    const known = rows.length;
    for (let count = dice.between(1, 3); count > 0; count--) rows.push(drawRow(names, userNames, rows.length));

    const file = { text: splitwiseCsv(names, rows) };
    const { added, ...report } = await trip.admin.once(IMPORT, { input: { groupId: trip.id, file, people } });
    const label = `the import into ${trip.id}`;
    expect(report, label).toEqual({ applied: true, unchanged: rows.length - added, problems: [] });
    // It adds nothing if it was sent again after a lost answer.
    expect([rows.length - known, 0], label).toContain(added);
    for (const name of strangers) {
      const { id } = await trip.findMember(name);
      columns.set(name, id);
      trip.guests.set(id, name);
    }
    for (const row of rows.slice(known)) book(trip, history, row);
    if (known > 0) town.saw('a later export of an imported history');
  }

  return { weight: 2, run: trips.onAny((trip) => town.alone([trip.id], () => importMore(trip))) };
}
