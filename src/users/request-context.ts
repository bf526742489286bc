import 'reflect-metadata';
import { createParameterDecorator } from 'type-graphql';
import { signedIn, type Viewer } from './viewer.js';

export interface RequestContext {
  readonly viewer: Viewer | null;
  readonly requestId: string;
  /** Set only for a query whose sign-in has just shown this, which spares asking whose names they may read. */
  readonly knowsNobody?: boolean;
  /** Whom a limit counts against when there is no token. Calls from within the process share one. */
  readonly address: () => string;
  /** The resolver instances of the app that serves this request. */
  readonly resolvers: { get<Instance>(resolverClass: new (...args: never[]) => Instance): Instance };
}

/** Passes the caller to a resolver, and refuses a request without a token. */
export function Caller(): ReturnType<typeof createParameterDecorator> {
  return createParameterDecorator<RequestContext>(({ context }) => signedIn(context.viewer));
}

/** Passes the caller to a resolver, or null for a request without a token. */
export function CallerIfAny(): ReturnType<typeof createParameterDecorator> {
  return createParameterDecorator<RequestContext>(({ context }) => context.viewer);
}
