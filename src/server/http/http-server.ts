import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { fastifyApolloHandler } from '@as-integrations/fastify';
import cors from '@fastify/cors';
import fastify, {
  type FastifyError,
  type FastifyInstance,
  type FastifyRequest,
  type RouteShorthandOptionsWithHandler,
} from 'fastify';
import { GraphQLError } from 'graphql';
import { Refusal } from '../../common/refusal.js';
import { sql } from '../../platform/database/sql.js';
import type { Platform } from '../../platform/platform.js';
import { StartupError } from '../../platform/startup-error.js';
import type { EventDispatcher } from '../../plugins/delivery/event-dispatcher.js';
import type { Plugin } from '../../plugins/plugin.js';
import type { RequestContext } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import type { Endpoint } from '../endpoint.js';
import { wantsEventStream } from '../event-streams/event-stream-request.js';
import { EventStreamServer } from '../event-streams/event-stream-server.js';
import { bodyTooLarge, limitAnonymousBody } from '../limits/body-size.js';
import { LIMITS } from '../limits/limits.js';
import { SocketServer } from '../sockets/socket-server.js';
import { createApollo } from './apollo.js';
import { serveCacheSettings } from './cache-settings.js';
import { finishGet } from './cacheable-gets.js';
import type { OpeningOperation } from './explorers.js';
import { Mount, withinBase } from './mount.js';
import { servePluginRoutes } from './plugin-routes.js';

declare module 'fastify' {
  interface FastifyRequest {
    viewer: Viewer | null;
    /** When its token expires. */
    expiresAtMs: number;
    knowsNobody: boolean;
  }
}

const RECEIVE_TIMEOUT_MS = 120_000;
const CLOSE_IDLE_MS = 50;
const DRAIN_MS = 7000;
const NO_ROUTE = '/outside-BASE_PATH';

const STATUS_OF_CODE: Record<string, number> = {
  UNAUTHENTICATED: 401,
  ACCESS_DENIED: 403,
  NOT_FOUND: 404,
  GROUP_NOT_FOUND: 404,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

/** Fastify's own refusals, such as a body that is not JSON. */
function asRefusal(error: FastifyError, request: FastifyRequest): Refusal | null {
  if (error instanceof GraphQLError && error.extensions.code === 'BAD_REQUEST') return null;
  if (error.statusCode === 413) return bodyTooLarge(request);
  if (error.code === 'ERR_INVALID_URL') return new Refusal('INVALID_INPUT', 'The Host header is not a host name');
  return error.statusCode && error.statusCode < 500 ? new Refusal('INVALID_INPUT', error.message) : null;
}

/** The one port: GraphQL over HTTP, WebSocket and server-sent events, and the health checks. */
export class HttpServer {
  /** For more routes, before `prepare`. */
  readonly routes: FastifyInstance;
  readonly sockets: SocketServer;
  readonly eventStreams: EventStreamServer;
  /** The way in from a server that is someone else's. */
  readonly mount: Mount;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly platform: Platform,
  ) {
    const { BASE_PATH } = platform.settings;
    this.routes = fastify({
      genReqId: () => randomUUID(),
      bodyLimit: LIMITS.signedInBodyBytes,
      requestTimeout: RECEIVE_TIMEOUT_MS,
      // A request on a connection that is still open is answered, and that answer closes the connection.
      return503OnClosing: false,
      rewriteUrl: BASE_PATH ? ({ url = '' }) => withinBase(url, BASE_PATH) ?? NO_ROUTE : undefined,
    });
    this.sockets = new SocketServer(endpoint, BASE_PATH);
    this.eventStreams = new EventStreamServer(endpoint);
    this.mount = new Mount(this.routes, BASE_PATH);
    this.routes.server.on('upgrade', (request, socket, head) => this.sockets.upgrade(request, socket, head));
  }

  async prepare(
    opening: OpeningOperation,
    plugins: readonly Plugin[],
    dispatchers: readonly EventDispatcher[],
  ): Promise<void> {
    const { routes, platform } = this;
    const { CORS_ORIGINS } = platform.settings;
    await routes.register(cors, {
      origin: !CORS_ORIGINS || CORS_ORIGINS.includes('*') ? '*' : CORS_ORIGINS,
      exposedHeaders: ['etag', 'retry-after', 'x-request-id'],
      maxAge: 7200,
    });
    routes.setErrorHandler((error: FastifyError, request, reply) => {
      const errors = this.endpoint.presentErrors([asRefusal(error, request) ?? error], request.id);
      const { code, retryAfterSeconds } = errors[0]?.extensions ?? {};
      if (retryAfterSeconds) reply.header('retry-after', retryAfterSeconds);
      return reply.code(error.statusCode ?? STATUS_OF_CODE[String(code)] ?? 400).send({ errors });
    });
    await this.serveGraphql(opening);
    // They name the schema's types, which INTROSPECTION=false is meant to hide. The demo page needs them.
    if (platform.settings.INTROSPECTION || platform.settings.isDemo) serveCacheSettings(routes, this.endpoint.schema);
    this.serveHealth();
    if (platform.settings.isDemo || platform.settings.METRICS_TOKEN) {
      (await import('./metrics.js')).serveMetrics(routes, this.endpoint, this, dispatchers, platform);
    }

    await servePluginRoutes(routes, this.endpoint, plugins);
    await routes.ready();
  }

  /** Returns the origin, such as http://127.0.0.1:4000. */
  async listen(): Promise<string> {
    const { routes } = this;
    const { HOST: host, PORT: port } = this.platform.settings;
    await routes.listen({ host, port }).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'EADDRINUSE') throw new StartupError(`Port ${port} on ${host} is in use. Set PORT to another`);
      throw error.syscall
        ? new StartupError(`Cannot listen on ${host}:${port} (${error.code}). Check HOST and PORT`)
        : error;
    });
    return `http://${host.includes(':') ? `[${host}]` : host}:${(routes.server.address() as AddressInfo).port}`;
  }

  /** Takes no new connections, and lets the requests in flight finish. */
  async close(): Promise<void> {
    const { server } = this.routes;
    // Node closes only the connections that are idle at the start. One that answers later would be kept alive.
    const sweeper = setInterval(() => server.closeIdleConnections(), CLOSE_IDLE_MS);
    const impatience = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
    this.eventStreams.close();
    await Promise.all([this.sockets.close(), this.mount.close(DRAIN_MS).then(() => this.routes.close())]);
    clearInterval(sweeper);
    clearTimeout(impatience);
  }

  private async serveGraphql(opening: OpeningOperation): Promise<void> {
    const { routes, endpoint } = this;
    const apollo = createApollo(endpoint, this.platform.settings, opening);
    await apollo.start();
    routes.addHook('onClose', () => apollo.stop());
    routes.decorateRequest('viewer', null);
    routes.decorateRequest('expiresAtMs', Infinity);
    routes.decorateRequest('knowsNobody', false);
    const contextOf = ({ viewer, id, raw }: FastifyRequest): RequestContext =>
      endpoint.contextFor(viewer, id, () => endpoint.addressOf(raw));
    const answer = fastifyApolloHandler(apollo, {
      context: (request) => Promise.resolve({ ...contextOf(request), knowsNobody: request.knowsNobody }),
    });
    const route: RouteShorthandOptionsWithHandler = {
      onRequest: async (request, reply) => {
        reply.header('x-request-id', request.id);
        endpoint.meter?.countRequest(wantsEventStream(request) ? 'sse' : 'http');
        Object.assign(request, await endpoint.callerOf(request.raw));
      },
      preParsing: (request, _reply, body, done) => done(null, limitAnonymousBody(request, body)),
      handler: (request, reply) =>
        wantsEventStream(request)
          ? this.eventStreams.serve(request, reply, contextOf(request))
          : answer.call(routes, request, reply),
    };
    routes.get('/graphql', { ...route, onSend: finishGet });
    routes.post('/graphql', route);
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
