import { connect, type Socket } from 'node:net';
import type { NodemailerError, SMTPPoolOptions, Transporter } from 'nodemailer';
import { SECOND_MS } from '../../platform/clock.js';
import type { MailWording } from '../../plugins/mail.js';
import { oneLine } from './wording.js';

export const CONNECTIONS = 4;
const CONNECT_TIMEOUT_MS = 10 * SECOND_MS;
const SILENCE_TIMEOUT_MS = 30 * SECOND_MS;
const MUST_SIGN_IN = 530;
const CLOSING_DOWN = 421;

export interface Failure {
  /** The server takes no mail now; or it will not take this one now; or it never will. */
  readonly scope: 'server' | 'for now' | 'for good';
  /** Without the server's own words, which repeat the address. */
  readonly reason: string;
}

function failureOf({ code, command, responseCode }: NodemailerError): Failure {
  const reason = [code, command, responseCode].filter(Boolean).join(' ');
  if (code === 'EENVELOPE' && command === 'API') return { scope: 'for good', reason };
  const isAboutThisMail = command === 'RCPT TO' || command === 'DATA';
  if (!isAboutThisMail || !responseCode || [MUST_SIGN_IN, CLOSING_DOWN].includes(responseCode)) {
    return { scope: 'server', reason };
  }
  return { scope: responseCode >= 500 ? 'for good' : 'for now', reason };
}

export class SmtpSender {
  private readonly connections = new Set<Socket>();
  private isClosed = false;
  private transport: Transporter | undefined;

  constructor(
    private readonly url: string,
    private readonly from: string,
  ) {}

  /** Resolves to why it failed, or to null when the server took the mail. A repeat under one `id` has one Message-ID. */
  async send(id: string, to: string, { subject, text, html }: MailWording): Promise<Failure | null> {
    // Loaded late, so that a server without mail does not hold the library in memory.
    const [{ createTransport }, { encodeWord }] = await Promise.all([
      import('nodemailer'),
      import('nodemailer/lib/mime-funcs'),
    ]);
    this.transport ??= createTransport(this.options());
    const domain = /@([^\s@>]+)>?$/.exec(this.from)?.[1];
    const message = {
      from: this.from,
      // As a string, an address with a comma would be read as two.
      to: { name: '', address: to },
      messageId: `<${id}@${domain}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
      // The library passes on what looks encoded already, and the reader would see it decoded.
      subject: subject.includes('=?') ? encodeWord(oneLine(subject), 'B', 52) : oneLine(subject),
      text,
      html,
    };
    return this.transport.sendMail(message).then(() => null, failureOf);
  }

  /** Cuts off what is still being sent. */
  close(): void {
    this.isClosed = true;
    for (const connection of this.connections) connection.destroy(new Error('Closing'));
    this.transport?.close();
  }

  private options(): SMTPPoolOptions & { pool: true } {
    return {
      url: this.url,
      pool: true,
      maxConnections: CONNECTIONS,
      maxRequeues: 0,
      greetingTimeout: CONNECT_TIMEOUT_MS,
      socketTimeout: SILENCE_TIMEOUT_MS,
      disableFileAccess: true,
      disableUrlAccess: true,
      // The pool does not close a socket that waits for an answer, which would keep the process from ending.
      getSocket: ({ host, port, secure }, done) => {
        if (this.isClosed) return done(new Error('Closing'));
        const connection = connect({ host, port: Number(port) || (secure ? 465 : 587), noDelay: true });
        this.connections.add(connection.once('close', () => this.connections.delete(connection)));
        const giveUp = (): void =>
          void connection.destroy(Object.assign(new Error('No answer'), { code: 'ETIMEDOUT' }));
        let isHandedOver = false;
        connection.setTimeout(CONNECT_TIMEOUT_MS, giveUp);
        connection.on('error', (error) => void (isHandedOver || done(error)));
        connection.once('connect', () => {
          isHandedOver = true;
          connection.setTimeout(0, giveUp);
          done(null, { connection });
        });
      },
    };
  }
}
