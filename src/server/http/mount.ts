import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, HTTPMethods } from 'fastify';

const DRAIN_POLL_MS = 25;
// A browser's preflight is ours if any of these is.
const PREFLIGHT_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** With what Express and its like add. */
type HostedRequest = IncomingMessage & { originalUrl?: string; body?: unknown };

/** The URL without BASE_PATH, or null if it lies outside. */
export function withinBase(url: string, basePath: string): string | null {
  if (!url.startsWith(basePath)) return null;
  const rest = url.slice(basePath.length);
  if (basePath === '' || rest.startsWith('/')) return rest;
  return /^(\?|$)/.test(rest) ? `/${rest}` : null;
}

/** The body of a request that the host has read already, as near to what was sent as can be. */
function replayedBody(request: HostedRequest): Readable {
  const { body, headers } = request;
  if (body === undefined) throw new Error('The body was read before Muster got the request. Mount Muster earlier');
  const bytes = Buffer.from(typeof body === 'string' || body instanceof Buffer ? body : JSON.stringify(body));
  headers['content-length'] = String(bytes.length);
  delete headers['transfer-encoding'];
  return Readable.from([bytes], { objectMode: false });
}

/** Muster's routes, inside a server that is someone else's. */
export class Mount {
  private inFlight = 0;
  private isClosed = false;

  constructor(
    private readonly routes: FastifyInstance,
    private readonly basePath: string,
  ) {
    routes.addHook('preParsing', ({ raw }, _reply, body, done) =>
      done(null, raw.readableDidRead ? replayedBody(raw) : body),
    );
  }

  handle(request: HostedRequest, response: ServerResponse, next?: () => void): void {
    // Express cuts off the path that it mounts at. With BASE_PATH, that is done here.
    const url = (this.basePath && request.originalUrl) || request.url || '/';
    if (next && !this.isOurs(request.method ?? 'GET', url)) return next();
    if (this.isClosed) return void response.writeHead(503, { 'retry-after': '1' }).end();

    this.inFlight++;
    response.once('close', () => this.inFlight--);
    request.url = url;
    this.routes.routing(request, response);
  }

  /** Takes no more requests, and waits so long for those in flight. */
  async close(waitMs: number): Promise<void> {
    this.isClosed = true;
    for (const giveUpAt = Date.now() + waitMs; this.inFlight > 0 && Date.now() < giveUpAt;) await sleep(DRAIN_POLL_MS);
  }

  private isOurs(method: string, fullUrl: string): boolean {
    const url = withinBase(fullUrl, this.basePath);
    const methods = (method === 'OPTIONS' ? PREFLIGHT_METHODS : [method]) as HTTPMethods[];
    return url !== null && methods.some((wanted) => this.routes.findRoute({ method: wanted, url }) !== null);
  }
}
