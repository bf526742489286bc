import { expect } from 'vitest';
import { cents } from '../support/cents.js';
import { muster } from '../support/process.js';
import { eventually } from './site/patience.js';
import type { Site } from './site/site.js';
import type { Town, Treasury } from './town.js';

/** The checks of the whole installation, for a moment at which no operation and no fault is under way. */
export class QuietPoints {
  /** By group id: the last version of an unbroken run of webhooks from the first. */
  private readonly delivered = new Map<string, number>();

  constructor(
    private readonly site: Site,
    private readonly treasury: Treasury,
  ) {}

  async check(towns: Town[]) {
    await Promise.all([
      this.expectAuditToPass(),
      this.expectMoneyToAddUp(towns[0]!),
      this.expectEveryWebhook(),
      ...towns.flatMap((town) => [town.subscribers.expectUpToDate(), town.expectPrivacy()]),
    ]);
    this.expectNoComplaint();
  }

  expectNoComplaint() {
    expect(this.site.servers.flatMap(({ complaints }) => complaints)).toEqual([]);
  }

  /** Once every deadline has passed and every dispute is resolved. */
  async expectNothingHeld(town: Town) {
    await this.expectMoneyToAddUp(town);
    const held = await this.site.sql(`SELECT "ownerId" FROM accounts WHERE kind = 'ESCROW' AND "balanceMinor" <> 0`);
    expect(held, `the escrows ${JSON.stringify(held)}`).toEqual([]);
  }

  private async expectAuditToPass() {
    const { exitCode, stdout, stderr } = await muster(['audit'], { DATABASE_URL: this.site.databaseUrl });
    expect(exitCode, `muster audit: ${stdout}${stderr}`).toBe(0);
  }

  private async expectMoneyToAddUp({ admin }: Town) {
    const { cameIn, wentOut, commission } = this.treasury;
    const [{ held }] = await this.site.sql(`
      SELECT (SELECT coalesce(sum("balanceMinor"), 0) FROM accounts) - (SELECT coalesce(sum("shortfallMinor"), 0) FROM top_ups) AS held`);
    expect(wentOut + commission + Number(held), 'the money that went out, was earned or is held').toBe(cameIn);
    const { commissionEarned } = await admin.read('{ commissionEarned(currency: "USD") { amount } }');
    expect(cents(commissionEarned.amount), 'the commission').toBe(commission);
  }

  /** An event may come again, but never before the one ahead of it has been taken. */
  private async expectEveryWebhook() {
    let waiting = await this.site.sql('SELECT id, version FROM groups');
    const early: string[] = [];
    await eventually(() => {
      for (const { data, status } of this.site.receiver.deliveries.splice(0)) {
        const next = (this.delivered.get(data.groupId) ?? 0) + 1;
        if (data.version > next) early.push(`${data.groupId} ${data.version}`);
        if (data.version === next && status === 204) this.delivered.set(data.groupId, next);
      }
      waiting = waiting.filter(({ id, version }) => (this.delivered.get(id) ?? 0) < version);
      if (early.length === 0) expect(waiting, `the webhooks of ${waiting[0]?.id}`).toEqual([]);
    });
    expect(early, `webhooks that came too early, such as ${early[0]}`).toEqual([]);
  }
}
