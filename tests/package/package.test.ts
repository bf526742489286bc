import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../src/platform/free-port.js';
import { demoPeople } from '../demo/demo-site.js';
import { muster, ServerProcess } from '../support/process.js';
import { installPackage } from './installed.js';

let installed: ReturnType<typeof installPackage>;

beforeAll(() => {
  installed = installPackage();
  return () => rmSync(installed.folder, { recursive: true, force: true });
});

test('the package holds the schema, the migrations and the build, and no source', () => {
  const topLevel = new Set(installed.files.map((path) => path.split('/')[0]));
  topLevel.delete('README.md');

  expect([...topLevel].sort()).toEqual(['LICENSE', 'dist', 'package.json', 'prisma', 'schema.graphql']);
});

test('--version prints the version, and --help the commands', async () => {
  const [version, help] = await Promise.all(
    ['--version', '--help'].map((flag) => muster([flag], {}, installed.command)),
  );

  expect(version).toEqual({ exitCode: 0, stdout: `${installed.version}\n`, stderr: '' });
  expect(help).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^Usage: muster.*serve.*migrate.*token.*audit/s),
  });
});

test('serve runs demo mode with both pages, says when its port is in use, and keeps data and tokens over a restart', async () => {
  const env = { DATA_DIR: join(installed.folder, '.muster') };
  const PORT = String(await freePort());
  const starting = ServerProcess.start({ ...env, PORT }, installed.command);
  onTestFinished(async () => void (await (await starting).stop()));
  const readiness = () =>
    fetch(`http://127.0.0.1:${PORT}/readyz`).then(
      ({ ok }) => ok,
      () => false,
    );
  await expect.poll(readiness, { interval: 5, timeout: 50_000 }).toBe(true);
  expect(existsSync(join(env.DATA_DIR, 'demo.json')), 'the demo data is in once it is ready').toBe(true);
  let server = await starting;
  onTestFinished(async () => void (await server.stop()));
  const { origin } = server;

  for (const path of ['/demo', '/graphiql']) {
    const assets = (await (await fetch(origin + path)).text()).match(/\/assets\/[^"]+/g)!;
    const types = await Promise.all(
      assets.map(async (asset) => (await fetch(origin + asset, { method: 'HEAD' })).headers.get('content-type')),
    );
    expect(new Set(types)).toEqual(
      new Set(['text/javascript; charset=utf-8', 'text/css; charset=utf-8', 'image/svg+xml']),
    );
  }
  const { port } = new URL(origin);
  expect(await muster(['serve'], { ...env, PORT: port }, installed.command)).toEqual({
    exitCode: 1,
    stdout: '',
    stderr: `muster: Port ${port} on 127.0.0.1 is in use. Set PORT to another\n`,
  });

  const { amara } = await demoPeople(origin);
  await server.stop();
  server = await ServerProcess.start({ ...env, PORT: port }, installed.command);
  expect(await amara.balance()).toBe('4840.00');
});
