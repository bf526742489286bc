import { expect, vi } from 'vitest';
import { DAY_MS } from '../../../src/platform/clock.js';
import { DeleteGroupDocument } from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { among, soloTrip, tripOfThree } from './trip.js';

test('a monthly series from 31 January falls on 28 February and then on 31 March', async ({ world }) => {
  world.clock.set('2031-01-31T12:00:00Z');
  const { trip, ann } = await tripOfThree(world);
  await ann.add('10', { repeat: 'MONTHLY' });

  await world.pass(27 * DAY_MS);
  expect(await trip.dates()).toEqual(['2031-01-31']);
  await world.pass(32 * DAY_MS);

  expect(await trip.dates()).toEqual(['2031-01-31', '2031-02-28', '2031-03-31']);
  expect(await trip.balances()).toEqual({ Ann: '20.00', Bob: '-10.00', Cat: '-10.00' });
  expect((await trip.log()).at(-1)).toMatchObject({ type: 'EXPENSE_ADDED', actor: null });
});

test('a series that starts in the past is caught up at once', async ({ world }) => {
  world.clock.set('2032-03-01T12:00:00Z');
  const { trip, ann } = await soloTrip(world);

  const first = await ann.add('10', { repeat: 'YEARLY', date: '2028-02-29' });

  expect(first).toMatchObject({ date: '2028-02-29', repeat: 'YEARLY' });
  expect(await trip.dates()).toEqual(['2028-02-29', '2029-02-28', '2030-02-28', '2031-02-28', '2032-02-29']);
});

test('a series starts at most 1,000 occurrences back', async ({ world }) => {
  world.clock.set('2031-01-15T12:00:00Z');
  const { trip, ann } = await soloTrip(world);

  expect(await refusal(ann.add('1', { repeat: 'MONTHLY', date: '1947-08-15' }))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'date',
  });
  await ann.add('1', { repeat: 'MONTHLY', date: '1947-09-15' });

  expect((await trip.expenses({ first: 0 })).totalCount).toBe(1001);
});

test('a series among a thousand people starts at most 499 occurrences back', async ({ world }) => {
  world.clock.set('2031-01-15T12:00:00Z');
  const { ann } = await soloTrip(world);
  await ann.import(`Date,Description,Category,Cost,Currency,${Array.from({ length: 999 }, (_, index) => `P${index}`)}`);

  expect(await refusal(ann.add('1', { repeat: 'MONTHLY', date: '1980-01-15' }))).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: 'A series among so many people cannot start more than 499 occurrences back',
  });
});

test.for(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])(
  'days are the same on a server in %s',
  async (zone, { world, onTestFinished }) => {
    vi.stubEnv('TZ', zone);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(new Date().getTimezoneOffset()).not.toBe(0);
    world.clock.set('2031-03-31T10:30:00Z');
    const { trip, ann } = await soloTrip(world);

    await ann.add('1', { repeat: 'MONTHLY', date: '2031-01-31' });
    await ann.add('1');

    expect(await trip.dates()).toEqual(['2031-01-31', '2031-02-28', '2031-03-31', '2031-03-31']);
  },
);

test('a series that starts in the future has its first occurrence once', async ({ world }) => {
  world.clock.set('2031-01-01T12:00:00Z');
  const { trip, ann } = await soloTrip(world);
  await ann.add('10', { repeat: 'WEEKLY', date: '2031-01-10' });

  await world.pass(9 * DAY_MS);
  expect(await trip.dates()).toEqual(['2031-01-10']);
  await world.pass(7 * DAY_MS);
  expect(await trip.dates()).toEqual(['2031-01-10', '2031-01-17']);
});

test('a delayed job adds an occurrence at midnight, without waiting for the sweep', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  world.clock.set('2031-01-07T23:59:59.200Z');

  await ann.add('10', { repeat: 'WEEKLY', date: '2031-01-01' });

  await expect.poll(() => trip.dates(), { timeout: 5000 }).toEqual(['2031-01-01', '2031-01-08']);
});

test('the next occurrence copies the newest one that is not deleted', async ({ world }) => {
  world.clock.set('2031-01-15T12:00:00Z');
  const { trip, ann } = await soloTrip(world);
  await ann.add('10', { repeat: 'WEEKLY', date: '2031-01-01' });
  const [third, second, first] = (await trip.expenses()).nodes;
  await ann.edit(second!, { amount: '12', date: '2031-01-09' });
  await ann.edit(first!, { amount: '5' });
  await ann.delete(third!);

  await world.pass(7 * DAY_MS);

  expect((await trip.expenses()).nodes.map(({ date, amount }) => `${date} ${amount.amount}`)).toEqual([
    '2031-01-22 12.00',
    '2031-01-09 12.00',
    '2031-01-01 5.00',
  ]);
});

test('an edit starts a series, moves its start, changes its period and ends it', async ({ world }) => {
  world.clock.set('2031-01-01T12:00:00Z');
  const { trip, ann } = await soloTrip(world);
  const expense = await ann.add('10');

  await ann.edit(expense, { repeat: 'WEEKLY' });
  await ann.edit(expense, { date: '2031-01-02' });
  await world.pass(8 * DAY_MS);
  await ann.edit(expense, { repeat: 'MONTHLY' });
  // No sweep: what fell due is added all the same before the series ends.
  world.clock.advance(31 * DAY_MS);
  await ann.edit(expense, { repeat: null });
  await world.pass(90 * DAY_MS);

  expect(await trip.dates()).toEqual(['2031-01-02', '2031-01-09', '2031-02-09']);
  expect((await trip.expenses()).nodes.map(({ repeat }) => repeat)).toEqual([null, null, null]);
});

test('deleting its only expense ends a series', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);

  expect((await ann.delete(await ann.add('10', { repeat: 'WEEKLY' }))).repeat).toBeNull();
  await world.pass(7 * DAY_MS);

  expect(await trip.dates()).toEqual([]);
});

test('a series ends when one of its people leaves, and the others go on', async ({ world }) => {
  const { trip, ann, bob, cat } = await tripOfThree(world);
  await ann.add('10', { description: 'With Bob', repeat: 'WEEKLY', split: among(bob) });
  await ann.add('10', { description: 'With Cat', repeat: 'WEEKLY', split: among(cat) });
  await bob.pay(ann, '10');

  await bob.leave();
  await world.pass(7 * DAY_MS);

  expect((await trip.expenses({ search: 'Bob' })).nodes).toMatchObject([{ repeat: null }]);
  expect((await trip.expenses({ search: 'Cat' })).totalCount).toBe(2);
});

test('nobody leaves ahead of an occurrence that is due but not yet added', async ({ world }) => {
  const { ann, bob } = await tripOfThree(world);
  await ann.add('10', { repeat: 'WEEKLY', split: among(bob) });
  await bob.pay(ann, '10');

  world.clock.advance(7 * DAY_MS);

  expect(await outcome(bob.leave())).toBe('UNSETTLED_BALANCE');
});

test('a series ends when its group is deleted', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  await ann.add('10', { repeat: 'WEEKLY' });

  await ann.person.run(DeleteGroupDocument, { groupId: trip.id });
  await world.pass(7 * DAY_MS);

  expect((await trip.expenses()).nodes).toMatchObject([{ repeat: null }]);
});

test('two servers that find one occurrence due add it once', async ({ world }) => {
  world.clock.set('2030-01-01T12:00:00Z');
  const sibling = await world.sibling();
  const { trip, ann } = await tripOfThree(world);
  await ann.add('3', { repeat: 'WEEKLY' });

  await world.race(trip.id, () => Promise.all([world.pass(7 * DAY_MS), sibling.pass(0)]));

  expect(await trip.dates()).toEqual(['2030-01-01', '2030-01-08']);
  expect((await trip.balances()).Ann).toBe('4.00');
});
