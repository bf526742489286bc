import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { WebSocket } from 'ws';
import { BuySeatsDocument } from '../generated/operations.js';
import type { World } from '../support/world.js';
import { ManualPage, ROOT } from './manual.js';

export const PAGE = new ManualPage('docs/clients.md');

/** Writes the page's modules to a folder inside the repository, where they find their imports. */
export function recipes(name: string) {
  const folder = join(ROOT, 'tests/generated', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const code of PAGE.blocks('js')) writeFileSync(join(folder, /^\/\/ (\S+)/.exec(code)![1]!), code);
  return { folder, example: (file: string) => import(join(folder, file)) };
}

export async function headersOf(token: string | undefined) {
  return token ? { authorization: `Bearer ${token}` } : {};
}

/** Gives the recipes a `WebSocket`, and returns the list of those that they open. */
export function keepSockets() {
  const sockets: WebSocket[] = [];
  class KeptSocket extends WebSocket {
    readonly place = sockets.push(this);
  }
  vi.stubGlobal('WebSocket', KeptSocket);
  return sockets;
}

export async function sale(world: World) {
  const groupBuying = { groupPrice: '10', groupSize: 5, timeLimitHours: 1 };
  const product = await (await world.shop()).product({ price: '20', stock: 50, groupBuying });
  return { productId: product.id, buyer: await world.person({ balance: '100' }) };
}

/** A group with one of its five seats sold. */
export async function deal(world: World) {
  const { productId, buyer } = await sale(world);
  const { id } = (await buyer.run(BuySeatsDocument, { input: { productId, quantity: 1 } })).buySeats.group!;
  const buy = (quantity: number, who = buyer) =>
    who.run(BuySeatsDocument, { input: { productId, groupId: id, quantity } });
  return { variables: { id, productId }, buyer, buy };
}
