import { randomUUID } from 'node:crypto';
import type { Server as HttpServer } from 'node:http';
import { CloseCode, handleProtocols, type Server } from 'graphql-ws';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Endpoint } from '../endpoint.js';
import { type Connection, createProtocol } from './protocol.js';

const PING_MS = 15_000;
const CLOSE_WAIT_MS = 2000;
const CLOSE_GOING_AWAY = 1001;
// `setTimeout` fires at once beyond this.
const MAX_TIMER_MS = 2 ** 31 - 1;

/** The WebSockets of one process: accepting them, noticing dead ones, and closing them when their token expires. */
export class SocketServer {
  private readonly server: WebSocketServer;
  private readonly protocol: Server<Connection>;
  private readonly awaitingPong = new WeakSet<WebSocket>();
  private pingTimer: NodeJS.Timeout | undefined;

  constructor(
    httpServer: HttpServer,
    private readonly endpoint: Endpoint,
  ) {
    this.protocol = createProtocol(endpoint);
    this.server = new WebSocketServer({ noServer: true, path: '/graphql', maxPayload: 100_000, handleProtocols });
    httpServer.on('upgrade', (request, socket, head) => {
      this.server.handleUpgrade(request, socket, head, (upgraded) => this.accept(upgraded));
    });
    httpServer.once('listening', () => (this.pingTimer = setInterval(() => this.pingAll(), PING_MS)));
  }

  async close(): Promise<void> {
    clearInterval(this.pingTimer);
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const socket of this.server.clients) socket.close(CLOSE_GOING_AWAY, 'Going away');
    const impatience = setTimeout(() => this.server.clients.forEach((socket) => socket.terminate()), CLOSE_WAIT_MS);
    await closed;
    clearTimeout(impatience);
  }

  private accept(socket: WebSocket): void {
    let expiryTimer: NodeJS.Timeout | undefined;
    const closeOnExpiry = (): void => {
      const leftMs = connection.expiresAtMs - Date.now();
      if (leftMs === Infinity || socket.readyState !== socket.OPEN) return;
      // Clients reconnect on this code, and so come back with a fresh token.
      if (leftMs <= 0) socket.close(CloseCode.Forbidden, 'UNAUTHENTICATED');
      else expiryTimer = setTimeout(closeOnExpiry, Math.min(leftMs, MAX_TIMER_MS));
    };
    const connection: Connection = {
      socket,
      id: randomUUID(),
      viewer: null,
      expiresAtMs: Infinity,
      onSignIn: closeOnExpiry,
    };

    const onClosed = this.protocol.opened(
      {
        protocol: socket.protocol,
        // Resolves once the frame has left, so that a subscription goes no faster than its reader.
        send: (frame) => new Promise((resolve) => socket.send(frame, () => resolve())),
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) =>
          socket.on('message', (data: Buffer) => {
            // A closing socket still delivers messages, and its token may be the reason for closing.
            if (socket.readyState !== socket.OPEN) return;
            handle(data.toString()).catch((error: unknown) => this.fail(connection, error));
          }),
      },
      connection,
    );
    socket.on('pong', () => this.awaitingPong.delete(socket));
    // The peer broke the protocol, and `ws` closes the socket with the code that says how.
    socket.on('error', () => undefined);
    socket.once('close', (code, reason) => {
      clearTimeout(expiryTimer);
      void onClosed(code, String(reason));
    });
  }

  private fail({ socket, id }: Connection, error: unknown): void {
    this.endpoint.log.error({ requestId: id, err: error }, 'A socket failed unexpectedly');
    socket.close(CloseCode.InternalServerError, 'Internal server error');
  }

  private pingAll(): void {
    for (const socket of this.server.clients) {
      if (this.awaitingPong.has(socket)) {
        socket.terminate();
      } else {
        this.awaitingPong.add(socket);
        socket.ping();
      }
    }
  }
}
