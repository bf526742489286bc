import { type Readable, Transform } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import type { Refusal } from '../../common/refusal.js';
import { LIMITS, limitExceeded } from './limits.js';

export function bodyTooLarge({ viewer, routeOptions }: FastifyRequest): Refusal {
  const lacksToken = !viewer && routeOptions.url === '/graphql';
  const limit = lacksToken ? LIMITS.anonymousBodyBytes : routeOptions.bodyLimit;
  const message = `A request body holds at most ${limit} bytes${lacksToken ? ' without a token' : ''}`;
  return Object.assign(limitExceeded(message, limit), { statusCode: 413 });
}

/** Fastify has one limit for a route, that of signed-in callers. This adds the lower one. */
export function limitAnonymousBody(request: FastifyRequest, body: Readable): Readable {
  if (request.viewer) return body;
  if (Number(request.headers['content-length']) > LIMITS.anonymousBodyBytes) throw bodyTooLarge(request);
  if (!request.headers['transfer-encoding']) return body;

  let bytes = 0;
  const counted = new Transform({
    transform(chunk: Buffer, _encoding, pass) {
      bytes += chunk.length;
      pass(bytes > LIMITS.anonymousBodyBytes ? bodyTooLarge(request) : null, chunk);
    },
  });
  // Fastify listens only while it reads the body, and it reads none for a GET.
  counted.on('error', () => undefined);
  return body.on('error', (error) => counted.destroy(error)).pipe(counted);
}
