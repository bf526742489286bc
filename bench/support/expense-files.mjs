// One history as each app exports it: six people, who take turns to pay for all.
const MAX_FILE_BYTES = 5 * 1024 * 1024;
const PEOPLE = ['Ann', 'Bob', 'Cy', 'Dee', 'Eli', 'Flo'];

const decimal = (cents) => (cents / 100).toFixed(2);
const dayOf = (index) => new Date(Date.UTC(2020, 0, 1 + (index % 2000))).toISOString().slice(0, 10);

/** A Splitwise export. Each row is the cost, then what each person paid less what they owe, in hundredths. */
export function splitwiseOf(rows, currency = 'USD') {
  const totals = rows[0].slice(1).map((_, person) => rows.reduce((total, row) => total + row[person + 1], 0));
  const lines = rows.map(([cost, ...nets], index) => {
    return [dayOf(index), `Expense ${index}`, 'General', decimal(cost), currency, ...nets.map(decimal)];
  });
  const header = ['Date,Description,Category,Cost,Currency', ...totals.map((_, person) => `Person ${person}`)];
  return [header, ...lines, [`2026-01-01,Total balance,,,${currency}`, ...totals.map(decimal)]].join('\n');
}

function billsOf(rowCount) {
  return Array.from({ length: rowCount }, (_, index) => {
    const share = 100 + ((index * 37) % 1900);
    const [what, date, payer] = [`Expense ${index}`, dayOf(index), PEOPLE[index % 6]];
    return { what, date, payer, share, amount: decimal(6 * share) };
  });
}

const table = (header, rowOf) => (bills) => [header, ...bills.map(rowOf)].join('\n');
const netsOf = ({ payer, share }) => [6 * share, ...PEOPLE.map((name) => (name === payer ? 5 * share : -share))];

const WRITERS = {
  Splitwise: (bills) => splitwiseOf(bills.map(netsOf)),
  'Splitwise in fractions of yen': (bills) => splitwiseOf(bills.map(netsOf), 'JPY'),
  Spliit: (bills) =>
    JSON.stringify({
      currencyCode: 'USD',
      participants: PEOPLE.map((name) => ({ id: name, name })),
      expenses: bills.map(({ what, date, payer, share }) => ({
        title: what,
        expenseDate: `${date}T00:00:00.000Z`,
        amount: 6 * share,
        paidById: payer,
        paidFor: PEOPLE.map((participantId) => ({ participantId, shares: 1 })),
      })),
    }),
  'Settle Up': table(
    'Who paid,Amount,Currency,For whom,Split amounts,Purpose,Category,Date & time,Type',
    ({ what, date, payer, share, amount }) =>
      `${payer},${amount},USD,${PEOPLE.join(';')},${PEOPLE.map(() => decimal(share)).join(';')},${what},,${date},expense`,
  ),
  Tricount: table(
    `Title,Amount,Currency,Transaction type,Paid by,Date & time,${PEOPLE.map((name) => `Paid by ${name},Impacted to ${name}`)}`,
    ({ what, date, payer, share, amount }) =>
      `${what},-${amount},USD,NORMAL,${payer},${date},${PEOPLE.map((name) => [name === payer ? amount : 0, decimal(share)])}`,
  ),
  Cospend: table(
    `name,weight,active\n${PEOPLE.map((name) => `${name},1,1\n`).join('')}\nwhat,amount,date,payer_name,payer_weight,payer_active,owers,deleted`,
    ({ what, date, payer, amount }) => `"${what}",${amount},${date},"${payer}",1,1,"${PEOPLE}",0`,
  ),
  'IHateMoney CSV': table(
    'what,bill_type,amount,currency,date,payer_name,payer_weight,owers',
    ({ what, date, payer, amount }) => `${what},Expense,${amount},USD,${date},${payer},1.0,"${PEOPLE.join(', ')}"`,
  ),
  'IHateMoney JSON': (bills) =>
    JSON.stringify(
      bills.map(({ what, date, payer, amount }) => ({
        what,
        amount: Number(amount),
        date,
        payer_name: payer,
        owers: PEOPLE,
      })),
    ),
};

export const APPS = Object.keys(WRITERS);

/** With that many rows, or with as many hundreds as 5 MB hold. */
export function exportOf(app, rowCount) {
  const text = WRITERS[app](billsOf(rowCount));
  if (text.length <= MAX_FILE_BYTES) return { text, rowCount };
  return exportOf(app, Math.floor((rowCount * MAX_FILE_BYTES) / text.length / 100) * 100);
}
