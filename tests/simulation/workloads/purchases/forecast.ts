import { expect } from 'vitest';
import { ApiError } from '../../../support/client.js';
import type { Actor } from '../../clients/actor.js';
import type { SeatGroup } from './seat-group.js';

export type Verdict = boolean | 'maybe';

/** Codes, each with whether a cause for it stood in a request's way. */
export type Forecast = [code: string, stands: Verdict][];

/** What a race for a group's seats may end in. */
export const SEAT_REFUSALS = [
  ...['GROUP_FULL', 'GROUP_NOT_OPEN', 'NOT_ENOUGH_SEATS', 'SEAT_LIMIT_EXCEEDED'],
  ...['PARTICIPATION_CLOSED', 'PRODUCT_UNAVAILABLE'],
];

export function expectNoObstacle(forecast: Forecast, what: string) {
  const certain = forecast.filter(([, stands]) => stands === true);
  expect(certain, `what should have stopped ${what}`).toEqual([]);
}

/**
 * A refusal must have a cause, and an accepted request none that is certain. The forecast is made once the reply is in,
 * because by then the model knows what else was under way.
 */
export async function asForecast<Reply>(request: Promise<Reply>, what: string, forecast: () => Forecast) {
  const reply = await request.catch((error: unknown) => {
    if (!(error instanceof ApiError)) throw error;
    const possible = forecast().flatMap(([code, stands]) => (stands ? [code] : []));
    expect(possible, `the causes for refusing ${what} with "${error.message}"`).toContain(error.code);
    throw error;
  });
  expectNoObstacle(forecast(), what);
  return reply;
}

/** For a group that was open when the round began. */
export function ofClosing({ offer }: SeatGroup): Forecast {
  return [['GROUP_NOT_OPEN', offer.unlessRaced(false)]];
}

/** For seats that are bought or brought. */
export function ofArriving(group: SeatGroup, buyer: Actor, seats: number): Forecast {
  const { offer } = group;
  return [
    ...ofClosing(group),
    ['NOT_ENOUGH_SEATS', offer.unlessRaced(seats > group.seatsLeft)],
    ['SEAT_LIMIT_EXCEEDED', group.seatsOf(buyer) + seats > offer.deal.limit],
    ['PARTICIPATION_CLOSED', group.movedOut.has(buyer.id)],
  ];
}
