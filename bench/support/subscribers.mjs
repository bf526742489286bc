import WebSocket from 'ws';
import { times } from './operations.mjs';

const COUNTER =
  'subscription ($id: ID!) { seatProgress(groupId: $id) { id version status seatsOccupied seatsRemaining } }';
const CONNECT_AT_ONCE = 250;

/**
 * A socket for each `{ token, query, variables }`. They speak just enough graphql-ws to follow one subscription, so that
 * the client costs little. A frame without `field` is a failure.
 */
export async function listeners(origin, subscriptions, field) {
  const sockets = [];
  let onUpdate = () => undefined;
  let failure;
  const connect = ({ token, ...payload }, index) =>
    new Promise((resolve, reject) => {
      const socket = new WebSocket(`${origin.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
      sockets.push(socket);
      const init = { type: 'connection_init', payload: token && { authorization: `Bearer ${token}` } };
      socket.on('error', reject).on('open', () => socket.send(JSON.stringify(init)));
      socket.once('message', () => {
        socket.send(JSON.stringify({ id: `s${index}`, type: 'subscribe', payload }));
        socket.once('message', (first) => {
          if (!first.includes(field)) reject(new Error(String(first)));
          socket.on('message', (frame) => {
            if (!frame.includes(field)) failure ??= new Error(String(frame));
            onUpdate(frame, index);
          });
          resolve();
        });
      });
    });
  while (sockets.length < subscriptions.length) {
    const connected = sockets.length;
    const next = subscriptions.slice(connected, connected + CONNECT_AT_ONCE);
    await Promise.all(next.map((subscription, index) => connect(subscription, connected + index)));
  }
  return {
    /** Resolves once every socket has had one more update, with `text` in it if that is given. */
    allUpdated: (text) =>
      new Promise((resolve, reject) => {
        const waiting = new Set(sockets.keys());
        onUpdate = (frame, index) => {
          if (failure) reject(failure);
          if (text === undefined || frame.includes(text)) waiting.delete(index);
          if (waiting.size === 0) resolve();
        };
      }),
    /** From now on `listener` gets each update, and the number of its socket. */
    follow(listener) {
      onUpdate = listener;
    },
    close: () => sockets.forEach((socket) => socket.terminate()),
  };
}

/** `count` sockets that follow one counter. */
export function subscribers(origin, groupId, count) {
  const subscriptions = times(count, () => ({ query: COUNTER, variables: { id: groupId } }));
  return listeners(origin, subscriptions, 'seatsRemaining');
}
