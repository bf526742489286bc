import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const S3rver = createRequire(import.meta.url)('@20minutes/s3rver');
const BUCKET = 'receipts';

/** "lose the answer" lets S3 do the work, and then cuts the connection. */
type Fate = 'pass' | 'fail' | 'lose the answer';

/** s3rver on loopback, behind a door at which a test can hold up or fail each request. */
export async function startS3() {
  const directory = mkdtempSync(join(tmpdir(), 'muster-s3-'));
  const s3rver = new S3rver({ directory, silent: true, vhostBuckets: false, configureBuckets: [{ name: BUCKET }] });
  await s3rver.configureBuckets();
  const serve: RequestListener = s3rver.callback();

  const server = createServer(async (request, response) => {
    const fate = await s3.fateOf(request);
    if (fate === 'fail') return void response.writeHead(503).end('<Error><Code>SlowDown</Code></Error>');
    if (fate === 'lose the answer') response.end = () => response.destroy();
    serve(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const s3 = {
    settings: {
      S3_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${BUCKET}`,
      S3_ACCESS_KEY_ID: 'S3RVER',
      S3_SECRET_ACCESS_KEY: 'S3RVER',
    },
    fateOf: (() => 'pass') as (request: IncomingMessage) => Fate | Promise<Fate>,
    async keys(): Promise<string[]> {
      const { objects } = await s3rver.store.listObjects(BUCKET, {});
      return objects.map(({ key }: { key: string }) => key);
    },
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
      rmSync(directory, { recursive: true });
    },
  };
  return s3;
}
