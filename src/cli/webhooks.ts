import type { Configuration } from '../configuration.js';
import { GivenUpWebhooks } from '../integrations/webhooks/given-up-webhooks.js';
import { WebhookSender } from '../integrations/webhooks/webhook-sender.js';
import { WEBHOOK_CURSORS } from '../integrations/webhooks/webhooks.plugin.js';
import { Database } from '../platform/database/database.js';
import { createLog } from '../platform/log.js';
import { StartupError } from '../platform/startup-error.js';
import { CursorStore } from '../plugins/delivery/cursor-store.js';
import { withMigratedDatabase } from './with-database.js';

function withPool(configuration: Configuration, work: (database: Database) => Promise<void>): Promise<void> {
  return withMigratedDatabase(configuration, async (settings) => {
    const database = new Database(settings, createLog(settings.LOG_LEVEL));
    await work(database).finally(() => database.close());
  });
}

export function listFailedWebhooks(configuration: Configuration): Promise<void> {
  return withPool(configuration, async (database) => {
    const events = await new GivenUpWebhooks(database).all();
    if (events.length === 0) return console.log('No webhook was given up.');
    console.log(['event', 'type', 'group', 'version', 'given up', 'attempts', 'reason'].join('\t'));
    for (const { id, type, groupId, version, gaveUpAt, attempts, reason } of events) {
      console.log([id, type, groupId, version, gaveUpAt.toISOString(), attempts, reason].join('\t'));
    }
  });
}

/** Sends the named events, or with none named all that were given up. */
export function resendWebhooks(configuration: Configuration, eventIds: string[]): Promise<void> {
  const { WEBHOOK_URL, WEBHOOK_SECRET } = configuration.settings;
  if (!WEBHOOK_URL || !WEBHOOK_SECRET) throw new StartupError('Set WEBHOOK_URL and WEBHOOK_SECRET to resend');
  const sender = new WebhookSender(WEBHOOK_URL, WEBHOOK_SECRET);
  return withPool(configuration, async (database) => {
    const givenUp = new GivenUpWebhooks(database);
    const events = (await givenUp.all()).filter(({ id }) => eventIds.length === 0 || eventIds.includes(id));
    const unknownId = eventIds.find((eventId) => !events.some(({ id }) => id === eventId));
    if (unknownId !== undefined) throw new StartupError(`${unknownId} is not among the webhooks that were given up`);
    let deliveredCount = 0;
    for (const event of events) {
      const failure = await sender.send(event);
      if (failure === null) {
        await givenUp.forget(event);
        deliveredCount++;
      } else {
        console.log(`FAILED: ${event.id} (${failure.reason})`);
        process.exitCode = 1;
      }
    }
    console.log(`Delivered ${deliveredCount} of ${events.length}.`);
  });
}

export function skipWebhooks(configuration: Configuration): Promise<void> {
  return withPool(configuration, async (database) => {
    console.log(`Events skipped: ${await new CursorStore(database, WEBHOOK_CURSORS).skipAll(new Date())}.`);
  });
}
