import { normalized } from './normalized.js';
import { invalidInput } from './refusal.js';

export const MAX_NAME_LENGTH = 100;
export const MAX_DESCRIPTION_LENGTH = 500;
const MAX_URL_LENGTH = 2048;
const MAX_EMAIL_LENGTH = 254;
/** NFC makes one character of at most four, each of one or two code units. */
const MAX_UNITS_IN_CHARACTER = 8;

/** PostgreSQL cannot store NUL, and a lone surrogate would be stored as another character. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}

export function countCharacters(text: string): number {
  return [...text].length;
}

export function cutToLength(text: string, maxLength: number): string {
  return [...text].slice(0, maxLength).join('').trim();
}

/** Trims the text and brings it to NFC. */
export function cleanText(value: string, field: string): string {
  if (!isStorable(value)) throw invalidInput(field, `${field} must not contain NUL or half of a surrogate pair`);
  return normalized(value.trim());
}

/** Blank text counts as none. */
export function optionalText(
  value: string | null | undefined,
  field: string,
  maxLength: number = MAX_DESCRIPTION_LENGTH,
): string | null {
  // A huge text is refused unread, since every row of a file may refer to it.
  const text = (value ?? '').trim().length > MAX_UNITS_IN_CHARACTER * maxLength ? null : cleanText(value ?? '', field);
  if (text === null || (text.length > maxLength && countCharacters(text) > maxLength)) {
    throw invalidInput(field, `${field} must be at most ${maxLength} characters`);
  }
  return text === '' ? null : text;
}

export function requiredText(
  value: string | null | undefined,
  field: string,
  maxLength: number = MAX_NAME_LENGTH,
): string {
  const text = optionalText(value, field, maxLength);
  if (text === null) throw invalidInput(field, `${field} is required`);
  return text;
}

export function isImageUrl(url: string): boolean {
  if (url.length > MAX_URL_LENGTH || /\p{Cc}/u.test(url)) return false;
  // A browser reads "//host" and "/\host" as another site, not as a path.
  if (url.startsWith('/')) return !/^\/[/\\]/.test(url);
  return /^https?:\/\//i.test(url) && URL.canParse(url);
}

export function optionalImageUrl(value: string | null | undefined, field: string): string | null {
  const url = optionalText(value, field, MAX_URL_LENGTH);
  if (url !== null && !isImageUrl(url)) {
    throw invalidInput(field, `${field} must be an http(s) URL or a path starting with /`);
  }
  return url;
}

export function isEmail(text: string): boolean {
  return text.length <= MAX_EMAIL_LENGTH && /^[^\s@\p{Cc}]+@[^\s@.\p{Cc}]+(\.[^\s@.\p{Cc}]+)*$/u.test(text);
}

/** Addresses are kept in lower case, so that they compare without case. */
export function optionalEmail(value: string | null | undefined, field: string): string | null {
  const email = optionalText(value, field, MAX_EMAIL_LENGTH)?.toLowerCase() ?? null;
  if (email !== null && !isEmail(email)) throw invalidInput(field, `${field} must be an e-mail address`);
  return email;
}

export function atLeast(minimum: number, value: number, field: string): number {
  if (value < minimum) throw invalidInput(field, `${field} must be at least ${minimum}`);
  return value;
}

/** For a field of an update that may be left out, but not cleared. */
export function notNull<Value>(value: Value | null, field: string): Value {
  if (value === null) throw invalidInput(field, `${field} cannot be null`);
  return value;
}
