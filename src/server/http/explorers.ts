import type { FastifyInstance } from 'fastify';
import { sendAsset, sendPage } from './web-files.js';

const PUBLIC_DOCUMENT = `# This needs no token. For most else, add the header "Authorization: Bearer TOKEN".
query Products {
  products {
    nodes {
      id
      name
      price {
        formatted
      }
    }
  }
}
`;

/** What Apollo Sandbox and GraphiQL open on. */
export interface OpeningOperation {
  readonly document: string;
  readonly headers: Record<string, string>;
}

export function publicOpening(): OpeningOperation {
  return { document: PUBLIC_DOCUMENT, headers: {} };
}

/** GraphiQL from our own files, because Apollo Sandbox needs the internet. The demo page shares /assets. */
export function serveGraphiql(routes: FastifyInstance, opening: () => OpeningOperation): void {
  routes.get('/graphiql', (_request, reply) => sendPage(reply, 'graphiql'));
  routes.get('/graphiql/opening.json', opening);
  routes.get<{ Params: { name: string } }>('/assets/:name', ({ params }, reply) => sendAsset(reply, params.name));
}
