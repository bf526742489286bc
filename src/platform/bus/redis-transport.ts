import type { Redis } from 'ioredis';
import { connectInBackground, type RedisClients } from '../redis.js';
import type { BusMessage, BusTransport, TransportEvents } from './bus.js';

const PREFIX = 'muster:';

/** Redis pub/sub. */
export class RedisTransport implements BusTransport {
  private readonly publisher: Redis;
  private readonly subscriber: Redis;

  constructor(clients: RedisClients) {
    this.publisher = clients.create({ commandTimeout: 2000 });
    this.subscriber = clients.create({ autoResubscribe: false });
  }

  start(events: TransportEvents): void {
    this.subscriber.on('message', (channel: string, text: string) => {
      events.onMessage({ channel: channel.slice(PREFIX.length), text });
    });
    this.subscriber.on('ready', () => events.onConnect());
    connectInBackground(this.publisher);
    connectInBackground(this.subscriber);
  }

  async listen(channel: string): Promise<void> {
    await this.subscriber.subscribe(PREFIX + channel);
  }

  async unlisten(channel: string): Promise<void> {
    await this.subscriber.unsubscribe(PREFIX + channel);
  }

  async send(messages: BusMessage[]): Promise<void> {
    await this.publisher.pipeline(messages.map(({ channel, text }) => ['publish', PREFIX + channel, text])).exec();
  }

  close(): Promise<void> {
    this.publisher.disconnect();
    this.subscriber.disconnect();
    return Promise.resolve();
  }
}
