import { expect, onTestFinished, test, vi } from 'vitest';
import { SmtpSender } from '../../../src/integrations/mail/smtp-sender.js';
import { SmtpStandIn } from '../../support/smtp.js';

test('connections that come and go leave no listeners behind', async () => {
  const smtp = await SmtpStandIn.start();
  const sender = new SmtpSender(smtp.settings.SMTP_URL, smtp.settings.MAIL_FROM);
  const warn = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => {
    warn.mockRestore();
    sender.close();
    return smtp.close();
  });
  smtp.isDown = true;
  const wording = { subject: 'Hello', text: 'Hello', html: 'Hello' };

  const failures = await Promise.all(
    Array.from({ length: 16 }, (_, id) => sender.send(String(id), 'ann@example.com', wording)),
  );

  expect(failures.map((failure) => failure?.scope)).toEqual(Array(16).fill('server'));
  expect(warn.mock.calls).toEqual([]);
});
