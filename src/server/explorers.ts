import type { FastifyInstance } from 'fastify';
import { demoToken } from '../demo/cast.js';
import type { Settings } from '../platform/settings.js';
import { sendAsset, sendPage } from './web-files.js';

const DEMO_DOCUMENT = `# You are Amara, by the token under "Headers".
query MyGroups {
  myGroups {
    nodes {
      id
      kind
      name
      memberCount
      ... on PurchaseGroup {
        progress {
          seatsRemaining
        }
      }
    }
  }
}
`;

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

export interface OpeningOperation {
  readonly document: string;
  readonly headers: Record<string, string>;
}

/** What Apollo Sandbox and GraphiQL open on. */
export function openingOperation(settings: Settings): OpeningOperation {
  if (!settings.isDemo) return { document: PUBLIC_DOCUMENT, headers: {} };
  return { document: DEMO_DOCUMENT, headers: { Authorization: `Bearer ${demoToken(settings, 'amara')}` } };
}

/** GraphiQL from our own files, because Apollo Sandbox needs the internet. The demo page shares /assets. */
export function serveGraphiql(routes: FastifyInstance, settings: Settings): void {
  routes.get('/graphiql', (_request, reply) => sendPage(reply, 'graphiql'));
  routes.get('/graphiql/opening.json', () => openingOperation(settings));
  routes.get<{ Params: { name: string } }>('/assets/:name', ({ params }, reply) => sendAsset(reply, params.name));
}
