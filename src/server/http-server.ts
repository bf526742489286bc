import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import cors from '@fastify/cors';
import fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import { Refusal } from '../common/refusal.js';
import { sql } from '../platform/database/sql.js';
import type { Platform } from '../platform/platform.js';
import type { Viewer } from '../users/viewer.js';
import { createApollo } from './apollo.js';
import type { Endpoint } from './endpoint.js';
import { SocketServer } from './sockets/socket-server.js';

declare module 'fastify' {
  interface FastifyRequest {
    viewer: Viewer | null;
  }
}

const STATUS_OF_CODE: Record<string, number> = {
  UNAUTHENTICATED: 401,
  INVALID_INPUT: 400,
  LIMIT_EXCEEDED: 413,
  RATE_LIMITED: 429,
  UNAVAILABLE: 503,
};

/** Fastify's own refusals, such as a body that is not JSON. */
function asRefusal(error: FastifyError): Refusal | null {
  if (!error.statusCode || error.statusCode >= 500) return null;
  return new Refusal(error.statusCode === 413 ? 'LIMIT_EXCEEDED' : 'INVALID_INPUT', error.message);
}

/** The one port: GraphQL over HTTP and WebSocket, and the health checks. */
export class HttpServer {
  /** For more routes, before `listen`. */
  readonly routes: FastifyInstance = fastify({ genReqId: () => randomUUID(), bodyLimit: 8_000_000 });
  private readonly sockets: SocketServer;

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
      maxAge: 7200,
    });
    routes.setErrorHandler((error: FastifyError, request, reply) => {
      const errors = this.endpoint.presentErrors([asRefusal(error) ?? error], request.id);
      return reply
        .code(error.statusCode ?? STATUS_OF_CODE[String(errors[0]?.extensions?.code)] ?? 500)
        .send({ errors });
    });
    await this.serveGraphql();
    this.serveHealth();

    await routes.listen({ host, port });
    return `http://${host.includes(':') ? `[${host}]` : host}:${(routes.server.address() as AddressInfo).port}`;
  }

  async close(): Promise<void> {
    await Promise.all([this.sockets.close(), this.routes.close()]);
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
      onRequest: async (request) => {
        request.viewer = (await endpoint.authenticator.authenticate(request.headers.authorization))?.viewer ?? null;
      },
      handler: fastifyApolloHandler(apollo, {
        context: (request) => Promise.resolve(endpoint.contextFor(request.viewer, request.id)),
      }),
    });
  }

  private serveHealth(): void {
    this.routes.get('/healthz', () => ({ status: 'alive' }));
    this.routes.get('/readyz', async (_request, reply) => {
      try {
        await this.platform.database.rows(sql`SELECT 1`);
        return { status: 'ready' };
      } catch {
        return reply.code(503).send({ status: 'the database is unreachable' });
      }
    });
  }
}
