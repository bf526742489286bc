import type { FastifyReply, FastifyRequest } from 'fastify';
import { getOperationAST, OperationTypeNode } from 'graphql';
import type { RequestContext } from '../../users/request-context.js';
import type { AdmittedOperation, Endpoint } from '../endpoint.js';
import { LIMITS, limitExceeded } from '../limits/limits.js';
import { type Results, subscribe } from '../subscriptions/subscribe.js';
import { KEEP_ALIVE_MS } from '../subscriptions/subscriber.js';
import { watchExpiry } from '../subscriptions/token-expiry.js';
import { badRequest, parametersOf } from './event-stream-request.js';
import { EventWriter, sendOnlyEvent } from './event-writer.js';

/**
 * The graphql-sse protocol, with a request for each operation. That package's own handler is not used, because it
 * queues without bound for a slow reader and cannot send a result that is rendered already.
 */
export class EventStreamServer {
  /** By user, or by address for visitors. */
  private readonly writers = new Map<string, Set<EventWriter>>();
  private keepAliveTimer: NodeJS.Timeout | undefined;
  private isClosing = false;

  constructor(private readonly endpoint: Endpoint) {}

  get streamCount(): number {
    return this.allWriters().length;
  }

  /** For a request that is signed in and counted already. */
  async serve(request: FastifyRequest, reply: FastifyReply, context: RequestContext): Promise<FastifyReply> {
    const { endpoint } = this;
    const parameters = parametersOf(request);
    const reading = endpoint.documents.read(parameters.query);
    const admitted = 'errors' in reading ? reading : endpoint.admit(reading, parameters);
    if ('errors' in admitted) return sendOnlyEvent(reply, endpoint.present(admitted, request.id));

    const type = getOperationAST(admitted.document, admitted.operationName)?.operation;
    if (type === OperationTypeNode.SUBSCRIPTION) return this.stream(admitted, reply, context);
    if (type === OperationTypeNode.MUTATION && request.method !== 'POST') {
      reply.header('allow', 'POST');
      throw badRequest('A mutation must be sent by POST', 405);
    }
    return sendOnlyEvent(reply, endpoint.present(await endpoint.run(admitted, context), request.id));
  }

  /** Ends every stream in a way on which clients reconnect. */
  close(): void {
    this.isClosing = true;
    clearInterval(this.keepAliveTimer);
    for (const writer of this.allWriters()) writer.interrupt();
  }

  private async stream(
    operation: AdmittedOperation,
    reply: FastifyReply,
    context: RequestContext,
  ): Promise<FastifyReply> {
    const { endpoint } = this;
    const caller = context.viewer?.id ?? context.address();
    const closed = new AbortController();
    const writer = new EventWriter(reply, () => closed.abort());
    const results = await subscribe(endpoint, operation, context, writer);
    if (!(Symbol.asyncIterator in results)) return sendOnlyEvent(reply, endpoint.present(results, context.requestId));

    // Counted after the wait, so that requests which start together cannot all take the last place.
    const writers = this.writers.get(caller) ?? new Set();
    const limit = LIMITS.eventStreamsOfCaller;
    if (writers.size >= limit) {
      await results.return?.();
      const errors = [limitExceeded(`A caller has at most ${limit} event streams at once`, limit)];
      return sendOnlyEvent(reply, endpoint.present({ errors }, context.requestId));
    }
    this.writers.set(caller, writers.add(writer));
    closed.signal.addEventListener('abort', () => {
      writers.delete(writer);
      if (writers.size === 0) this.writers.delete(caller);
      void results.return?.();
    });

    writer.open();
    if (this.isClosing || writer.isGone()) {
      writer.interrupt();
      return reply;
    }
    const token = { viewer: context.viewer, expiresAtMs: reply.request.expiresAtMs };
    const stopWatching = watchExpiry(token, endpoint.authenticator.erasures, () => writer.interrupt());
    closed.signal.addEventListener('abort', stopWatching);
    this.keepAliveTimer ??= setInterval(() => this.allWriters().forEach((each) => each.keepAlive()), KEEP_ALIVE_MS);
    await this.forward(results, writer, context.requestId);
    return reply;
  }

  private async forward(results: Results, writer: EventWriter, requestId: string): Promise<void> {
    try {
      for await (const result of results) await writer.send(this.endpoint.present(result, requestId));
    } catch (error) {
      await writer.send({ errors: this.endpoint.presentErrors([error], requestId) });
    }
    writer.complete();
  }

  private allWriters(): EventWriter[] {
    return [...this.writers.values()].flatMap((writers) => [...writers]);
  }
}
