import { expect } from 'vitest';
import { test } from '../../support/world.js';
import { soloTrip } from './trip.js';

test('search ignores accents, and takes a text of any length', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const longest = 'Taxi à Orly. '.repeat(39).slice(0, 500);
  for (const description of ['Crêpes', 'crepes', longest]) await ann.add('1', { description });
  const count = async (search: string) => (await trip.expenses({ search })).totalCount;

  expect(await count('crepes')).toBe(2);
  expect(await count('CRÊPES')).toBe(2);
  expect(await count(longest)).toBe(1);
  expect(await count(`${longest}!`)).toBe(0);
});
