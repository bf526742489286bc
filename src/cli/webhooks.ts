import { WebhookSender } from '../groups/webhooks/webhook-sender.js';
import { WebhookStore } from '../groups/webhooks/webhook-store.js';
import { Database } from '../platform/database/database.js';
import { assertMigrated } from '../platform/database/migrations.js';
import { createLog } from '../platform/log.js';
import { readSettings } from '../platform/settings.js';
import { StartupError } from '../platform/startup-error.js';
import { assertDatabaseExists, withDatabase } from './environment.js';

function withStore(work: (store: WebhookStore) => Promise<void>): Promise<void> {
  const given = readSettings(process.env);
  assertDatabaseExists(given);
  return withDatabase(given, async (settings) => {
    await assertMigrated(settings.DATABASE_URL);
    const database = new Database(settings, createLog(settings.LOG_LEVEL));
    await work(new WebhookStore(database)).finally(() => database.close());
  });
}

export function listFailedWebhooks(): Promise<void> {
  return withStore(async (store) => {
    const events = await store.failed();
    if (events.length === 0) return console.log('No webhook was given up.');
    console.log(['event', 'type', 'group', 'version', 'given up', 'attempts', 'reason'].join('\t'));
    for (const { id, type, groupId, version, gaveUpAt, attempts, reason } of events) {
      console.log([id, type, groupId, version, gaveUpAt.toISOString(), attempts, reason].join('\t'));
    }
  });
}

/** Sends the named events, or with none named all that were given up. */
export function resendWebhooks(eventIds: string[]): Promise<void> {
  const { WEBHOOK_URL, WEBHOOK_SECRET } = readSettings(process.env);
  if (!WEBHOOK_URL || !WEBHOOK_SECRET) throw new StartupError('Set WEBHOOK_URL and WEBHOOK_SECRET to resend');
  const sender = new WebhookSender(WEBHOOK_URL, WEBHOOK_SECRET);
  return withStore(async (store) => {
    const events = (await store.failed()).filter(({ id }) => eventIds.length === 0 || eventIds.includes(id));
    const unknownId = eventIds.find((eventId) => !events.some(({ id }) => id === eventId));
    if (unknownId !== undefined) throw new StartupError(`${unknownId} is not among the webhooks that were given up`);
    let deliveredCount = 0;
    for (const event of events) {
      const failure = await sender.send(event);
      if (failure === null) {
        await store.forgetFailure(event);
        deliveredCount++;
      } else {
        console.log(`FAILED: ${event.id} (${failure.reason})`);
        process.exitCode = 1;
      }
    }
    console.log(`Delivered ${deliveredCount} of ${events.length}.`);
  });
}

export function skipWebhooks(): Promise<void> {
  return withStore(async (store) => console.log(`Events skipped: ${await store.skipAll(new Date())}.`));
}
