import type { WebSocket } from 'ws';
import { KEEP_ALIVE_MS } from '../subscriptions/subscriber.js';

export const PING_TURNS = 30;

/**
 * Pings each socket once in `KEEP_ALIVE_MS`, and drops one that has not answered by the next time. The sockets take
 * turns, because pinging thousands at once holds up the process for as long as a broadcast does.
 */
export class Pings {
  /** Each socket, and whether it owes a pong. */
  private readonly turns = Array.from({ length: PING_TURNS }, () => new Map<WebSocket, boolean>());
  private currentTurn = 0;
  private timer: NodeJS.Timeout | undefined;

  watch(socket: WebSocket): void {
    const turn = this.turns.reduce((smallest, each) => (each.size < smallest.size ? each : smallest));
    turn.set(socket, false);
    socket.on('pong', () => turn.has(socket) && turn.set(socket, false));
    socket.once('close', () => turn.delete(socket));
    this.timer ??= setInterval(() => this.takeTurn(), KEEP_ALIVE_MS / PING_TURNS);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private takeTurn(): void {
    this.currentTurn = (this.currentTurn + 1) % PING_TURNS;
    this.turns[this.currentTurn]?.forEach((owesPong, socket, turn) => {
      if (owesPong) return socket.terminate();
      turn.set(socket, true);
      socket.ping();
    });
  }
}
