import { parse } from 'graphql';
import { certain } from '../common/certain.js';
import type { Settings } from '../platform/settings.js';
import type { Endpoint } from '../server/endpoint.js';
import { demoToken, type Username, USERNAMES } from './cast.js';

/** A demo person who uses the API, so that demo data passes every rule that real data does. */
export interface Actor {
  readonly id: string;
  /** Returns the value of the operation's one root field. */
  run<Result = { id: string }>(source: string, variables?: Record<string, unknown>): Promise<Result>;
}

export type Actors = Record<Username, Actor>;

async function signIn(endpoint: Endpoint, token: string): Promise<Actor> {
  const { viewer } = certain(await endpoint.signIn(`Bearer ${token}`, () => 'demo'), 'the demo person');
  return {
    id: viewer.id,
    async run<Result>(source: string, variables?: Record<string, unknown>) {
      const operation = {
        source,
        document: parse(source),
        operationName: null,
        variables,
        mayCompile: false,
        worstCost: 0,
      };
      const { data, errors } = await endpoint.run(operation, endpoint.contextFor(viewer));
      if (errors?.[0]) throw errors[0].originalError ?? errors[0];
      return Object.values(data ?? {})[0] as Result;
    },
  };
}

export async function signInCast(endpoint: Endpoint, settings: Settings): Promise<Actors> {
  const actors = USERNAMES.map(async (username) => [username, await signIn(endpoint, demoToken(settings, username))]);
  return Object.fromEntries(await Promise.all(actors)) as Actors;
}
