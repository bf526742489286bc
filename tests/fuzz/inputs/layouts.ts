// A valid file of each layout, for the fuzzer to start from.

export type Grid = string[][];

function grid(text: string): Grid {
  return text.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
}

const SETTLE_UP_ROWS = `Ida;Noé|30;6.60|EUR|Ida;Noé;Uma|12.2;12.2;12.2|Ferry|Travel|2031-07-09 08:15:00|+02:00||36.60|expense|
  Uma|900|JPY|Ida;Uma|300;600|Noodles|Food|2031-07-10 19:00:00||150|6.00|expense|
  Noé|-8|EUR|Ida;Noé|-3;-5|Deposit||2031-07-11 10:00:00|||-8|expense|
  Uma|1500|JPY|Ida;Noé|1000;500|||2031-07-21 10:00:00||150|10|transfer|`;

const TRICOUNT_ROWS = `Ferry|-36.60|EUR|1|-36.60|NORMAL|Travel|Ida|2031-07-09 08:15:00|36.6|18.3|0|18.3
  Noodles|-900|JPY|150|-6.00|NORMAL|Food|Noé|2031-07-10 19:00:00|0|300|900|600
  Deposit|8|EUR|1|8|INCOME||Ida|2031-07-11 10:00:00|8|3|0|5
  Back|-10|EUR|1|-10|BALANCE||Noé|2031-07-21 10:00:00|0|10|10|0
  tricount Coast - Exported on 2031-08-01`;

export const EXPENSE_TABLES: Record<string, Grid[]> = {
  Splitwise: [
    grid(`Date|Description|Category|Cost|Currency|Ida|Noé|Uma
      2031-07-09|Ferry|Travel|36.60|EUR|24.40|-12.20|-12.20
      2031-07-10|Noodles|Food|1000|JPY|-333.33|-333.33|666.66
      2031-07-11|Deposit|General|-8.00|EUR|-5.00|5.00|0.00
      2031-07-12|Stamps|General|2.00|EUR|0.00|0.00|0.00
      2031-07-21|Uma paid Ida|Payment|10.00|EUR|-10.00|0.00|10.00

      2031-08-01|Total balance|||EUR|9.40|-7.20|-2.20
      2031-08-01|Total balance|||JPY|-333.33|-333.33|666.66`),
    // These rows cancel out, so the file needs no totals, and stays valid when its rows are multiplied.
    grid(`Datum|Beschreibung|Kategorie|Kosten|Währung|Ida|Noé|Uma
      13/07/2031|Tee|Essen|100,50|JPY|67,00|-33,50|-33,50
      14/07/2031|Reis|Essen|100,50|JPY|-33,50|67,00|-33,50
      01/08/2031|Obst|Essen|100,50|JPY|-33,50|-33,50|67,00`),
  ],
  'Settle Up': [
    grid(`Who paid|Amount|Currency|For whom|Split amounts|Purpose|Category|Date & time|Timezone|Exchange rate|Converted amount|Type|Receipt
      ${SETTLE_UP_ROWS}`),
    grid(`Ki fizetett|Összeg|Pénznem|Kinek|Részek|Cél|Csoport|Idő|Zóna|Árfolyam|Átváltva|Fajta|Nyugta
      ${SETTLE_UP_ROWS}`),
  ],
  Tricount: [
    grid(`Title|Amount|Currency|Exchange rate|Amount in default currency (EUR)|Transaction type|Category|Paid by|Date & time|Paid by Ida|Impacted to Ida|Paid by Noé|Impacted to Noé
      ${TRICOUNT_ROWS}`),
    grid(`Namn|Belopp|Mynt|Kurs|Belopp (EUR)|Slag|Grupp|Betalt av|Tid|Betalt av Ida|Gäller Ida|Betalt av Noé|Gäller Noé
      ${TRICOUNT_ROWS}`),
    grid(`Date|Title|Currency|Paid by Ida|Paid by Noé|Paid for Ida|Paid for Noé
      20310709|Ferry|EUR|30.0|6.6|18.3|18.3
      20310710|Dates|KWD|0|1.250|1.000|0.250`),
  ],
  Cospend: [
    grid(`name|weight|active|color
      Ida|1|1|#aa0000
      Noé|1.5|1|#00aa00
      Roy, Uma|2|0|#0000aa

      what|amount|date|timestamp|payer_name|payer_weight|payer_active|owers|categoryid|deleted
      Ferry|36.6|2031-07-09|1941350400|Ida|1|1|Ida,Noé,Roy, Uma|4|0
      Slip|1|2031-07-10|1941436800|Noé|1.5|1|Ida|0|1
      Back|10|2031-07-21|1942387200|Roy, Uma|2|0|Ida,Noé|-11|0

      categoryname|categoryid
      Travel|4

      currencyname|exchange_rate
      CHF|1`),
    grid(`what|amount|timestamp|payer_name|payer_weight|payer_active|owers
      deleteMeIfYouWant|1|666|Noé|2|1|Noé
      Ferry|36.6|1941350400|Ida|1|1|Ida,Noé`),
  ],
  IHateMoney: [
    grid(`what|bill_type|amount|currency|date|payer_name|payer_weight|owers
      Ferry|Expense|36.6|EUR|2031-07-09|Ida|1.0|Ida, Noé, Uma
      Noodles|Expense|6.005|XXX|2031-07-10|Noé|2.5|Ida, Noé
      Back|Reimbursement|10.0|EUR|2031-07-21|Uma|1.0|Ida`),
  ],
};

const bill = { what: 'Ferry', amount: 36.6, date: '2031-07-09', payer_name: 'Ida', owers: ['Ida', 'Noé'] };

function spliitExpense(splitMode: string, shares: number[], rest: object = {}) {
  const paidFor = shares.map((count, index) => ({ participantId: `p${index}`, shares: count }));
  const expenseDate = '2031-07-09T02:00:00+02:00';
  return { title: 'Ferry', expenseDate, amount: 3660, paidById: 'p1', paidFor, splitMode, ...rest };
}

const participants = ['Ida', 'Noé', 'Uma'].map((name, index) => ({ id: `p${index}`, name }));

export const EXPENSE_JSON: Record<string, unknown[]> = {
  'IHateMoney JSON': [
    [
      { ...bill, bill_type: 'Expense', currency: 'EUR', payer_weight: 2 },
      { ...bill, amount: '1,50', ower_weights: [1, 2.5] },
      { ...bill, bill_type: 'Reimbursement', payer_name: 'Uma' },
    ],
  ],
  Spliit: [
    {
      currencyCode: 'EUR',
      participants,
      expenses: [
        spliitExpense('EVENLY', [1, 1, 1], { category: { name: 'Travel' } }),
        spliitExpense('BY_SHARES', [100, 250], { originalAmount: 5490, originalCurrency: 'JPY' }),
        spliitExpense('BY_PERCENTAGE', [2500, 7500], {
          originalAmount: 40,
          originalCurrency: 'USD',
          conversionRate: '0.9',
        }),
        spliitExpense('BY_AMOUNT', [3000, 600, 60], { isReimbursement: true }),
      ],
    },
    { currency: 'EUR', participants, expenses: [spliitExpense('EVENLY', [1, 1])] },
  ],
};

export const ROSTERS = [
  grid(`First Name|Last Name|Email|Role
    Ida|Berg|ida@school.example|student
    Noé|Petit|Noé <noe@school.example>|teacher
    Uma|Roy||parent`),
  grid(`Klasse 7b

    Vorname|Name|E-Mail (privat)|Matrikelnummer
    Ida|Ida Berg|mailto:ida@school.example|1001.0
    Noé|Noé Petit||1002`),
  grid(`Student|ID|SIS User ID|SIS Login ID|Section|Essay (12)
    |||||Manual Posting
    Points Possible|||||10
    Berg, Ida|7|s7|ida@school.example|7b|9
    Student, Test|8||${'ab'.repeat(20)}|7b|`),
  grid(`sourcedId|status|enabledUser|role|username|givenName|familyName|password
    u1|active|true|student|ida|Ida|Berg|secret
    u2|tobedeleted|false|student|noe|Noé|Petit|`),
  grid(`Name|Date|Status
    Ida Berg|2031-07-09|present
    Ida Berg|2031-07-10|late`),
  grid(`Voornaam|Tussenvoegsel|Achternaam
    Ida|van den|Berg`),
];
