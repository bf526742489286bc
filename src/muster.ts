import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Execute } from './plugins/host.js';
import type { Plugin } from './plugins/plugin.js';

export interface MusterOptions {
  /** By the names of the environment variables. They come before the environment, and an empty one counts as not set. */
  readonly settings?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly plugins?: readonly Plugin[];
}

/** A running Muster. Its functions need no `this`. */
export interface Muster {
  /** Serves on HOST and PORT. Resolves to the origin, such as http://127.0.0.1:4000. */
  readonly listen: () => Promise<string>;
  /** Answers a request of your own server. One for a route that Muster lacks goes to `next`, or else gets 404. */
  readonly handle: (request: IncomingMessage, response: ServerResponse, next?: () => void) => void;
  /** For the `upgrade` event of your own server. It leaves WebSockets on other paths to other listeners. */
  readonly upgrade: (request: IncomingMessage, socket: Duplex, head: Buffer) => void;
  readonly execute: Execute;
  /** Finishes the requests in flight, closes its sockets and connections, and stops its background work. */
  readonly close: () => Promise<void>;
}
