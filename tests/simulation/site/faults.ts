import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import type { Dice } from '../../support/dice.js';
import { runSql } from '../../support/sql.js';
import { eventually } from './patience.js';
import type { Site } from './site.js';

/** It ends once the fault is over, and returns false if it hit nothing. */
type Fault = (site: Site, dice: Dice, isShortRun: boolean) => Promise<unknown>;

/** Past a server's limits on locks, on the pool and on a silent database. */
const PAUSE_MS = 11_000;
/** Also past PostgreSQL's limit on an idle transaction, the claims on webhooks and mail, and the pings of sockets. */
const LONG_PAUSE_MS = 32_000;

/** For between one and three seconds. Tells whether `count` rose meanwhile. */
async function during(dice: Dice, setBroken: (isBroken: boolean) => unknown, count: () => number | Promise<number>) {
  const before = await count();
  await setBroken(true);
  await sleep(dice.between(1000, 3000));
  await setBroken(false);
  return (await count()) > before;
}

export const FAULTS = {
  async killServer(site, dice) {
    const server = dice.pick(site.servers)!;
    await server.kill();
    await server.start();
  },
  async stopPostgres(site) {
    const pid = site.postgresPid;
    // This is `pg_ctl stop -m immediate`. The next start recovers from the log.
    process.kill(pid, 'SIGQUIT');
    await eventually(() => expect(site.postgresPid).not.toBe(pid));
    await eventually(() => runSql(site.databaseUrl, 'SELECT'));
  },
  async pauseServer(site, dice, isShortRun) {
    const server = dice.pick(site.servers)!;
    server.signal('SIGSTOP');
    await sleep(!isShortRun && dice.oneIn(5) ? LONG_PAUSE_MS : PAUSE_MS);
    server.signal('SIGCONT');
  },
  async emptyRedis({ redis }) {
    await redis?.empty();
    return redis !== null;
  },
  async removeRedis({ redis }, dice) {
    await redis?.kill();
    await sleep(dice.between(0, 3000));
    await redis?.start();
    return redis !== null;
  },
  cutCommits(site, dice) {
    const server = dice.pick(site.servers)!;
    const setBroken = (isBroken: boolean) => server.ask('cutCommits', isBroken ? 0.3 : 0);
    return during(dice, setBroken, async () => Number(await setBroken(false)));
  },
  cutAnswers({ answerCuts }, dice) {
    const setBroken = (isBroken: boolean) => (answerCuts.chance = isBroken ? 0.3 : 0);
    return during(dice, setBroken, () => answerCuts.count);
  },
  failStripe({ stripe }, dice) {
    const setBroken = (isBroken: boolean) => (stripe.losesAnswers = isBroken);
    return during(dice, setBroken, () => stripe.answersLost);
  },
  failMail({ smtp }, dice) {
    const way = dice.pick(['isDown', 'losesAnswers'] as const)!;
    const setBroken = (isBroken: boolean) => (smtp[way] = isBroken);
    return during(dice, setBroken, () => smtp.failures);
  },
  failWebhooks({ receiver }, dice) {
    const setBroken = (isBroken: boolean) => (receiver.isDown = isBroken);
    return during(dice, setBroken, () => receiver.failures);
  },
} satisfies Record<string, Fault>;

export type FaultName = keyof typeof FAULTS;

/** These may also strike while the servers act on deadlines. */
export const DURING_SWEEPS: FaultName[] = ['killServer', 'stopPostgres', 'cutCommits'];
