import type { FastifyInstance } from 'fastify';
import type { Settings } from '../platform/settings.js';
import { sendAsset, sendPage } from '../server/http/web-files.js';
import { CAST, demoToken, USERNAMES } from './cast.js';
import { guardDemoTokens } from './token-guard.js';

/** The demo page, and the people whom it can act as. */
export function serveDemoPage(routes: FastifyInstance, settings: Settings): void {
  guardDemoTokens(routes);
  for (const path of ['/', '/demo/'])
    routes.get(path, (_request, reply) => reply.redirect(`${settings.BASE_PATH}/demo`));
  routes.get('/demo', (_request, reply) => sendPage(reply, 'demo'));
  routes.get<{ Params: { name: string } }>('/demo/pictures/:name', ({ params }, reply) =>
    sendAsset(reply, params.name, 'pictures'),
  );
  routes.get('/demo/people.json', () => ({
    people: USERNAMES.map((username) => {
      const { name, part } = CAST[username];
      return { username, name, part, token: demoToken(settings, username) };
    }),
  }));
}
