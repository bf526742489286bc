import type { Client } from '../support/client.js';

/** The value of an operation's one root field. These tests vary the selection, so their operations are plain text. */
export async function ask(client: Client, source: string, variables?: object) {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The shape is whatever the text selects.
  return Object.values(await client.run<Record<string, any>, object>(source, variables))[0];
}
