import WebSocket from 'ws';
import { times } from './operations.mjs';

const QUERY =
  'subscription ($id: ID!) { seatProgress(groupId: $id) { id version status seatsOccupied seatsRemaining } }';
const CONNECT_AT_ONCE = 250;

/** `count` sockets that speak just enough graphql-ws to follow one counter, so that the client costs little. */
export async function subscribers(origin, groupId, count) {
  const sockets = [];
  let onUpdate = () => undefined;
  const connect = (index) =>
    new Promise((resolve, reject) => {
      const socket = new WebSocket(`${origin.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
      sockets.push(socket);
      socket.on('error', reject).on('open', () => socket.send('{"type":"connection_init"}'));
      socket.once('message', () => {
        socket.send(
          JSON.stringify({ id: `s${index}`, type: 'subscribe', payload: { query: QUERY, variables: { id: groupId } } }),
        );
        socket.once('message', (first) => {
          if (!first.includes('seatsRemaining')) reject(new Error(String(first)));
          socket.on('message', (frame) => onUpdate(frame));
          resolve();
        });
      });
    });
  while (sockets.length < count) {
    const connected = sockets.length;
    await Promise.all(times(Math.min(CONNECT_AT_ONCE, count - connected), (index) => connect(connected + index)));
  }
  return {
    /** Resolves once every socket has had one more update. */
    allUpdated: () =>
      new Promise((resolve, reject) => {
        let waiting = count;
        onUpdate = (frame) => {
          if (!frame.includes('seatsRemaining')) reject(new Error(String(frame)));
          if (--waiting === 0) resolve();
        };
      }),
    close: () => sockets.forEach((socket) => socket.terminate()),
  };
}
