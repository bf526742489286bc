/** How often a connection is checked for a reader, which also keeps proxies from closing a quiet one. */
export const KEEP_ALIVE_MS = 15_000;

/** Where the results of one subscription go: a part of a socket, or a stream of server-sent events. */
export interface Subscriber {
  isGone(): boolean;
  /** Whether what was sent still waits for the reader. */
  isBehind(): boolean;
  /** Sends a result that is JSON already. */
  sendRendered(result: Buffer): void;
}
