import type { AddressInfo } from 'node:net';
import { createRequire } from 'node:module';
import { SMTPServer, type SMTPServerOptions } from 'smtp-server';
import { expect } from 'vitest';

// The package has no types.
const { simpleParser } = createRequire(import.meta.url)('mailparser');

export interface CaughtMail {
  /** The addresses of the envelope. */
  to: string[];
  from: string;
  subject: string;
  text: string;
  html: string;
  messageId: string;
  headerNames: string[];
}

/** A mail server on loopback that keeps what it is sent. */
export class SmtpStandIn {
  readonly mails: CaughtMail[] = [];
  /** While set, it turns every connection and every mail away, as a server that is shutting down does. */
  isDown = false;
  /** While set, it keeps a mail and still reports a failure, so that the mail comes again. */
  losesAnswers = false;
  failures = 0;
  /** The SMTP status with which it refuses an address. */
  readonly refusals = new Map<string, number>();
  /** It takes a mail only once this has resolved. */
  beforeTaking: (mail: CaughtMail) => unknown = () => undefined;
  private readonly server: SMTPServer;

  private constructor(options: SMTPServerOptions) {
    const refusal = (responseCode?: number) => {
      if (responseCode) this.failures += 1;
      return responseCode ? Object.assign(new Error('No'), { responseCode }) : null;
    };
    this.server = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 50,
      onConnect: (_session, done) => done(refusal(this.isDown ? 421 : undefined)),
      onRcptTo: ({ address }, _session, done) => done(refusal(this.isDown ? 421 : this.refusals.get(address))),
      onData: async (stream, { envelope }, done) => {
        const to = envelope.rcptTo.map(({ address }) => address);
        const parsed = await simpleParser(stream).catch((error: Error) => void done(error));
        // Its sender was killed halfway.
        if (!parsed) return;
        const { from, subject, text, html, messageId, headers } = parsed;
        const mail = {
          to,
          from: from.text,
          subject,
          text: text.trim(),
          html,
          messageId,
          headerNames: [...headers.keys()],
        };
        await this.beforeTaking(mail);
        this.mails.push(mail);
        done(refusal(this.losesAnswers ? 451 : undefined));
      },
      ...options,
    }).on('error', () => undefined);
  }

  static async start(options: SMTPServerOptions = {}) {
    const standIn = new SmtpStandIn(options);
    await new Promise<void>((resolve) => standIn.server.listen(0, '127.0.0.1', resolve));
    return standIn;
  }

  get port() {
    return (this.server.server.address() as AddressInfo).port;
  }

  /** What makes a Muster send to it. */
  get settings() {
    return { SMTP_URL: `smtp://127.0.0.1:${this.port}`, MAIL_FROM: 'Muster <muster@example.com>' };
  }

  to(address: string) {
    return this.mails.filter(({ to }) => to.includes(address));
  }

  /** Waits until `count` mails have come for this address, and returns all so far. */
  async received(address: string, count = 1) {
    await expect.poll(() => this.to(address).length).toBeGreaterThanOrEqual(count);
    return this.to(address);
  }

  close() {
    return new Promise<void>((resolve) => this.server.close(resolve));
  }
}
