import type { ErrorCode } from '../common/error-codes.js';
import { found, Refusal } from '../common/refusal.js';
import type { Endpoint } from '../server/endpoint.js';
import { execute } from '../server/execute.js';
import { demoClaims, type Username, USERNAMES } from './cast.js';

/** A demo person who uses the API, so that demo data passes every rule of Muster's that real data does. */
export interface Actor {
  readonly id: string;
  /** Returns the value of the operation's one root field. */
  run<Result = { id: string }>(source: string, variables?: Record<string, unknown>): Promise<Result>;
}

export type Actors = Record<Username, Actor>;

/** What an addition to the demo data is told. */
export interface Setting {
  /** The first product of the demo. */
  readonly productId: string;
  readonly now: Date;
}

interface Listed {
  readonly id: string;
  readonly shop: { readonly id: string };
}

/** Refuses if it has been renamed. */
export async function findProduct(actor: Actor, search: string): Promise<Listed> {
  const { nodes } = await actor.run<{ nodes: Listed[] }>(
    'query ($search: String) { products(search: $search, first: 1) { nodes { id shop { id } } } }',
    { search },
  );
  return found(nodes[0], search);
}

async function signIn(endpoint: Endpoint, claims: Record<string, unknown>): Promise<Actor> {
  const run = async <Result>(query: string, variables?: Record<string, unknown>): Promise<Result> => {
    const request = { query, variables, claims };
    const { data, errors: [error] = [] } = await execute<Record<string, Result>>(endpoint, request, {
      skipsGuards: true,
    });
    if (error) throw new Refusal(error.extensions?.code as ErrorCode, error.message);
    return Object.values(data ?? {})[0] as Result;
  };
  return { ...(await run<{ id: string }>('{ me { id } }')), run };
}

export async function signInCast(endpoint: Endpoint): Promise<Actors> {
  const actors = USERNAMES.map(async (username) => [username, await signIn(endpoint, demoClaims(username))]);
  return Object.fromEntries(await Promise.all(actors)) as Actors;
}
