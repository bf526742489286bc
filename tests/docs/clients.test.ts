import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { BuySeatsDocument, CreateTeamGroupDocument, UpdateGroupDocument } from '../generated/operations.js';
import { test, type World } from '../support/world.js';
import { ManualPage, ROOT } from './manual.js';

// Inside the repository, where the examples find their imports.
const FOLDER = join(ROOT, 'tests/generated/clients');

const example = (name: string) => import(join(FOLDER, name));

beforeAll(() => {
  mkdirSync(FOLDER, { recursive: true });
  for (const code of new ManualPage('docs/clients.md').blocks('js')) {
    writeFileSync(join(FOLDER, /^\/\/ (\S+)/.exec(code)![1]!), code);
  }
});

afterEach(() => void vi.unstubAllGlobals());

async function sale(world: World) {
  const groupBuying = { groupPrice: '10', groupSize: 5, timeLimitHours: 1 };
  const product = await (await world.shop()).product({ price: '20', groupBuying });
  return { productId: product.id, buyer: await world.person({ balance: '100' }) };
}

/** The page's Apollo Client, and the sockets that it has opened. */
async function connect(world: World, getToken: () => string | undefined) {
  const sockets: WebSocket[] = [];
  class KeptSocket extends WebSocket {
    readonly place = sockets.push(this);
  }
  vi.stubGlobal('WebSocket', KeptSocket);
  const connection = (await example('connect.js')).connect(`${world.origin}/graphql`, getToken);
  onTestFinished(() => connection.socket.dispose());
  return { connection, sockets };
}

test('a purchase whose answer is lost is paid once, and a refusal is not sent again', async ({ world }) => {
  const { productId, buyer } = await sale(world);
  const { buySeats } = await example('buy.js');
  const buy = (quantity: number) => buySeats(`${world.origin}/graphql`, buyer.token, { productId, quantity });
  const realFetch = fetch;
  const sending = vi.fn(realFetch).mockImplementationOnce(async (...request) => {
    await realFetch(...request);
    throw new TypeError('fetch failed');
  });
  vi.stubGlobal('fetch', sending);

  expect(await buy(2)).toEqual({ buySeats: { status: 'PAYMENT_COMPLETED', total: { formatted: '$20.00' } } });
  await expect(buy(0)).rejects.toMatchObject({ errors: [{ extensions: { code: 'INVALID_INPUT' } }] });

  expect(sending).toHaveBeenCalledTimes(3);
  expect(await buyer.balance()).toBe('80.00');
});

test("a visitor's counter catches up after a lost socket", async ({ world }) => {
  const { productId, buyer } = await sale(world);
  const groupId = (await buyer.run(BuySeatsDocument, { input: { productId, quantity: 1 } })).buySeats.group!.id;
  const { connection, sockets } = await connect(world, () => undefined);
  const shown: string[] = [];
  const watching = (await example('counter.js')).watchSeats(connection, groupId, (text: string) => shown.push(text));
  await expect.poll(() => shown).toEqual(['1 of 5 seats']);

  sockets[0]!.terminate();
  await buyer.run(BuySeatsDocument, { input: { productId, groupId, quantity: 2 } });

  await expect.poll(() => shown.at(-1)).toBe('3 of 5 seats');
  watching.unsubscribe();
});

test('events arrive once each, through a lost socket and a bad token', async ({ world }) => {
  const admin = await world.person();
  const { id } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'First' } })).createTeamGroup;
  const rename = (name: string) => admin.run(UpdateGroupDocument, { input: { groupId: id, name } });
  const tokens = [admin.token, 'expired'];
  const { connection, sockets } = await connect(world, () => tokens.shift() ?? admin.token);
  const seen: unknown[] = [];
  const stop = (await example('follow.js')).followGroup(
    connection,
    { id, version: 1 },
    ({ version }: { version: number }) => seen.push(version),
    (error: Error) => seen.push(error),
  );
  await rename('Second');
  await expect.poll(() => seen).toEqual([2]);

  sockets[0]!.terminate();
  await rename('Third');
  await expect.poll(() => seen).toEqual([2, 3]);
  await rename('Fourth');

  await expect.poll(() => seen).toEqual([2, 3, 4]);
  expect(sockets).toHaveLength(3);
  stop();
});
