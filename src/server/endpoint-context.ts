import type { Context } from '../plugins/host.js';
import type { RequestContext } from '../users/request-context.js';

/** The context of an operation, which serves both Muster's resolvers and those of plugins. */
export interface EndpointContext extends RequestContext, Context {
  /** For the demo data, which must be made whatever rules the plugins add. */
  readonly skipsGuards?: boolean;
}
