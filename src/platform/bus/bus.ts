import { randomUUID } from 'node:crypto';
import { coalesced } from '../coalesced.js';

export interface BusMessage {
  readonly channel: string;
  readonly text: string;
}

export interface TransportEvents {
  onMessage(message: BusMessage): void;
  /** After the first connection and each later one. No channel is listened to at that point. */
  onConnect(): void;
}

/** Carries messages between processes. Its promises reject while it is disconnected. */
export interface BusTransport {
  start(events: TransportEvents): void;
  listen(channel: string): Promise<void>;
  unlisten(channel: string): Promise<void>;
  send(messages: BusMessage[]): Promise<void>;
  close(): Promise<void>;
}

export interface BusListener {
  /** It listens for as long as the process runs, and not for a subscriber. */
  readonly isForGood?: boolean;
  onMessage(text: string): void;
  /** Messages before this moment may have been missed. */
  onListening(): void;
}

const MAX_UNSENT = 10_000;

function ignoreLoss(): void {
  // The bus only makes things prompt. Listeners recheck the database, so what is lost here arrives late.
}

export class Bus {
  private readonly publishListeners: ((channel: string) => void)[] = [];
  private readonly origin = randomUUID();
  private readonly listeners = new Map<string, BusListener>();
  private unsent: BusMessage[] = [];
  private readonly flush = coalesced(async () => {
    const messages = this.unsent;
    this.unsent = [];
    if (messages.length > 0) await this.transport.send(messages);
  });

  /** `prefix` starts the name of each channel on the transport. */
  constructor(
    private readonly transport: BusTransport,
    private readonly prefix: string = '',
  ) {}

  /** Those that are listened to for subscribers. */
  get channelCount(): number {
    return [...this.listeners.values()].filter(({ isForGood }) => !isForGood).length;
  }

  start(): void {
    this.transport.start({
      onMessage: ({ channel, text }) => {
        if (text.startsWith(this.origin)) return;
        this.listeners.get(channel.slice(this.prefix.length))?.onMessage(text.slice(this.origin.length));
      },
      onConnect: () => this.listeners.forEach((_, channel) => this.listen(channel)),
    });
  }

  /** Tells `listener` of every channel that this process publishes on. */
  onPublish(listener: (channel: string) => void): void {
    this.publishListeners.push(listener);
  }

  /** Reaches this process at once, and the others if the transport is up. */
  publish(channel: string, text: string): void {
    for (const listener of this.publishListeners) listener(channel);
    this.listeners.get(channel)?.onMessage(text);
    if (this.unsent.length === 0) queueMicrotask(() => void this.flush().catch(ignoreLoss));
    if (this.unsent.length < MAX_UNSENT) this.unsent.push({ channel: this.prefix + channel, text: this.origin + text });
  }

  /** A channel has one listener in each process. Returns the function that ends the subscription. */
  subscribe(channel: string, listener: BusListener): () => void {
    this.listeners.set(channel, listener);
    this.listen(channel);
    return () => {
      this.listeners.delete(channel);
      this.transport.unlisten(this.prefix + channel).catch(ignoreLoss);
    };
  }

  close(): Promise<void> {
    return this.transport.close();
  }

  private listen(channel: string): void {
    this.transport.listen(this.prefix + channel).then(() => this.listeners.get(channel)?.onListening(), ignoreLoss);
  }
}
