import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { CloseCode, handleProtocols, type Server } from 'graphql-ws';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Endpoint } from '../endpoint.js';
import { LIMITS } from '../limits/limits.js';
import { watchExpiry } from '../subscriptions/token-expiry.js';
import { declineUpgrade, serverOf, wantsWebSocket } from './declined-upgrade.js';
import { Pings } from './pings.js';
import { type Connection, createProtocol } from './protocol.js';

const DRAIN_MS = 6000;
const DRAIN_POLL_MS = 25;
const CLOSE_WAIT_MS = 1000;
const CLOSE_GOING_AWAY = 1001;
const CLOSE_TOO_BIG = 1009;
// Past this `ws` closes a socket without reading the message, and gives no reason.
const MAX_READ_BYTES = 1_000_000;
const MAX_UNSENT_BYTES = 8_000_000;
const MAX_MESSAGES_IN_HAND = 5000;

function ignoreError(): void {
  // The connection closes by itself.
}

/** A subscription waits for its reader, but answers and pongs would pile up for a peer that only writes. */
function dropIfNotReading(socket: WebSocket): void {
  if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
}

/** The WebSockets of one process: accepting them, noticing dead ones, and closing them when their token expires. */
export class SocketServer {
  private readonly server: WebSocketServer;
  private readonly protocol: Server<Connection>;
  private readonly pings = new Pings();
  private readonly connections = new Set<Connection>();
  private isClosing = false;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly basePath: string,
  ) {
    this.protocol = createProtocol(endpoint);
    this.server = new WebSocketServer({ noServer: true, maxPayload: MAX_READ_BYTES, handleProtocols });
  }

  get socketCount(): number {
    return this.connections.size;
  }

  get subscriptionCount(): number {
    return [...this.connections].reduce((count, { streams }) => count + streams.size, 0);
  }

  /** For the `upgrade` event of an HTTP server. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    // Node has taken its own listener off, and an error without one would end the process.
    if (!socket.listeners('error').includes(ignoreError)) socket.on('error', ignoreError);
    if (!wantsWebSocket(request)) return declineUpgrade(request, socket, head);

    const [path = ''] = (request.url ?? '').split('?');
    // A host may mount Muster under a path without saying which.
    if (this.basePath ? path !== `${this.basePath}/graphql` : !path.endsWith('/graphql')) {
      if (serverOf(request).listenerCount('upgrade') === 1) declineUpgrade(request, socket, head);
      return;
    }
    const [address, { authorization }] = [this.endpoint.addressOf(request), request.headers];
    this.server.handleUpgrade(request, socket, head, (upgraded) =>
      this.accept(upgraded, socket, address, authorization),
    );
  }

  /** Answers the queries and mutations in flight, and then closes with a code on which clients reconnect. */
  async close(): Promise<void> {
    this.isClosing = true;
    this.pings.stop();
    const closed = new Promise((resolve) => this.server.close(resolve));
    const isBusy = (): boolean => [...this.connections].some(({ unanswered }) => unanswered.size > 0);
    for (const giveUpAt = Date.now() + DRAIN_MS; isBusy() && Date.now() < giveUpAt;) await sleep(DRAIN_POLL_MS);
    for (const socket of this.server.clients) socket.close(CLOSE_GOING_AWAY, 'Going away');
    const impatience = setTimeout(() => this.server.clients.forEach((socket) => socket.terminate()), CLOSE_WAIT_MS);
    await closed;
    clearTimeout(impatience);
  }

  private accept(socket: WebSocket, wire: Duplex, address: string, authorization: string | undefined): void {
    let stopWatchingExpiry: (() => void) | undefined;
    const closeOnExpiry = (): void => {
      if (socket.readyState !== socket.OPEN) return;
      // Clients reconnect on this code, and so come back with a fresh token.
      stopWatchingExpiry = watchExpiry(connection, this.endpoint.authenticator.erasures, () =>
        socket.close(CloseCode.Forbidden, 'UNAUTHENTICATED'),
      );
    };
    const connection: Connection = {
      socket,
      wire,
      id: randomUUID(),
      address: () => address,
      // A browser may add other credentials by itself, such as Basic ones for a proxy.
      upgradeAuthorization: authorization?.match(/^Bearer .*/i)?.[0],
      streams: new Map(),
      unanswered: new Set(),
      viewer: null,
      expiresAtMs: Infinity,
      onSignIn: closeOnExpiry,
    };

    const onClosed = this.protocol.opened(
      {
        protocol: socket.protocol,
        // Resolves once the frame has left, so that a subscription goes no faster than its reader.
        send: (frame) => {
          dropIfNotReading(socket);
          return new Promise((resolve) => socket.send(frame, () => resolve()));
        },
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) => this.receive(connection, handle),
      },
      connection,
    );
    this.connections.add(connection);
    this.pings.watch(socket);
    socket.on('ping', () => dropIfNotReading(socket));
    // The peer broke the protocol, and `ws` closes the socket with the code that says how.
    socket.on('error', () => undefined);
    socket.once('close', (code, reason) => {
      stopWatchingExpiry?.();
      this.connections.delete(connection);
      void onClosed(code, String(reason));
    });
  }

  private receive(connection: Connection, handle: (message: string) => Promise<void>): void {
    const { socket } = connection;
    let inHand = 0;
    socket.on('message', (data: Buffer) => {
      // A closing socket still delivers messages, and its token may be the reason for closing.
      if (socket.readyState !== socket.OPEN || this.isClosing) return;
      if (data.length > LIMITS.socketMessageBytes || ++inHand > MAX_MESSAGES_IN_HAND) {
        this.endpoint.meter?.countError('LIMIT_EXCEEDED');
        socket.close(CLOSE_TOO_BIG, 'LIMIT_EXCEEDED');
        return;
      }
      handle(data.toString()).then(
        () => inHand--,
        (error: unknown) => this.fail(connection, error),
      );
    });
  }

  private fail({ socket, id }: Connection, error: unknown): void {
    // graphql-ws echoes parts of a message: a ping's payload may be too deep to serialise, an id too long for a reason.
    if (error instanceof RangeError) return socket.terminate();
    this.endpoint.log.error({ requestId: id, err: error }, 'A socket failed unexpectedly');
    socket.close(CloseCode.InternalServerError, 'Internal server error');
  }
}
