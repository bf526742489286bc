import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { FastifyReply } from 'fastify';

const BUILT_PAGES = new URL('../../../dist/web/', import.meta.url);

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

// GraphiQL sets styles from its code, and its style sheet carries its fonts.
const PAGE_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; img-src 'self' data:; frame-ancestors 'none'";

const ASSET_NAME = /^[\w-]{1,100}(\.[\w-]{1,30}){1,4}$/;

/** Files are read for each request, so a server whose pages nobody opens holds none of them. */
async function send(reply: FastifyReply, path: string, headers: Record<string, string>): Promise<FastifyReply> {
  try {
    const contents = await readFile(new URL(path, BUILT_PAGES));
    return reply.headers({ ...headers, 'content-type': CONTENT_TYPES[extname(path)] }).send(contents);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    return reply.code(404).send(`${path} is not among the built pages. \`npm run build\` makes them.\n`);
  }
}

/** Sends a page that Vite built from web/. */
export function sendPage(reply: FastifyReply, page: 'demo' | 'graphiql'): Promise<FastifyReply> {
  return send(reply, `${page}.html`, { 'content-security-policy': PAGE_POLICY, 'cache-control': 'no-cache' });
}

// The name of an asset holds a hash of its contents. That of a picture cannot, because demo products store it.
const CACHING = { assets: 'max-age=31536000, immutable', pictures: 'max-age=3600' };

/** Sends a script, style sheet or image of the pages. */
export async function sendAsset(
  reply: FastifyReply,
  name: string,
  folder: keyof typeof CACHING = 'assets',
): Promise<FastifyReply> {
  if (!ASSET_NAME.test(name) || !CONTENT_TYPES[extname(name)]) return reply.code(404).send('There is no such file.\n');
  return send(reply, `${folder}/${name}`, { 'cache-control': CACHING[folder] });
}
