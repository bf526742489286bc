import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Host } from '../../plugins/host.js';
import { pluginError } from '../../plugins/plugin-error.js';
import type { Plugin, Route, RouteCall } from '../../plugins/plugin.js';
import type { Endpoint } from '../endpoint.js';

const DEFAULT_BODY_BYTES = 1_000_000;

function fetchRequest({ raw, method, protocol, host, originalUrl, body }: FastifyRequest): Request {
  const headers = Object.entries(raw.headersDistinct).flatMap(([name, values = []]) =>
    values.map((value): [string, string] => [name, value]),
  );
  return new Request(`${protocol}://${host}${originalUrl}`, { method, headers, body: body as Buffer | undefined });
}

async function answer(route: Route, call: RouteCall, muster: Host): Promise<Response> {
  try {
    return await route.handle(call, muster);
  } catch (error) {
    // The errors of many SDKs have a status, and would pass for Fastify's own, whose messages are shown.
    throw error instanceof Error && 'statusCode' in error ? new Error(error.message, { cause: error }) : error;
  }
}

function serveRoute(scope: FastifyInstance, endpoint: Endpoint, route: Route): void {
  scope.route<{ Params: Record<string, string> }>({
    method: route.method,
    url: route.path,
    bodyLimit: route.maxBodyBytes ?? DEFAULT_BODY_BYTES,
    handler: async (request, reply) => {
      const call = {
        request: fetchRequest(request),
        params: request.params,
        signIn: async () => (await endpoint.callerOf(request.raw))?.viewer ?? null,
      };
      return reply.header('x-request-id', request.id).send(await answer(route, call, endpoint.muster));
    },
  });
}

/** After Muster's own routes, so that a clash is blamed on the plugin. */
export async function servePluginRoutes(
  routes: FastifyInstance,
  endpoint: Endpoint,
  plugins: readonly Plugin[],
): Promise<void> {
  await routes.register((scope, _options, done) => {
    // A route gets the bytes that were sent, which it needs to check a signature.
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, pass) => pass(null, body));
    for (const plugin of plugins) {
      try {
        for (const route of plugin.routes ?? []) serveRoute(scope, endpoint, route);
      } catch (error) {
        return done(pluginError(plugin.name, error));
      }
    }
    done();
  });
}
