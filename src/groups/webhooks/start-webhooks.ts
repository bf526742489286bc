import type { Platform } from '../../platform/platform.js';
import { WebhookDispatcher } from './webhook-dispatcher.js';
import { WebhookStore } from './webhook-store.js';

/** Null without WEBHOOK_URL, and then the signing library is never loaded. */
export async function startWebhooks(platform: Platform): Promise<WebhookDispatcher | null> {
  const { WEBHOOK_URL, WEBHOOK_SECRET } = platform.settings;
  if (!WEBHOOK_URL || !WEBHOOK_SECRET) return null;
  const { WebhookSender } = await import('./webhook-sender.js');
  const sender = new WebhookSender(WEBHOOK_URL, WEBHOOK_SECRET);
  const dispatcher = new WebhookDispatcher(new WebhookStore(platform.database), sender, platform);
  dispatcher.start();
  return dispatcher;
}
