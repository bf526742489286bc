import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Log } from '../log.js';
import type { BusMessage, BusTransport, TransportEvents } from './bus.js';

const RECONNECT_MS = 500;
const ANSWER_TIMEOUT_MS = 5000;
const CLOSE_WAIT_MS = 500;
const GATHERING_MS = 15;

/** LISTEN and NOTIFY, on a connection of their own. */
export class PostgresTransport implements BusTransport {
  private client: pg.Client | null = null;
  private isConnected = false;
  private isClosed = false;
  private reconnectTimer: NodeJS.Timeout | undefined;
  private lastQuery: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly url: string,
    private readonly log: Log,
  ) {}

  start(events: TransportEvents): void {
    const client = new pg.Client({
      connectionString: this.url,
      connectionTimeoutMillis: 3000,
      query_timeout: ANSWER_TIMEOUT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    });
    this.client = client;
    client.on('notification', ({ channel, payload }) => events.onMessage({ channel, text: payload ?? '' }));
    client.on('error', (error) => this.log.warn({ reason: error.message }, 'The bus lost its database connection'));
    client.once('end', () => {
      this.isConnected = false;
      if (!this.isClosed) this.reconnectTimer = setTimeout(() => this.start(events), RECONNECT_MS);
    });
    client.connect().then(
      () => {
        this.isConnected = true;
        events.onConnect();
      },
      () => client.end(),
    );
  }

  listen(channel: string): Promise<void> {
    return this.query(`LISTEN ${pg.escapeIdentifier(channel)}`);
  }

  unlisten(channel: string): Promise<void> {
    return this.query(`UNLISTEN ${pg.escapeIdentifier(channel)}`);
  }

  async send(messages: BusMessage[]): Promise<void> {
    const values = [messages.map(({ channel }) => channel), messages.map(({ text }) => text)];
    await this.query('SELECT count(pg_notify(c, t)) FROM unnest($1::text[], $2::text[]) AS m (c, t)', values);
    // Each is a commit of its own, so under load the next waits for more messages. A lone one has waited for nothing.
    await sleep(GATHERING_MS);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.reconnectTimer);
    // A database that is frozen never answers the goodbye.
    const impatience = setTimeout(() => this.client?.connection.stream.destroy(), CLOSE_WAIT_MS);
    await this.client?.end();
    clearTimeout(impatience);
  }

  private async query(text: string, values?: unknown[]): Promise<void> {
    const { client } = this;
    if (!client || !this.isConnected) throw new Error('The bus is not connected');
    // A `pg` client takes one query at a time.
    const run = (): Promise<unknown> =>
      client.query(text, values).catch((error: unknown) => {
        // No answer at all: start again on a new connection.
        if (!(error instanceof pg.DatabaseError)) client.connection.stream.destroy();
        throw error;
      });
    await (this.lastQuery = this.lastQuery.then(run, run));
  }
}
