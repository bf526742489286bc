import { createHash, randomBytes } from 'node:crypto';

export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

/** Join codes are far shorter than this, so the length tells the two apart. */
export function looksLikeToken(text: string): boolean {
  return text.replace(/\s/g, '').length > 20;
}

export function hashOf(token: string): string {
  return createHash('sha256').update(token.trim()).digest('hex');
}
