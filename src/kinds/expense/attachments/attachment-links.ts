import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { type Clock, MINUTE_MS } from '../../../platform/clock.js';
import type { Settings } from '../../../platform/settings.js';
import type { AttachmentRow } from './attachment-store.js';

export const ATTACHMENTS_PATH = '/attachments';
const LIFETIME_MS = 15 * MINUTE_MS;

export function newLinkKey(): string {
  return randomBytes(32).toString('base64url');
}

function signatureOf({ linkKey }: AttachmentRow, expires: string): string {
  return createHmac('sha256', linkKey).update(expires).digest('hex');
}

/** Makes and checks the links that open an attachment without a token. */
export class AttachmentLinks {
  private readonly prefix: string;

  constructor(
    { PUBLIC_URL, BASE_PATH }: Settings,
    private readonly clock: Clock,
  ) {
    this.prefix = (PUBLIC_URL ?? '') + BASE_PATH + ATTACHMENTS_PATH;
  }

  to(attachment: AttachmentRow): string {
    const expires = String(this.clock.now().getTime() + LIFETIME_MS);
    return `${this.prefix}/${attachment.id}?expires=${expires}&signature=${signatureOf(attachment, expires)}`;
  }

  opens(query: URLSearchParams, attachment: AttachmentRow): boolean {
    const expires = query.get('expires') ?? '';
    const given = Buffer.from(query.get('signature') ?? '');
    const expected = Buffer.from(signatureOf(attachment, expires));
    const isSigned = given.length === expected.length && timingSafeEqual(given, expected);
    return isSigned && this.clock.now().getTime() < Number(expires);
  }
}
