import { statSync, chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openEmbeddedPostgres } from '../../src/platform/embedded/embedded-postgres.js';
import { hasOpenssl, privateCertificate } from '../support/certificate.js';
import { muster, ServerProcess } from '../support/process.js';
import { runSql } from '../support/sql.js';
import { EmbeddedHome } from './embedded-home.js';

test.skipIf(!hasOpenssl)('with a private authority the start says what to set, and that works', async () => {
  const { caFile, cert, key } = privateCertificate();
  const { DATA_DIR } = new EmbeddedHome().env;
  const postgres = await openEmbeddedPostgres(DATA_DIR, ['fsync=off']);
  onTestFinished(() => postgres.release());
  const { uid, gid } = statSync(join(DATA_DIR, 'postgres'));
  for (const [name, text] of Object.entries({ 'server.crt': cert, 'server.key': key })) {
    writeFileSync(join(DATA_DIR, 'postgres', name), text, { mode: 0o600 });
    chownSync(join(DATA_DIR, 'postgres', name), uid, gid);
  }
  await runSql(postgres.url, 'ALTER SYSTEM SET ssl = on');
  await runSql(postgres.url, 'SELECT pg_reload_conf()');
  await expect.poll(() => runSql(postgres.url, 'SHOW ssl')).toEqual([{ ssl: 'on' }]);
  const byName = postgres.url.replace('127.0.0.1', 'localhost');

  const runs = await Promise.all(
    [
      `${byName}?sslmode=require`,
      `${byName}?sslmode=no-verify`,
      `${postgres.url}?sslmode=require&sslrootcert=${caFile}`,
      `${postgres.url}?sslmode=verify-ca&uselibpqcompat=true&sslrootcert=${caFile}`,
    ].map((DATABASE_URL) => muster(['migrate'], { DATABASE_URL })),
  );

  expect(runs.map(({ exitCode, stderr }) => [exitCode, stderr])).toEqual([
    [1, expect.stringMatching(/^muster: .* Add sslrootcert=\S+ to the URL .* sslmode=no-verify .*\n$/)],
    [0, ''],
    [1, expect.stringMatching(/^muster: .* set sslmode=verify-ca&uselibpqcompat=true .*\n$/)],
    [0, ''],
  ]);
  const server = await ServerProcess.on(`${byName}?sslmode=require&sslrootcert=${caFile}`);
  onTestFinished(async () => void (await server.stop('SIGKILL')));
  expect(await (await server.person({ balance: '5' })).balance()).toBe('5.00');
  expect(server.output.stderr).toBe('');
});
