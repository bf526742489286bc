import { createHash } from 'node:crypto';
import type { onSendHookHandler } from 'fastify';

/** For an answer to a GET with no token and no error. A browser asks each time, and a shared cache once a second. */
export const PUBLIC_CACHE_CONTROL = 'public, max-age=0, s-maxage=1';

/** A proxy that compresses an answer marks its tag as weak, and the client sends it back so. */
function namesTag(ifNoneMatch: string, tag: string): boolean {
  return ifNoneMatch.split(',').some((given) => ['*', tag, `W/${tag}`].includes(given.trim()));
}

/** Gives a public answer its ETag, or 304 in its place, and keeps every other answer out of caches. */
export const finishGet: onSendHookHandler = (request, reply, payload, done) => {
  if (reply.getHeader('cache-control') !== PUBLIC_CACHE_CONTROL) {
    reply.header('cache-control', 'no-store');
    return done(null, payload);
  }
  const representation = `${String(reply.getHeader('content-type'))}\n${String(payload)}`;
  const tag = `"${createHash('sha256').update(representation).digest('base64url')}"`;
  // Accept chooses between two kinds of JSON, a stream and the Sandbox page. CORS may have named Origin already.
  const vary = [reply.getHeader('vary') ?? [], 'Authorization', 'Accept'].flat().join(', ');
  reply.headers({ etag: tag, vary });
  if (!namesTag(request.headers['if-none-match'] ?? '', tag)) return done(null, payload);
  reply.code(304).removeHeader('content-type');
  done(null, null);
};
