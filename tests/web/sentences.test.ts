import { readFileSync } from 'node:fs';
import { assertEnumType, buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { sentenceOf, WORDINGS } from '../../web/src/activity/sentences.js';

const user = (name: string) => ({ id: name, name, username: name.toLowerCase() });
const member = (name: string) => ({ __typename: 'TeamMember', id: name, user: user(name) });
const usd = (amount: string) => ({ amount, currency: 'USD', formatted: `$${amount}` });
const change = (field: string, from: string | null, to: string | null) => ({ field, from, to });

function say(type: string, { kind = 'PURCHASE', ...details }: Record<string, unknown> = {}) {
  const bare = { type, actor: user('Ben'), subject: null, title: null, amount: null, quantity: null, changes: [] };
  return sentenceOf({ ...bare, ...details } as never, kind as never);
}

test('every type of event has its own wording, which needs no details and no actor', () => {
  const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));
  const types = assertEnumType(schema.getType('GroupEventType'))
    .getValues()
    .map(({ name }) => name);

  expect(Object.keys(WORDINGS).sort()).toEqual(types.sort());
  for (const type of types) {
    for (const sentence of [say(type), say(type, { actor: null })]) {
      expect(sentence).toMatch(/^[A-Z][a-z]*( [a-z]+)+$/);
      expect(sentence).not.toMatch(/null|undefined/);
    }
  }
});

test.each([
  ['Ben joined', 'MEMBER_JOINED', { subject: member('Ben') }],
  ['Ben removed Ann', 'MEMBER_REMOVED', { subject: member('Ann') }],
  [
    'ben bought 2 seats, $20.00',
    'SEATS_PURCHASED',
    { actor: { ...user('Ben'), name: null }, quantity: 2, amount: usd('20.00') },
  ],
  [
    'Muster moved 1 seat of Ann to another group',
    'SEATS_TRANSFERRED_OUT',
    { actor: null, subject: member('Ann'), quantity: 1 },
  ],
  ['Time ran out, and $30.00 was refunded', 'GROUP_FAILED', { actor: null, amount: usd('30.00') }],
  ['Ben placed the order, $43.50', 'GROUP_COMPLETED', { kind: 'ORDER', amount: usd('43.50') }],
  ['Ben added 2 × Gyoza, $13.00', 'ITEM_ADDED', { title: 'Gyoza', quantity: 2, amount: usd('13.00') }],
  ['An order was fulfilled', 'ORDER_FULFILLED', { actor: null }],
  ['Ben imported 12 entries', 'EXPENSES_IMPORTED', { quantity: 12 }],
  [
    'Ben recorded a payment from Ann to Cy, $5.00',
    'PAYMENT_RECORDED',
    { subject: { __typename: 'Payment', from: member('Ann'), to: member('Cy') }, amount: usd('5.00') },
  ],
  [
    'Ben updated Ann: role from member to admin',
    'MEMBER_UPDATED',
    { subject: member('Ann'), changes: [change('role', 'MEMBER', 'ADMIN')] },
  ],
  [
    'Ben edited the group: now locked, description removed, member limit set to 8, join code changed',
    'GROUP_UPDATED',
    {
      changes: [
        change('isLocked', 'false', 'true'),
        change('description', 'Old', null),
        change('maxMembers', null, '8'),
        change('code', null, null),
      ],
    },
  ],
  [
    'Ben edited Tea: currency from JPY to USD, amount from ¥1,500 to $10.00',
    'EXPENSE_UPDATED',
    {
      title: 'Tea',
      amount: usd('10.00'),
      changes: [change('currency', 'JPY', 'USD'), change('amount', '1500', '10.00')],
    },
  ],
  [
    'Bid raised by Ben, Oak table, $120.00: top bid from 100 to 120',
    'BID_RAISED',
    { title: 'Oak table', amount: usd('120.00'), changes: [change('topBid', '100', '120')] },
  ],
  ['Poll closed', 'POLL_CLOSED', { actor: null }],
])('%s', (sentence, type, details) => {
  expect(say(type, details)).toBe(sentence);
});
