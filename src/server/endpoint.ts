import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import {
  type ExecutionResult,
  type FormattedExecutionResult,
  getOperationAST,
  GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
} from 'graphql';
import { certain } from '../common/certain.js';
import { Refusal } from '../common/refusal.js';
import type { Log } from '../platform/log.js';
import type { Platform } from '../platform/platform.js';
import { RateLimit } from '../platform/rate-limits.js';
import type { Host } from '../plugins/host.js';
import type { Authenticator, SignIn } from '../users/authenticator.js';
import type { RequestContext } from '../users/request-context.js';
import type { Viewer } from '../users/viewer.js';
import type { EndpointContext } from './endpoint-context.js';
import { CompiledQueries } from './execution/compiled-queries.js';
import { Documents, type Rejection, type ValidDocument } from './execution/documents.js';
import { interpret } from './execution/interpreter.js';
import type { Operation } from './execution/operation.js';
import { clientAddresses } from './limits/client-address.js';
import { assertModestVariables } from './limits/variable-size.js';
import { presentError } from './present-error.js';

// Compiled code repeats a selection for each type of an interface, so nested interfaces make it grow exponentially.
const MAX_COMPILED_FIELDS = 3000;
const MAX_ERRORS = 100;
const OWN_ADDRESS = (): string => 'this process';

export type Transport = 'http' | 'websocket' | 'sse';

/** An operation that is within every limit. */
export interface AdmittedOperation extends Operation {
  readonly mayCompile: boolean;
  /** With the largest pages that its variables could ask for. */
  readonly worstCost: number;
}

export interface TrafficMeter {
  countRequest(transport: Transport): void;
  countError(code: string): void;
  timeOperation(seconds: number): void;
}

/** What HTTP, WebSocket and server-sent events share, so that an operation is treated the same whichever way it came. */
export class Endpoint {
  readonly documents: Documents;
  readonly log: Log;
  readonly addressOf: (request: IncomingMessage) => string;
  /** Set when metrics are on. */
  meter: TrafficMeter | undefined;
  private readonly queries: CompiledQueries;
  private readonly rateLimit: RateLimit | undefined;

  constructor(
    readonly schema: GraphQLSchema,
    private readonly resolvers: RequestContext['resolvers'],
    readonly muster: Host,
    readonly authenticator: Authenticator,
    { settings, redis, log }: Platform,
  ) {
    this.log = log;
    this.documents = new Documents(schema, settings.INTROSPECTION);
    this.queries = new CompiledQueries(schema, settings.COMPILE_AFTER_RUNS);
    this.addressOf = clientAddresses(settings.TRUST_PROXY);
    const perMinute = settings.RATE_LIMIT_PER_MINUTE;
    this.rateLimit = perMinute > 0 ? new RateLimit(redis, 'requests', perMinute, 'Too many requests') : undefined;
  }

  /** Null without a token. A bad token counts against the rate limit of its address. */
  async signIn(authorization: unknown, address: () => string): Promise<SignIn | null> {
    try {
      return await this.authenticator.authenticate(authorization);
    } catch (error) {
      await this.throttle(null, address);
      throw error;
    }
  }

  /** Who sends an HTTP request, which this counts. */
  async callerOf(request: IncomingMessage): Promise<SignIn | null> {
    const address = (): string => this.addressOf(request);
    const caller = await this.signIn(request.headers.authorization, address);
    await this.throttle(caller?.viewer ?? null, address);
    return caller;
  }

  /** Counts one request, and refuses it past the rate limit. */
  throttle(viewer: Viewer | null, address: () => string): Promise<void> | undefined {
    return this.rateLimit?.take(viewer?.id ?? address());
  }

  /** Counts the opening of a socket. It has an allowance of its own, so that reconnecting costs no requests. */
  throttleSocket(viewer: Viewer | null, address: () => string): Promise<void> | undefined {
    return this.rateLimit?.take(`socket ${viewer?.id ?? address()}`);
  }

  /** Checks the limits that depend on the request as well as on its document. */
  admit(
    { source, document, costs }: ValidDocument,
    { operationName, variables }: Partial<Pick<Operation, 'operationName' | 'variables'>>,
  ): AdmittedOperation | Rejection {
    const operation = getOperationAST(document, operationName);
    if (!operation) {
      const message = operationName
        ? `Unknown operation named "${operationName}".`
        : 'Must provide operation name if query contains multiple operations.';
      return { errors: [new GraphQLError(message, { extensions: { code: 'OPERATION_RESOLUTION_FAILURE' } })] };
    }
    try {
      const cost = certain(costs.get(operation), 'the cost');
      assertModestVariables(variables);
      cost.assertAffordable(variables ?? {});
      const mayCompile = cost.compiledFields <= MAX_COMPILED_FIELDS;
      return { source, document, operationName, variables, mayCompile, worstCost: cost.worstCost };
    } catch (error) {
      if (error instanceof Refusal) return { errors: [error] };
      throw error;
    }
  }

  contextFor(viewer: Viewer | null, requestId: string = randomUUID(), address = OWN_ADDRESS): EndpointContext {
    return { viewer, requestId, address, resolvers: this.resolvers, muster: this.muster };
  }

  /** For a query or a mutation. */
  run(operation: AdmittedOperation, context: RequestContext): Promise<ExecutionResult> {
    const result = operation.mayCompile
      ? this.queries.run(operation, context)
      : interpret(this.schema, operation, context);
    const { meter } = this;
    if (!meter) return result;
    const startedAtMs = performance.now();
    return result.finally(() => meter.timeOperation((performance.now() - startedAtMs) / 1000));
  }

  presentErrors(errors: readonly unknown[], requestId: string): GraphQLFormattedError[] {
    const presented = errors.slice(0, MAX_ERRORS).map((error) => presentError(error, requestId, this.log));
    for (const code of new Set(presented.map(({ extensions }) => String(extensions?.code)))) {
      this.meter?.countError(code);
      this.log.debug({ requestId, code }, 'A request was refused');
    }
    return presented;
  }

  present({ data, errors }: ExecutionResult, requestId: string): FormattedExecutionResult {
    return errors ? { errors: this.presentErrors(errors, requestId), data } : { data };
  }
}
