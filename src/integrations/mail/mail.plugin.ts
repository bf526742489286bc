import type { Foundation } from '../../groups/foundation.js';
import type { Platform } from '../../platform/platform.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import type { Host } from '../../plugins/host.js';
import type { Plugin } from '../../plugins/plugin.js';
import { Courier, MAIL_TASK } from './courier.js';
import { MailOutbox } from './mail-outbox.js';
import { MailQueue } from './mail-queue.js';
import { MailReader } from './mail-reader.js';
import { SmtpSender } from './smtp-sender.js';
import { TokenSeal } from './token-seal.js';
import { word } from './wording.js';

/** Sends mail through SMTP_URL, in words that `plugins` may change. Without that setting it queues nothing. */
export function mailPlugin(
  foundation: Foundation,
  platform: Platform,
  plugins: readonly Plugin[],
  muster: Host,
): BuiltInPlugin {
  const { SMTP_URL, MAIL_FROM, JWT_SECRET } = platform.settings;
  const plugin: BuiltInPlugin = {
    name: 'mail',
    personalData: { records: [{ table: 'mail_queue', columns: ['userId'], erase: 'delete' }] },
  };
  if (!SMTP_URL || !MAIL_FROM) return plugin;

  const seal = new TokenSeal(JWT_SECRET);
  const courier = new Courier(
    new MailQueue(platform.database),
    new MailReader(foundation, seal),
    (mail) => word(mail, plugins, muster),
    new SmtpSender(SMTP_URL, MAIL_FROM),
    platform,
  );
  foundation.store.outbox = new MailOutbox(seal, () => courier.wake());
  platform.deadlines.registerChore(MAIL_TASK, () => Promise.resolve(courier.wake()));
  return { ...plugin, close: () => courier.close() };
}
