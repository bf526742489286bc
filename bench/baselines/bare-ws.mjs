// The fan-out baseline: on any HTTP request, send one prepared buffer to every socket. No database, no GraphQL.
import { createServer } from 'node:http';
import { WebSocketServer } from 'ws';

const seatProgress = {
  id: '00000004-0000-7000-8000-000000000000',
  version: 12,
  status: 'OPEN',
  seatsOccupied: 11,
  seatsRemaining: 99_989,
};
const update = Buffer.from(JSON.stringify({ id: 's1000', type: 'next', payload: { data: { seatProgress } } }));

const server = createServer((_request, response) => {
  for (const socket of sockets.clients) socket.send(update, { binary: false });
  response.end('{"data":{}}');
});
const sockets = new WebSocketServer({ server });
sockets.on('connection', (socket) => {
  socket.on('message', (frame) =>
    socket.send(frame.includes('connection_init') ? '{"type":"connection_ack"}' : update),
  );
});
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/graphql`));
