import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const hasOpenssl = spawnSync('openssl', ['version']).status === 0;

if (!hasOpenssl) {
  if (process.env.MUSTER_NO_SKIP) throw new Error('openssl is not on PATH, and this run allows no skipped test');
  console.warn('The TLS tests are SKIPPED, because openssl is not on PATH.');
}

/** A certificate for `localhost`, from an authority that is made for this test. */
export function privateCertificate() {
  const cwd = mkdtempSync(join(tmpdir(), 'muster-tls-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const issue = (name: string, more: string) => {
    const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key -out ${name}.pem ${more}`;
    execFileSync('openssl', args.split(' '), { cwd, stdio: 'pipe' });
  };
  issue('ca', '-subj /CN=Authority');
  issue('server', '-subj /CN=localhost -addext subjectAltName=DNS:localhost -CA ca.pem -CAkey ca.key');
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
  return { caFile: join(cwd, 'ca.pem'), cert: read('server.pem'), key: read('server.key') };
}
