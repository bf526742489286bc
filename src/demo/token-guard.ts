import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const LOOPBACK_PEER = /^((::ffff:)?127\.|::1$)/;
const PAGE_ROUTE = /^\/(demo|graphiql)/;

/** Apollo decides from the Accept header whether /graphql is its landing page, so go by what it sent. */
function mayHoldToken(request: FastifyRequest, reply: FastifyReply): boolean {
  const isHtml = String(reply.getHeader('content-type')).startsWith('text/html');
  return isHtml || PAGE_ROUTE.test(request.routeOptions.url ?? '');
}

/**
 * Keeps the demo tokens, a system admin's among them, from other websites open in the same browser. The API allows any
 * origin, so these answers lose that header. A site could also point its own name at 127.0.0.1, which Host gives away.
 */
export function guardDemoTokens(routes: FastifyInstance): void {
  routes.addHook('onSend', (request, reply, payload, done) => {
    if (!mayHoldToken(request, reply)) return done(null, payload);
    reply.removeHeader('access-control-allow-origin').removeHeader('access-control-expose-headers');
    reply.headers({
      'cache-control': 'no-store',
      'cross-origin-resource-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    });
    // A server that Muster is mounted in may listen on any address.
    const isLocal = LOOPBACK_PEER.test(request.socket.remoteAddress ?? '');
    if (isLocal && LOOPBACK_HOST.test(request.headers.host ?? '')) return done(null, payload);
    reply.code(403).type('text/plain; charset=utf-8');
    done(null, 'In demo mode, open this page at localhost, 127.0.0.1 or [::1].\n');
  });
}
