import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A TCP relay on loopback in front of a test's own PostgreSQL or Redis, which can fall silent or drop everything. */
export class Relay {
  private readonly pairs = new Set<[Socket, Socket]>();
  private isFrozen = false;
  private refusal: Buffer | undefined;
  refusedCount = 0;
  private readonly server = createServer((near) => {
    const { refusal } = this;
    if (refusal) {
      this.refusedCount++;
      near.on('error', () => undefined).once('data', () => near.end(refusal));
      return;
    }
    const far = connect(Number(this.target.port || 5432), this.target.hostname);
    const pair: [Socket, Socket] = [near, far];
    this.pairs.add(pair);
    for (const [from, to] of [pair, [far, near]] as const) {
      from.setNoDelay().on('error', () => undefined);
      from.on('data', (data) => to.write(data));
      from.on('close', () => (to.destroy(), this.pairs.delete(pair)));
      if (this.isFrozen) from.pause();
    }
  });

  private constructor(private target: URL) {}

  static async to(url: string) {
    const relay = new Relay(new URL(url));
    await once(relay.server.listen(0, '127.0.0.1'), 'listening');
    return relay;
  }

  get url() {
    return Object.assign(new URL(this.target), { host: `127.0.0.1:${(this.server.address() as AddressInfo).port}` })
      .href;
  }

  get connectionCount() {
    return this.pairs.size;
  }

  /** New connections go there, as when a name moves to another server. */
  moveTo(url: string) {
    this.target = new URL(url);
  }

  /** Connections are still accepted, and nothing is answered. */
  freeze() {
    this.isFrozen = true;
    this.sockets().forEach((socket) => socket.pause());
  }

  /** Drops the connections, and answers new ones as PostgreSQL does while it starts. */
  restartPostgres() {
    const fields = 'SFATAL\0C57P03\0Mthe database system is starting up\0\0';
    this.refusal = Buffer.from(`E\0\0\0${String.fromCharCode(4 + fields.length)}${fields}`);
    this.cut();
  }

  thaw() {
    this.refusal = undefined;
    this.isFrozen = false;
    this.sockets().forEach((socket) => socket.resume());
  }

  cut() {
    this.sockets().forEach((socket) => socket.destroy());
  }

  close() {
    this.server.close();
    this.cut();
  }

  private sockets() {
    return [...this.pairs].flat();
  }
}
