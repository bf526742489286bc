import { configurationOf } from './configuration.js';
import type { Muster, MusterOptions } from './muster.js';

/** Migrates the database and starts the background work. It serves once it listens, or is given requests. */
export async function createMuster(options: MusterOptions = {}): Promise<Muster> {
  const configuration = configurationOf(options);
  // Loaded only now, so that a plugin or a configuration file can import this package cheaply.
  const { startApp } = await import('./start-app.js');
  const { app, close } = await startApp(configuration);
  return {
    listen: () => app.listen(),
    handle: (request, response, next) => app.server.mount.handle(request, response, next),
    upgrade: (request, socket, head) => app.server.sockets.upgrade(request, socket, head),
    execute: app.endpoint.muster.execute,
    close,
  };
}
