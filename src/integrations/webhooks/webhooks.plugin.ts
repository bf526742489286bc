import { DAY_MS } from '../../platform/clock.js';
import type { Settings } from '../../platform/settings.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { DeliveryFailure } from '../../plugins/delivery/retry-schedule.js';
import { GivenUpWebhooks } from './given-up-webhooks.js';
import { WebhookSender } from './webhook-sender.js';

const KEEP_TRYING_MS = 3 * DAY_MS;
export const WEBHOOK_CURSORS = 'webhook_cursors';

/** Posts every event to WEBHOOK_URL. Without that it does nothing. */
export function webhooksPlugin({ WEBHOOK_URL, WEBHOOK_SECRET }: Settings): BuiltInPlugin {
  const name = 'webhooks';
  if (!WEBHOOK_URL || !WEBHOOK_SECRET) return { name };
  const sender = new WebhookSender(WEBHOOK_URL, WEBHOOK_SECRET);

  return {
    name,
    cursorTable: WEBHOOK_CURSORS,
    async onEvent(event, muster, { number: attempts, failingSince, signal }) {
      const failure = await sender.send(event, signal);
      if (failure === null) return;
      const { reason, retryAfterMs } = failure;
      const now = muster.now();
      const isHopeless = failingSince !== null && now.getTime() - failingSince.getTime() >= KEEP_TRYING_MS;
      if (!isHopeless || signal.aborted) throw new DeliveryFailure('A webhook failed', reason, retryAfterMs);

      await new GivenUpWebhooks(muster).add(event, { attempts, reason, gaveUpAt: now });
      muster.log.warn({ eventId: event.id, groupId: event.groupId, attempts, reason }, 'A webhook was given up');
    },
  };
}
