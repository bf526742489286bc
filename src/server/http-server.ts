import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import cors from '@fastify/cors';
import fastify, { type FastifyError, type FastifyInstance, type FastifyRequest } from 'fastify';
import { Refusal } from '../common/refusal.js';
import { sql } from '../platform/database/sql.js';
import type { Platform } from '../platform/platform.js';
import type { Viewer } from '../users/viewer.js';
import { createApollo } from './apollo.js';
import type { Endpoint } from './endpoint.js';
import { bodyTooLarge, limitAnonymousBody } from './limits/body-size.js';
import { LIMITS } from './limits/limits.js';
import { SocketServer } from './sockets/socket-server.js';

declare module 'fastify' {
  interface FastifyRequest {
    viewer: Viewer | null;
  }
}

const RECEIVE_TIMEOUT_MS = 120_000;
const CLOSE_IDLE_MS = 50;
const DRAIN_MS = 7000;

const STATUS_OF_CODE: Record<string, number> = {
  UNAUTHENTICATED: 401,
  INVALID_INPUT: 400,
  RATE_LIMITED: 429,
  UNAVAILABLE: 503,
};

/** Fastify's own refusals, such as a body that is not JSON. */
function asRefusal(error: FastifyError, request: FastifyRequest): Refusal | null {
  if (error.statusCode === 413) return bodyTooLarge(request);
  if (error.code === 'ERR_INVALID_URL') return new Refusal('INVALID_INPUT', 'The Host header is not a host name');
  return error.statusCode && error.statusCode < 500 ? new Refusal('INVALID_INPUT', error.message) : null;
}

/** The one port: GraphQL over HTTP and WebSocket, and the health checks. */
export class HttpServer {
  /** For more routes, before `listen`. */
  readonly routes: FastifyInstance = fastify({
    genReqId: () => randomUUID(),
    bodyLimit: LIMITS.signedInBodyBytes,
    requestTimeout: RECEIVE_TIMEOUT_MS,
    // A request on a connection that is still open is answered, and that answer closes the connection.
    return503OnClosing: false,
  });
  readonly sockets: SocketServer;
  /** While this says what is still missing, /readyz says no. */
  unreadyBecause: string | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly platform: Platform,
  ) {
    this.sockets = new SocketServer(this.routes.server, endpoint);
  }

  /** Returns the origin, such as http://127.0.0.1:4000. */
  async listen(): Promise<string> {
    const { routes, platform } = this;
    const { HOST: host, PORT: port, CORS_ORIGINS } = platform.settings;
    await routes.register(cors, {
      origin: !CORS_ORIGINS || CORS_ORIGINS.includes('*') ? '*' : CORS_ORIGINS,
      exposedHeaders: ['retry-after', 'x-request-id'],
      maxAge: 7200,
    });
    routes.setErrorHandler((error: FastifyError, request, reply) => {
      const errors = this.endpoint.presentErrors([asRefusal(error, request) ?? error], request.id);
      const { code, retryAfterSeconds } = errors[0]?.extensions ?? {};
      if (retryAfterSeconds) reply.header('retry-after', retryAfterSeconds);
      return reply.code(error.statusCode ?? STATUS_OF_CODE[String(code)] ?? 500).send({ errors });
    });
    await this.serveGraphql();
    this.serveHealth();
    if (platform.settings.isDemo || platform.settings.METRICS_TOKEN) {
      (await import('./metrics.js')).serveMetrics(routes, this.endpoint, this.sockets, platform);
    }

    await routes.listen({ host, port });
    return `http://${host.includes(':') ? `[${host}]` : host}:${(routes.server.address() as AddressInfo).port}`;
  }

  /** Takes no new connections, and lets the requests in flight finish. */
  async close(): Promise<void> {
    const { server } = this.routes;
    // Node closes only the connections that are idle at the start. One that answers later would be kept alive.
    const sweeper = setInterval(() => server.closeIdleConnections(), CLOSE_IDLE_MS);
    const impatience = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
    await Promise.all([this.sockets.close(), this.routes.close()]);
    clearInterval(sweeper);
    clearTimeout(impatience);
  }

  private async serveGraphql(): Promise<void> {
    const { routes, endpoint } = this;
    const apollo = createApollo(endpoint, this.platform.settings);
    await apollo.start();
    routes.addHook('onClose', () => apollo.stop());
    routes.decorateRequest('viewer', null);
    routes.route({
      url: '/graphql',
      method: ['GET', 'POST'],
      onRequest: async (request, reply) => {
        reply.header('x-request-id', request.id);
        endpoint.meter?.countRequest('http');
        const address = (): string => endpoint.addressOf(request.raw);
        request.viewer = (await endpoint.signIn(request.headers.authorization, address))?.viewer ?? null;
        await endpoint.throttle(request.viewer, address);
      },
      preParsing: (request, _reply, body, done) => done(null, limitAnonymousBody(request, body)),
      handler: fastifyApolloHandler(apollo, {
        context: (request) => Promise.resolve(endpoint.contextFor(request.viewer, request.id)),
      }),
    });
  }

  private serveHealth(): void {
    this.routes.get('/healthz', () => ({ status: 'alive' }));
    this.routes.get('/readyz', async (_request, reply) => {
      if (this.unreadyBecause) return reply.code(503).send({ status: this.unreadyBecause });
      try {
        await this.platform.database.rows(sql`SELECT 1`);
        return { status: 'ready' };
      } catch {
        return reply.code(503).send({ status: 'the database is unreachable' });
      }
    });
  }
}
