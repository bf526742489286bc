import { randomUUID } from 'node:crypto';
import type { ExecutionResult, FormattedExecutionResult, GraphQLFormattedError, GraphQLSchema } from 'graphql';
import type { Log } from '../platform/log.js';
import type { Authenticator } from '../users/authenticator.js';
import type { RequestContext } from '../users/request-context.js';
import type { Viewer } from '../users/viewer.js';
import { CompiledQueries, type Operation } from './compiled-queries.js';
import { presentError } from './present-error.js';

/** What HTTP and WebSocket share, so that an operation is treated the same whichever way it came. */
export class Endpoint {
  private readonly queries: CompiledQueries;

  constructor(
    readonly schema: GraphQLSchema,
    private readonly resolvers: RequestContext['resolvers'],
    readonly authenticator: Authenticator,
    readonly log: Log,
  ) {
    this.queries = new CompiledQueries(schema);
  }

  contextFor(viewer: Viewer | null, requestId: string = randomUUID()): RequestContext {
    return { viewer, requestId, resolvers: this.resolvers };
  }

  /** For a query or a mutation. */
  run(operation: Operation, context: RequestContext): Promise<ExecutionResult> {
    return this.queries.run(operation, context);
  }

  presentErrors(errors: readonly unknown[], requestId: string): GraphQLFormattedError[] {
    return errors.map((error) => presentError(error, requestId, this.log));
  }

  present({ data, errors }: ExecutionResult, requestId: string): FormattedExecutionResult {
    return errors ? { errors: this.presentErrors(errors, requestId), data } : { data };
  }
}
