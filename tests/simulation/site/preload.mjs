// Loaded into each server process before Muster. It lets the simulation move the clock, ask for a sweep, and cut a
// connection to PostgreSQL between a commit and its confirmation. The server's own code runs as it is shipped.
import { Socket } from 'node:net';
import { systemClock } from '../../../dist/platform/clock.js';
import { Deadlines } from '../../../dist/platform/jobs/deadlines.js';

const COMMITTED = Buffer.from('C\0\0\0\vCOMMIT\0');

let offsetMs = Number(process.env.CLOCK_OFFSET_MS);
systemClock.now = () => new Date(Date.now() + offsetMs);

const started = [];
const { start } = Deadlines.prototype;
Deadlines.prototype.start = function () {
  started.push(this);
  start.call(this);
};

let cutChance = 0;
let cuts = 0;
const { push } = Socket.prototype;
Socket.prototype.push = function (chunk, ...rest) {
  if (!(Math.random() < cutChance && chunk?.includes(COMMITTED))) return push.call(this, chunk, ...rest);
  cuts += 1;
  this.destroy();
  return false;
};

const commands = {
  setClock: (ms) => void (offsetMs = ms),
  sweep: () => started[0].sweep(),
  /** Returns how many it has cut so far. */
  cutCommits(chance) {
    cutChance = chance;
    return cuts;
  },
};

process.on('message', async ({ id, command, value }) => process.send({ id, result: await commands[command](value) }));
// No server outlives a simulation that was itself killed.
process.on('disconnect', () => process.exit(1));
