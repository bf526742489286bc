import type { Data } from '../../clients/actor.js';
import type { Act } from './acts/act.js';
import { type Model, Refused, refuseIf } from './model.js';

export interface Outcome {
  act: Act;
  /** The code, if the server refused. */
  refusal?: string;
  reply: Data;
  /** The answer was lost, and `reply` is what a look found. */
  wasLookedUp?: boolean;
}

/** The model after the act, or the code with which the rules refuse it. */
export function predict(model: Model, act: Act, reply: Data = {}): Model | string {
  const copy = structuredClone(model);
  try {
    refuseIf(copy.people[act.by.id]?.isSuspended, 'SUSPENDED');
    act.apply(copy, reply);
    return copy;
  } catch (error) {
    if (error instanceof Refused) return error.message;
    throw error;
  }
}

/** What vanishes between a server's first look and its lock is refused by a later check, with that one's code. */
const VANISHED = ['NOT_FOUND', 'ACCESS_DENIED', 'GROUP_NOT_FOUND', 'INVALID_INPUT'];

/** The model after each order of the acts in which the rules give these outcomes. */
export function explanations(model: Model, outcomes: Outcome[], isRace = outcomes.length > 1): Model[] {
  if (outcomes.length === 0) return [model];
  return outcomes.flatMap(({ act, refusal, reply }, index) => {
    const [predicted, rest] = [predict(model, act, reply), outcomes.toSpliced(index, 1)];
    if (typeof predicted !== 'string') return refusal ? [] : explanations(predicted, rest, isRace);
    const hasVanished = isRace && predicted === 'NOT_FOUND' && VANISHED.includes(refusal ?? '');
    return predicted === refusal || hasVanished ? explanations(model, rest, isRace) : [];
  });
}
