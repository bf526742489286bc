// How long the mails of a very large group take, and whether other mail waits for them. BUYERS sets its size.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';
import { send, withMuster } from './support/muster.mjs';
import { buySeat } from './support/operations.mjs';
import { report, timeMs } from './support/report.mjs';
import { seedMarket } from './support/seed.mjs';

const BUYERS = Number(process.env.BUYERS ?? 10_000);
const PATIENCE_MS = 600_000;

const addresses = [];
const smtp = new SMTPServer({
  authOptional: true,
  disabledCommands: ['STARTTLS'],
  disableReverseLookup: true,
  onData(stream, { envelope }, done) {
    stream.resume().on('end', () => {
      addresses.push(envelope.rcptTo[0].address);
      done();
    });
  },
}).on('error', () => undefined);
await new Promise((resolve) => smtp.listen(0, '127.0.0.1', resolve));
const env = { SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`, MAIL_FROM: 'muster@example.com' };

async function until(isDone) {
  for (const endMs = Date.now() + PATIENCE_MS; !isDone(); await sleep(2)) {
    if (Date.now() > endMs) throw new Error(`Only ${addresses.length} mails came`);
  }
}

await withMuster(
  async ({ origin, person, sql }) => {
    const seedGroups = await seedMarket(sql, { users: BUYERS, products: 1 });
    await sql(`UPDATE users SET email = username || '@example.com', "emailVerified" = true`);
    await seedGroups({ to: 1, members: BUYERS, size: BUYERS + 1 });
    const { run } = await person();
    const { createTeamGroup: team } = await run('mutation { createTeamGroup(input: { name: "Crew" }) { id } }');

    const completionMs = await timeMs(() => send(origin, buySeat(0, 0, 0, randomUUID())));
    const startMs = performance.now();
    const waits = [];
    for (let tenth = 1; tenth <= 5; tenth++) {
      await until(() => addresses.length >= (BUYERS * tenth) / 10);
      const email = `invited${tenth}@example.com`;
      const invite = `mutation { createInvitation(input: { groupId: "${team.id}", email: "${email}" }) { id } }`;
      waits.push(await timeMs(() => run(invite).then(() => until(() => addresses.includes(email)))));
    }
    await until(() => addresses.length >= BUYERS + waits.length);
    if (new Set(addresses).size < addresses.length) throw new Error('Someone was mailed twice');

    report(`Completing a group of ${BUYERS} with mail on`, completionMs / 1000, 's', { atMost: 5 });
    report('Mailing all its buyers', (performance.now() - startMs) / 1000, 's');
    report('From inviting someone meanwhile to their mail, worst of 5', Math.max(...waits), 'ms', { atMost: 1000 });
  },
  { env },
).finally(() => smtp.close());
