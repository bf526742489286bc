import { type IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';

// Several Musters may listen to one server.
const declined = new WeakSet<IncomingMessage>();

export function wantsWebSocket({ headers }: IncomingMessage): boolean {
  return headers.upgrade?.toLowerCase() === 'websocket';
}

export function serverOf({ socket }: IncomingMessage): Server {
  return (socket as Socket & { server: Server }).server;
}

/** Node has taken its parser off the connection, so the request goes back, without the offer, as the start of a new one. */
function parseAgain(request: IncomingMessage, head: Buffer): void {
  const { method, url, httpVersion, headersDistinct, socket } = request;
  const headers = Object.entries(headersDistinct)
    .filter(([name]) => name !== 'upgrade')
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`));
  const start = Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join('')}\r\n`, 'latin1');
  socket.unshift(Buffer.concat([start, head]));
  serverOf(request).emit(socket instanceof TLSSocket ? 'secureConnection' : 'connection', socket);
}

/** Node 26 goes on parsing a body, and drops the parser after it. So the answer ends the connection. */
function answerAndClose(request: IncomingMessage): void {
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.assignSocket(request.socket);
  response.once('finish', () => request.socket.destroySoon());
  serverOf(request).emit('request', request, response);
}

/** Answers an offer such as `Upgrade: h2c` as the ordinary request that it also is. */
export function declineUpgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
  if (declined.has(request)) return;
  declined.add(request);
  if (stream === request.socket && request.readableLength === 0) parseAgain(request, head);
  else answerAndClose(request);
}
