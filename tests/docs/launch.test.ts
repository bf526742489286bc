import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { hasInstalledPostgres, startInstalledPostgres } from '../platform/installed-postgres.js';
import { Client } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { muster, ServerProcess } from '../support/process.js';
import { SmtpStandIn } from '../support/smtp.js';
import { runSql } from '../support/sql.js';
import { StripeStandIn } from '../support/stripe.js';
import { rsa, signed, startProvider } from '../users/provider.js';
import { ManualPage, ROOT } from './manual.js';
import { PageOperations } from './page-operations.js';

const PAGE = new ManualPage('docs/launch.md');

type Env = Record<string, string>;

/** Runs a script in a new folder that holds `files`, and returns what it printed. */
async function shell(script: string, env: Env, files: Env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'muster-launch-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return (await promisify(execFile)('/bin/sh', ['-ec', script], { cwd, env })).stdout;
}

/** What `muster serve` is given, when the page's own commands load the settings of its first steps. */
async function settingsAfter(steps: number) {
  const files = { 'muster.env': PAGE.blocks('ini').slice(0, steps).join('') };
  const script = `muster() { "$NODE" -p 'JSON.stringify(process.env)'; }\n${PAGE.blocks('sh')[0]}`;
  return JSON.parse(await shell(script, { NODE: process.execPath }, files)) as Env;
}

test('a team follows the launch page, and each of its checks passes', async () => {
  const [database, provider] = [await createDatabase({ migrated: false }), await startProvider([rsa])];
  const [stripe, smtp] = [await StripeStandIn.start(), await SmtpStandIn.start()];
  const [checks, payments] = [new PageOperations(PAGE.path), new PageOperations('docs/payments.md')];
  let server: ServerProcess | undefined;
  onTestFinished(async () => {
    await server?.stop();
    await Promise.all([database.drop(), stripe.close(), smtp.close()]);
  });

  // Only the addresses and keys of outside services differ from the page, and only from the step that brings them.
  const standIns: Env[] = [
    { DATABASE_URL: database.url },
    { JWKS_URL: provider.settings.JWKS_URL },
    stripe.env,
    { SMTP_URL: smtp.settings.SMTP_URL },
  ];
  async function startAfter(steps: number) {
    await server?.stop();
    const env: Env = Object.assign(await settingsAfter(steps), ...standIns.slice(0, steps));
    const { origin } = (server = await ServerProcess.start(env));
    const trusted = { iss: env.JWT_ISSUER, aud: env.JWT_AUDIENCE };
    const signIn = (role: string, claims: object) =>
      new Client(origin, signed(rsa, { ...trusted, [env.JWT_ROLES_CLAIM!]: [role], ...claims }));
    const profile = { sub: 'auth0|ada', name: 'Ada', email: 'ada@example.com', email_verified: true };
    return { env, signIn, ada: signIn('SYSTEM_ADMIN', profile) };
  }

  const identity = await startAfter(2);
  const checkIdentity = checks.take('CheckIdentity');
  expect((await fetch(`${server!.origin}/readyz`)).status).toBe(200);
  expect(await identity.ada.run(checkIdentity)).toEqual({
    me: { name: 'Ada', email: 'ada@example.com' },
    users: { totalCount: 1 },
  });
  expect(await identity.signIn('helpdesk', { sub: 'hal' }).run(checkIdentity)).toHaveProperty('users.totalCount', 2);
  await expect(identity.signIn('SELLER', { sub: 'sam' }).run(checkIdentity)).rejects.toHaveProperty(
    'code',
    'ACCESS_DENIED',
  );

  const { ada, signIn } = await startAfter(3);
  await payments.run(ada, 'PayIn', { key: 'in' });
  const [session] = stripe.sessions;
  await stripe.deliver(server!, session!.completed(), session!.refund(1000).created());
  expect(await ada.run(checks.take('CheckPayments'))).toEqual({
    myTopUps: { nodes: [{ status: 'PAID', reversed: { amount: '10.00' } }] },
    wallet: { balance: { amount: '40.00' } },
  });
  const backend = signIn('cashier', { sub: 'backend' });
  const { id: payoutId } = await payments.run(ada, 'PayOut', { key: 'out' });
  expect(await payments.run(backend, 'ToPay')).toMatchObject({ nodes: [{ id: payoutId }] });
  expect(await payments.run(backend, 'Paid', { payoutId })).toEqual({ status: 'PAID' });

  const mail = await startAfter(4);
  const { id: groupId } = await checks.run(mail.ada, 'MakeTeam');
  const invitation = await checks.run<{ url: string }>(mail.ada, 'CheckMail', { groupId, email: 'me@example.com' });
  expect(invitation).toEqual({ isMailed: true, url: expect.stringContaining('https://app.example.com/join/') });
  expect(await smtp.received('me@example.com')).toMatchObject([
    { from: expect.stringContaining('hello@example.com'), text: expect.stringContaining(invitation.url) },
  ]);

  expect(await muster(['audit'], mail.env)).toMatchObject({ exitCode: 0, stdout: 'The audit passed.\n' });
  expect([checks.namesLeft, PAGE.blocks('ini').length]).toEqual([[], standIns.length]);
});

test('the launch page asks Stripe for exactly the events that Muster reads', () => {
  const source = readFileSync(join(ROOT, 'src/integrations/stripe/stripe-events.ts'), 'utf8');
  const read = [...source.matchAll(/case '(\w+\.[\w.]+)':/g)].map(([, type]) => type);

  expect(PAGE.blocks('text')[0]!.trim().split('\n').sort()).toEqual(read.sort());
});

test.skipIf(!hasInstalledPostgres)("the launch page's backup restores a wallet, and passes the audit", async () => {
  const { urlOf } = await startInstalledPostgres();
  const [DATABASE_URL, RESTORED_URL] = [urlOf('postgres'), urlOf('restored')];
  const server = await ServerProcess.on(DATABASE_URL);
  onTestFinished(async () => void (await server.stop('SIGKILL')));
  await server.person({ balance: '50' });
  await runSql(DATABASE_URL, 'CREATE DATABASE restored');
  const [{ setting: PATH }] = await runSql(DATABASE_URL, "SELECT setting FROM pg_config WHERE name = 'BINDIR'");

  const script = ['muster() { "$NODE" "$MAIN" "$@"; }', ...PAGE.section('5. Backups').blocks('sh')].join('\n');
  const env = { PATH, DATABASE_URL, RESTORED_URL, NODE: process.execPath, MAIN: join(ROOT, 'dist/main.js') };

  expect(await shell(script, env)).toBe('The audit passed.\n');
  const entries = 'SELECT * FROM ledger_entries ORDER BY id';
  expect(await runSql(RESTORED_URL, entries)).toEqual(await runSql(DATABASE_URL, entries));
  expect(await runSql(RESTORED_URL, entries)).toHaveLength(2);
});
